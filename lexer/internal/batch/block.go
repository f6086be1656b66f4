package batch

import (
	"sync"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/simd"
	"github.com/bitlex/bitlex/internal/term"
)

const maxBlock = streams * segment

// A block is a piece of text in which each byte has a column of its own, so that
// the token loop decodes nothing. ASCII stands for itself. A longer character is
// the code of its class, and then stayCode for each further byte.
type block struct {
	alphabet *term.Alphabet // that the codes are for
	columns  [256]uint32    // by code: four times its class
	codes    [maxBlock + 8]byte
	trace    [maxBlock + 40]uint32 // the entry of the folded table that each byte took
	ends     [maxBlock + 40]uint16 // 0, and then the offset at which each token does
	outcomes [maxBlock + 40]uint32 // of each
	kept     [maxBlock + 40]uint16 // the numbers of those that are
	codeOf   []byte                // by class; 0 until it is first met
	pairs    [1 << 11]byte         // the same, by character, for those of two bytes
	triples  [1 << 10]byte         // and by the first two of three bytes, where those decide
	unused   int                   // the least code that is
}

const (
	stayCode  = utf8.RuneSelf
	stallCode = 0xFF // for the classes that come too late to get a code
)

// Blocks are large, so all lexers share them.
var blocks = sync.Pool{New: func() any { return new(block) }}

func (b *block) reset(ab *term.Alphabet) {
	b.alphabet, b.codeOf, b.unused = ab, append(b.codeOf[:0], make([]byte, ab.Len())...), stayCode+1
	clear(b.pairs[:])
	clear(b.triples[:])
	for code, class := range ab.ByteClass {
		b.columns[code] = 4 * uint32(class)
	}
	if !ab.Bytes {
		b.columns[stayCode] = 4 * stayColumn
	}
}

func (c *Finder) load(text string, size int) *block {
	b := blocks.Get().(*block)
	if b.alphabet != c.Alphabet {
		b.reset(c.Alphabet)
	}
	copy(b.codes[:size], text)
	for i := 0; i < size && !c.Alphabet.Bytes; {
		if text[i] < 0xE0 {
			if i = b.loadPairs(text[:size], i); text[i] < utf8.RuneSelf {
				i += simd.Span(&simd.ASCII, text[i:size])
				continue
			}
		}
		if known := b.loadTriples(text[:size], i); known > i {
			i = known
			continue
		}
		class, width := c.Alphabet.First(text[i:])
		// With a branch for each width, the next character need not wait for this one.
		switch b.codes[i] = b.code(class); width {
		case 1:
			i++
		case 2:
			b.pairs[pair(text[i], text[i+1])], b.codes[i+1], i = b.codes[i], stayCode, i+2
		case 3:
			if n := pair(text[i], text[i+1]); c.Alphabet.OneClass(rune(n << 6)) {
				b.triples[n] = b.codes[i]
			}
			b.codes[i+1], b.codes[i+2], i = stayCode, stayCode, i+3
		default:
			b.codes[i+1], b.codes[i+2], b.codes[i+3], i = stayCode, stayCode, stayCode, i+4
		}
	}
	return b
}

func pair(lead, trail byte) uint { return uint(lead&31)<<6 | uint(trail&63) }

// loadPairs goes on through known characters of two bytes, and lone ASCII between them.
// It stops before the end of text.
func (b *block) loadPairs(text string, i int) int {
	for i+2 < len(text) {
		lead, trail := text[i], text[i+1]
		if code := b.pairs[pair(lead, trail)]; lead>>5 == 6 && trail>>6 == 2 && code != 0 {
			b.codes[i], b.codes[i+1], i = code, stayCode, i+2
		} else if lead < utf8.RuneSelf && trail >= utf8.RuneSelf {
			i++
		} else {
			break
		}
	}
	return i
}

// loadTriples goes on through known characters of three bytes.
func (b *block) loadTriples(text string, i int) int {
	for ; i+2 < len(text); i += 3 {
		code := b.triples[pair(text[i]&15, text[i+1])]
		if text[i]>>4 != 14 || text[i+1]>>6 != 2 || text[i+2]>>6 != 2 || code == 0 {
			break
		}
		b.codes[i], b.codes[i+1], b.codes[i+2] = code, stayCode, stayCode
	}
	return i
}

func (b *block) code(class int) byte {
	if b.codeOf[class] == 0 {
		if b.codeOf[class] = byte(b.unused); b.unused != stallCode {
			b.columns[b.unused] = 4 * uint32(class)
			b.unused++
		}
	}
	return b.codeOf[class]
}
