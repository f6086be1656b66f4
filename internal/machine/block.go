package machine

import (
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/simd"
)

// MaxBlock is the most bytes that one call of [Cache.Tokens] reads.
const MaxBlock = streams * segment

// A block is a piece of text in which each byte has a column of its own, so that
// the token loop decodes nothing. ASCII stands for itself. A longer character is
// the code of its class, and then stayCode for each further byte.
type block struct {
	columns [256]uint32 // by code: four times its class
	codes   [MaxBlock + 8]byte
	trace   [MaxBlock + 64]uint32 // the entry of the folded table that each byte took
	codeOf  []byte                // by class; 0 until it is first met
	unused  int                   // the least code that is

	from, start int // the offsets of the block, and of the token under way
}

const (
	stayCode  = utf8.RuneSelf
	stallCode = 0xFF // for the classes that come too late to get a code
)

func (c *Cache) load(text string, size int) *block {
	if c.block == nil {
		c.block = &block{codeOf: make([]byte, c.Alphabet.Len()), unused: stayCode + 1}
		for code, class := range c.Alphabet.ByteClass {
			c.block.columns[code] = 4 * uint32(class)
		}
		if !c.Alphabet.Bytes {
			c.block.columns[stayCode] = 4 * stayColumn
		}
	}
	b := c.block
	copy(b.codes[:size], text)
	for i := 0; i < size && !c.Alphabet.Bytes; {
		if text[i] < utf8.RuneSelf {
			if i++; i+1 < size && text[i]|text[i+1] < utf8.RuneSelf {
				i += simd.Span(&simd.ASCII, text[i:size])
			}
		} else {
			class, width := c.Alphabet.First(text[i:])
			for j := 1; j < width; j++ {
				b.codes[i+j] = stayCode
			}
			b.codes[i], i = b.code(class), i+width
		}
	}
	return b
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
