package term

import (
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/simd"
	"github.com/bitlex/bitlex/syntax"
)

// A plane gives the class of each character below U+10000 in two loads.
type plane struct {
	blocks  [1 << 10]int32 // where each 64 characters' classes start
	classes []int32
}

func (ab *Alphabet) newPlane() *plane {
	p, i := new(plane), 0
	for block := range p.blocks {
		var classes [64]int32
		for j := range classes {
			for ab.starts[i+1] <= rune(64*block+j) {
				i++
			}
			classes[j] = ab.classes[i]
		}
		if block == 0 || classes != [64]int32(p.classes[len(p.classes)-64:]) {
			p.classes = append(p.classes, classes[:]...)
		}
		p.blocks[block] = int32(len(p.classes) - 64)
	}
	ab.plane.Store(p)
	return p
}

// Class returns the class of c.
func (ab *Alphabet) Class(c rune) int {
	switch {
	case c < utf8.RuneSelf || ab.Bytes:
		return int(ab.ByteClass[byte(c)])
	case len(ab.Wide) == 1:
		return ab.Wide[0]
	case c < 1<<16:
		p := ab.plane.Load()
		if p == nil {
			p = ab.newPlane()
		}
		return int(p.classes[p.blocks[c>>6]+c&63])
	}
	return int(ab.classes[ab.interval(c)])
}

// OneClass reports whether no set cuts the 64 characters from c on.
func (ab *Alphabet) OneClass(c rune) bool { return ab.starts[ab.interval(c)+1] >= c+64 }

// First returns the class and the width of the first character of s.
func (ab *Alphabet) First(s string) (class, width int) {
	if class := ab.ByteClass[s[0]]; class != WideClass {
		return int(class), 1
	}
	// The last byte of a character picks it from its block, and the others pick that.
	if p := ab.plane.Load(); p != nil && len(s) > 2 && !utf8.RuneStart(s[1]) {
		if 0xC2 <= s[0] && s[0] < 0xE0 {
			return int(p.classes[p.blocks[s[0]&31]+int32(s[1]&63)]), 2
		}
		if 0xE0 < s[0] && s[0] < 0xED && !utf8.RuneStart(s[2]) {
			return int(p.classes[p.blocks[int(s[0]&15)<<6|int(s[1]&63)]+int32(s[2]&63)]), 3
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

// StartOf returns the start of a character from offset from to offset i of text,
// at most three bytes before i. A character must start at from.
func (ab *Alphabet) StartOf(text string, from, i int) int {
	for start := i; start > i-utf8.UTFMax; start-- {
		if ab.Bytes || start == from || utf8.RuneStart(text[start]) {
			return start
		}
	}
	return i
}

// Before returns the side before offset i of text, which has the given edges.
func (ab *Alphabet) Before(text string, i int, edges syntax.Context) syntax.Side {
	if i == 0 || ab.blind {
		return ab.SameSide[edges.Before]
	}
	class, _ := ab.Last(text[:i])
	return ab.Side[class]
}

// After returns the class after offset i of text, which has the given edges.
func (ab *Alphabet) After(text string, i int, edges syntax.Context) int {
	switch {
	case i < len(text):
		class, _ := ab.First(text[i:])
		return class
	case edges.After == syntax.Cut:
		return CutClass
	}
	return EdgeClass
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
