package machine

import (
	"encoding/binary"
	"unicode/utf8"
)

// MaxBlock is the most bytes that one call of [Cache.Tokens] reads.
const MaxBlock = 8 << 10

// A block is a piece of text in which each byte has a column of its own, so that
// the token loop decodes nothing. ASCII stands for itself. A longer character is
// the code of its class, and then stayCode for each further byte.
type block struct {
	classes [256]uint32 // by code
	codes   [MaxBlock + 8]byte
	trace   [MaxBlock]uint32 // the entry of the folded table that each byte took
	codeOf  []byte           // by class; 0 until it is first met
	unused  int              // the least code that is
}

const (
	stayCode  = utf8.RuneSelf
	stallCode = 0xFF // for the classes that come too late to get a code
)

func (c *Cache) load(text string, size int) *block {
	if c.block == nil {
		c.block = &block{codeOf: make([]byte, c.Alphabet.Len()), unused: stayCode + 1}
		for code, class := range c.Alphabet.ByteClass {
			c.block.classes[code] = uint32(class)
		}
		if !c.Alphabet.Bytes {
			c.block.classes[stayCode] = stayColumn
		}
	}
	b := c.block
	copy(b.codes[:size], text)
	for i := 0; i < size && !c.Alphabet.Bytes; {
		switch {
		case binary.LittleEndian.Uint64(b.codes[i:])&0x8080808080808080 == 0:
			i += 8
		case text[i] < utf8.RuneSelf:
			i++
		default:
			class, width := c.Alphabet.First(text[i:])
			b.codes[i] = b.code(class)
			for j := 1; j < width; j++ {
				b.codes[i+j] = stayCode
			}
			i += width
		}
	}
	return b
}

func (b *block) code(class int) byte {
	if b.codeOf[class] == 0 {
		if b.codeOf[class] = byte(b.unused); b.unused != stallCode {
			b.classes[b.unused] = uint32(class)
			b.unused++
		}
	}
	return b.codeOf[class]
}
