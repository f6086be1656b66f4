package term

import (
	"sync"
	"sync/atomic"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/simd"
)

const (
	// A block is the characters whose UTF-8 differs only in the last byte, which carries six bits.
	blockBits = 6
	blockSize = 1 << blockBits
	blockMask = blockSize - 1

	// continuation holds the other two bits of any byte of a character but the first.
	continuation = 0x80

	// planeSize counts the characters of Unicode's basic plane, which take at most three bytes.
	planeSize = 1 << 16
)

// These describe the first byte of a character in UTF-8.
const (
	firstLeadOfTwo   = 0xC2
	leadOfTwoMask    = 0x1F
	firstLeadOfThree = 0xE0 // This byte may also start an overlong form.
	surrogateLead    = 0xED // This byte may also start a surrogate.
	leadOfThreeMask  = 0x0F
)

// A block holds the class of each of its characters. It never changes once it is in a plane.
type block [blockSize]int32

// class returns the class of the character whose UTF-8 ends in the byte last.
func (b *block) class(last byte) int { return int(b[last&blockMask]) }

// A plane gives the class of each character below U+10000 in two loads.
type plane struct {
	// A block is nil until a text has had one of its characters.
	blocks [planeSize / blockSize]atomic.Pointer[block]

	mu sync.Mutex // It guards uniform.
	// uniform holds, for a class, the one block that stands for all which have no other class.
	uniform map[int32]*block
}

// block returns block n of the plane, and builds it if that has not been done.
func (ab *Alphabet) block(n rune) *block {
	p := ab.plane.Load()
	if p == nil {
		ab.plane.CompareAndSwap(nil, &plane{uniform: map[int32]*block{}})
		p = ab.plane.Load()
	}
	if b := p.blocks[n].Load(); b != nil {
		return b
	}
	b := ab.blockFrom(p, n<<blockBits)
	p.blocks[n].Store(b)
	return b
}

// blockFrom returns a block for the characters from first on.
func (ab *Alphabet) blockFrom(p *plane, first rune) *block {
	if !ab.OneClass(first) {
		return ab.newBlock(first)
	}
	class := ab.classes[ab.interval(first)]
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.uniform[class] == nil {
		p.uniform[class] = ab.newBlock(first)
	}
	return p.uniform[class]
}

func (ab *Alphabet) newBlock(first rune) *block {
	b := new(block)
	interval := ab.interval(first)
	for i := range b {
		if ab.starts[interval+1] == first+rune(i) {
			interval++
		}
		b[i] = ab.classes[interval]
	}
	return b
}

// Class returns the class of c.
func (ab *Alphabet) Class(c rune) int {
	switch {
	case c < utf8.RuneSelf || ab.Bytes:
		return int(ab.ByteClass[byte(c)])
	case len(ab.Wide) == 1:
		return ab.Wide[0]
	case c < planeSize:
		return ab.block(c >> blockBits).class(byte(c))
	}
	return int(ab.classes[ab.interval(c)])
}

// OneClass reports whether no set cuts the 64 characters from c on.
func (ab *Alphabet) OneClass(c rune) bool { return ab.starts[ab.interval(c)+1] >= c+blockSize }

// Pair returns the class of the character whose UTF-8 is two given bytes. It returns WideClass if
// they are no character, or if [Alphabet.First] has yet to meet its block. Unlike First, it is small
// enough to be inlined in a loop.
func (ab *Alphabet) Pair(lead, last byte) int {
	p := ab.plane.Load()
	if p != nil && lead-firstLeadOfTwo < firstLeadOfThree-firstLeadOfTwo && last&^blockMask == continuation {
		if b := p.blocks[lead&leadOfTwoMask].Load(); b != nil {
			return int(b[last&blockMask])
		}
	}
	return WideClass
}

// First returns the class and the width of the first character of s.
func (ab *Alphabet) First(s string) (class, width int) {
	if class := ab.ByteClass[s[0]]; class != WideClass {
		return int(class), 1
	}
	// Most characters of two or three bytes are looked up without decoding. The last byte
	// picks the character from its block, and the bytes before it pick the block.
	p := ab.plane.Load()
	if p != nil && len(s) > 2 && !utf8.RuneStart(s[1]) {
		lead := s[0]
		if firstLeadOfTwo <= lead && lead < firstLeadOfThree {
			if b := p.blocks[lead&leadOfTwoMask].Load(); b != nil {
				return b.class(s[1]), 2
			}
		}
		if firstLeadOfThree < lead && lead < surrogateLead && !utf8.RuneStart(s[2]) {
			n := int(lead&leadOfThreeMask)<<blockBits | int(s[1]&blockMask)
			if b := p.blocks[n].Load(); b != nil {
				return b.class(s[2]), 3
			}
		}
	}
	c, width := utf8.DecodeRuneInString(s)
	return ab.Class(c), width
}

// Last returns the class and the width of the last character of s.
func (ab *Alphabet) Last(s string) (class, width int) {
	if class := ab.ByteClass[s[len(s)-1]]; class != WideClass {
		return int(class), 1
	}
	// If the last three bytes are one character, it is the last.
	if three := len(s) - 3; three >= 0 && s[three] >= firstLeadOfThree {
		if class, width := ab.First(s[three:]); width == 3 {
			return class, width
		}
	}
	c, width := utf8.DecodeLastRuneInString(s)
	return ab.Class(c), width
}

// Count returns the number of characters in s.
func (ab *Alphabet) Count(s string) int {
	if ab.Bytes || simd.Span(&simd.ASCII, s) == len(s) {
		return len(s)
	}
	return utf8.RuneCountInString(s)
}

// StartOf returns an offset of text where a character starts. It is i, or at most three
// bytes before i, and is not before from. A character must start at from.
func (ab *Alphabet) StartOf(text string, from, i int) int {
	if ab.Bytes {
		return i
	}
	return StartOfRune(text, from, i)
}

// StartOfRune is [Alphabet.StartOf] for UTF-8.
func StartOfRune(text string, from, i int) int {
	for start := i; start > i-utf8.UTFMax; start-- {
		if start == from || utf8.RuneStart(text[start]) {
			return start
		}
	}
	return i
}

// Before returns the side before offset i of text, which has the given edges.
func (ab *Alphabet) Before(text string, i int, edges Edges) Side {
	switch {
	case ab.Blind():
		return EdgeSide
	case i == 0:
		return ab.Side[edges.StartClass()]
	}
	class := int(ab.ByteClass[text[i-1]])
	if class == WideClass {
		class, _ = ab.Last(text[:i])
	}
	return ab.Side[class]
}

// After returns the class after offset i of text, which has the given edges.
func (ab *Alphabet) After(text string, i int, edges Edges) int {
	if i < len(text) {
		class, _ := ab.First(text[i:])
		return class
	}
	return edges.EndClass()
}

// A Stream returns its next character and that one's width, which is 0 at the end.
type Stream func() (c rune, width int)

// Read returns the class and the width of the next character of a stream.
func (ab *Alphabet) Read(next Stream) (class, width int) {
	c, width := next()
	if width == 0 {
		return EdgeClass, 0
	}
	return ab.Class(c), width
}
