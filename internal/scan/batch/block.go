package batch

import (
	"sync"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/simd"
	"github.com/bitlex/bitlex/internal/model/term"
)

// A block is a piece of text in which each byte has a code, so that the lanes decode nothing. An
// ASCII character is its own code. A wider character is the code of its class, and then stayCode
// for each further byte.
type block struct {
	// columns gives, for each code, its column in the folded table as an offset in bytes.
	columns [256]uint32
	codes   [blockBytes + slack]byte
	// trace has the entry that each byte took.
	trace [blockBytes + slack]entry
	// ends has a 0, and then the index at which each token ends.
	ends [blockBytes + slack]uint16
	// outcomes has that of each token, and kept the numbers of the tokens that are not skipped.
	outcomes [blockBytes + slack]outcome
	kept     [blockBytes + slack]uint16

	// The rest remembers the codes of wide characters. In each table, 0 means not met yet.
	alphabet *term.Alphabet
	stride   int    // The classes from this one on have no column, and so get no code.
	nextCode int    // nextCode is the lowest code not yet given to a class.
	byClass  []byte // This is indexed by class.
	// byPair is indexed by a character of two bytes.
	byPair [1 << 11]byte
	// byTriple is indexed by the first two of three bytes, where the last makes no difference.
	byTriple [1 << 10]byte
}

// slack is room for vector instructions to read and write past the end.
const slack = 40

const (
	stayCode  = utf8.RuneSelf
	stallCode = 0xFF // The classes that come too late to get a code of their own share this.
)

// Blocks are large, so all lexers share them.
var blocks = sync.Pool{New: func() any { return new(block) }}

// useAlphabet forgets the codes of another alphabet.
func (b *block) useAlphabet(ab *term.Alphabet, stride int) {
	b.alphabet = ab
	b.stride = stride
	b.nextCode = stayCode + 1
	b.byClass = append(b.byClass[:0], make([]byte, stride)...)
	clear(b.byPair[:])
	clear(b.byTriple[:])
	for code, class := range ab.ByteClass {
		b.columns[code] = wordBytes * uint32(class)
	}
	if !ab.Bytes {
		b.columns[stayCode] = wordBytes * stayColumn
	}
}

// load fills b with the codes of the first size bytes of a text.
func (b *block) load(ab *term.Alphabet, stride int, text string, size int) {
	if b.alphabet != ab || b.stride != stride {
		b.useAlphabet(ab, stride)
	}
	part := text[:size]
	copy(b.codes[:], part)
	if ab.Bytes {
		return
	}
	for i := 0; i < size; {
		if text[i] < firstTripleLead {
			i = b.loadPairs(part, i)
			if text[i] < utf8.RuneSelf {
				i += simd.Span(&simd.ASCII, part[i:])
				continue
			}
		}
		if past := b.loadTriples(part, i); past > i {
			i = past
			continue
		}
		past := b.loadChar(text, i)
		if b.codes[i] == stallCode {
			return // The batch ends here, so the rest need not be decoded.
		}
		i = past
	}
}

// loadChar decodes the wide character at index i, remembers its code, and returns the index after it.
func (b *block) loadChar(text string, i int) int {
	class, width := b.alphabet.First(text[i:])
	code := b.codeOf(class)
	b.codes[i] = code
	// With a branch for each width, the next character need not wait for this one.
	switch width {
	case 1:
		return i + 1
	case 2:
		b.byPair[pairIndex(text[i], text[i+1])] = code
		b.codes[i+1] = stayCode
		return i + 2
	case 3:
		index := tripleIndex(text[i], text[i+1])
		if b.alphabet.OneClass(rune(index << payloadBits)) {
			b.byTriple[index] = code
		}
		b.codes[i+1] = stayCode
		b.codes[i+2] = stayCode
		return i + 3
	}
	b.codes[i+1] = stayCode
	b.codes[i+2] = stayCode
	b.codes[i+3] = stayCode
	return i + 4
}

// These are facts of UTF-8.
const (
	payloadBits     = 6 // A continuation byte carries so many bits.
	firstTripleLead = 0xE0
)

func leadsPair(b byte) bool   { return b>>5 == 0b110 }
func leadsTriple(b byte) bool { return b>>4 == 0b1110 }
func continues(b byte) bool   { return b>>6 == 0b10 }

func pairIndex(lead, next byte) uint   { return uint(lead&0x1F)<<payloadBits | uint(next&0x3F) }
func tripleIndex(lead, next byte) uint { return uint(lead&0x0F)<<payloadBits | uint(next&0x3F) }

// loadPairs goes on through known characters of two bytes, and through single ASCII characters
// between them. It stops before the end of the text.
func (b *block) loadPairs(text string, i int) int {
	for i+2 < len(text) {
		lead := text[i]
		next := text[i+1]
		code := b.byPair[pairIndex(lead, next)]
		switch {
		case leadsPair(lead) && continues(next) && code != 0:
			b.codes[i] = code
			b.codes[i+1] = stayCode
			i += 2
		case lead < utf8.RuneSelf && next >= utf8.RuneSelf:
			i++
		default:
			return i
		}
	}
	return i
}

// loadTriples goes on through known characters of three bytes.
func (b *block) loadTriples(text string, i int) int {
	for ; i+2 < len(text); i += 3 {
		code := b.byTriple[tripleIndex(text[i], text[i+1])]
		if !leadsTriple(text[i]) || !continues(text[i+1]) || !continues(text[i+2]) || code == 0 {
			break
		}
		b.codes[i] = code
		b.codes[i+1] = stayCode
		b.codes[i+2] = stayCode
	}
	return i
}

// codeOf returns the code of a class of wide characters, and first gives it one if need be.
func (b *block) codeOf(class int) byte {
	if class >= b.stride {
		return stallCode
	}
	if b.byClass[class] == 0 {
		b.byClass[class] = byte(b.nextCode)
		if b.nextCode != stallCode {
			b.columns[b.nextCode] = wordBytes * uint32(class)
			b.nextCode++
		}
	}
	return b.byClass[class]
}
