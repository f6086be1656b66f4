package standalone

import (
	"encoding/binary"
	"math/bits"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/scan/core"
)

// A block is a piece of the input, cut into lanes, in which each byte has a code, so that the lanes
// decode nothing. An ASCII character is its own code. A wider one is firstWideCode plus its class,
// and then stayCode for each further byte.
type block struct {
	columns [256]uint32 // This has the column of each code in the folded table.
	codes   [laneCount]laneCodes
	// starts has the index in the text at which each lane starts.
	starts [laneCount]int
	// guessed has room for the boundaries of each lane.
	guessed [laneCount * laneBoundaries]boundary
	// repaired has those of the true scan in one lane, until it meets the guess.
	repaired [laneBytes]boundary
}

// laneCodes has room for the whole of a character that starts in the lane.
type laneCodes [laneBytes + utf8.UTFMax]byte

const (
	firstWideCode = utf8.RuneSelf
	lastCode      = 255
	stayCode      = firstWideCode + stayColumn
	// stallCode stands for the classes that are too high to have a code.
	stallCode = firstWideCode + wideClass

	// laneBoundaries has room for one that is written past the last.
	laneBoundaries = laneBytes + 1
	// copyBytes is how many bytes of ASCII are copied at once.
	copyBytes = 32
)

// A boundary is a step that ends a token or stalls.
type boundary struct {
	outcome outcome
	at      uint32 // This is an index in the lane.
}

// Blocks are large, so all scanners share them.
var blocks = sync.Pool{New: func() any { return newBlock() }}

func newBlock() *block {
	b := new(block)
	for code, class := range byteClasses {
		b.columns[code] = uint32(class)
		if class == wideClass && code-firstWideCode < classCount {
			b.columns[code] = uint32(code - firstWideCode)
		}
	}
	return b
}

// overlapBytes is how far a lane may reach back into the one before, to start at a line's end.
const overlapBytes = 256

// load cuts the start of a text into lanes. A token most likely starts at the end of a line, so
// each lane does if there is one near.
func (b *block) load(text string, c *classifier) {
	for lane := range laneCount {
		if lane > 0 {
			end := b.starts[lane-1] + laneBytes
			if newline := strings.LastIndexByte(text[end-overlapBytes:end], '\n'); newline >= 0 {
				b.starts[lane] = end - overlapBytes + newline
			} else {
				b.starts[lane] = core.CharStart(text, end)
			}
		}
		b.codes[lane].load(text[b.starts[lane]:], c)
	}
}

// load fills in the codes of the first bytes of a text.
func (codes *laneCodes) load(text string, c *classifier) {
	if ruleSet.Bytes {
		copy(codes[:], text)
		return
	}
	for i := 0; i < laneBytes; {
		i = codes.copyASCII(text[:laneBytes], i)
		for i < laneBytes && text[i] >= utf8.RuneSelf {
			class, width := c.classOf(text, i)
			codes[i] = stallCode
			if firstWideCode+class <= lastCode {
				codes[i] = byte(firstWideCode + class)
			}
			for k := 1; k < width; k++ {
				codes[i+k] = stayCode
			}
			i += width
		}
	}
}

// copyASCII copies text from index i on, and returns the index of the first byte that is not ASCII.
// It may copy some more, which the caller overwrites.
func (codes *laneCodes) copyASCII(text string, i int) int {
	for ; i+copyBytes <= len(text); i += copyBytes {
		from := (*[copyBytes]byte)(asBytes(text[i : i+copyBytes]))
		to := (*[copyBytes]byte)(codes[i : i+copyBytes])
		// A copy of 16 bytes is one instruction, where one of 32 may be a call.
		*(*[16]byte)(to[:]) = [16]byte(from[:])
		*(*[16]byte)(to[16:]) = [16]byte(from[16:])
		all := loadWord(from[:]) | loadWord(from[8:]) | loadWord(from[16:]) | loadWord(from[24:])
		if all&core.HighBits != 0 {
			return i + firstWideByte(from[:])
		}
	}
	for ; i < len(text) && text[i] < utf8.RuneSelf; i++ {
		codes[i] = text[i]
	}
	return i
}

// firstWideByte returns the index of the first byte that is not ASCII. One of the whole words in b
// must have such a byte.
func firstWideByte(b []byte) int {
	for i := 0; ; i += 8 {
		if high := loadWord(b[i:]) & core.HighBits; high != 0 {
			return i + bits.TrailingZeros64(high)/8
		}
	}
}

func loadWord(b []byte) uint64 { return binary.LittleEndian.Uint64(b) }
