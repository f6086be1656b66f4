package parts

import (
	"fmt"
	"math"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/simd"
	"github.com/bitlex/bitlex/syntax"
)

// A class is a set of characters, split by how many bytes they take.
type class struct {
	narrow simd.Set // These are the members of one byte.
	// wideBounds holds, for each range of other members, its first and the character after its last.
	wideBounds []rune
}

func (c *class) isNarrow() bool { return len(c.wideBounds) == 0 }

// runBytes returns the bytes that a run of members consists of, if bytes alone can tell.
func (c *class) runBytes() (_ simd.Set, ok bool) {
	bytes := c.narrow
	if slices.Equal(c.wideBounds, []rune{utf8.RuneSelf, unicode.MaxRune + 1}) {
		bytes.AddRange(utf8.RuneSelf, math.MaxUint8)
		return bytes, true
	}
	return bytes, c.isNarrow()
}

// sets declares the sets that walks test, each once.
type sets struct {
	code
	bytes    bool // The text is read as bytes, not as UTF-8.
	byteSets map[simd.Set]string
	charSets map[syntax.Set]string
}

func newSets(bytes bool) *sets {
	return &sets{bytes: bytes, byteSets: map[simd.Set]string{}, charSets: map[syntax.Set]string{}}
}

func (s *sets) classOf(set syntax.Set) *class {
	lastNarrow := rune(utf8.RuneSelf - 1)
	if s.bytes {
		lastNarrow = math.MaxUint8
	}
	c := new(class)
	for lo, hi := range set.Ranges() {
		if lo <= lastNarrow {
			c.narrow.AddRange(byte(lo), byte(min(hi, lastNarrow)))
		}
		if hi > lastNarrow && !s.bytes {
			c.wideBounds = append(c.wideBounds, max(lo, utf8.RuneSelf), hi+1)
		}
	}
	return c
}

// members returns the bytes of a set, in order.
func members(set simd.Set) []byte {
	var all []byte
	for b := range math.MaxUint8 + 1 {
		if set.Has(byte(b)) {
			all = append(all, byte(b))
		}
	}
	return all
}

// byteSet returns the name of a variable that holds a set of bytes.
func (s *sets) byteSet(set simd.Set) string {
	if name, declared := s.byteSets[set]; declared {
		return name
	}
	var ranges []byte
	for _, b := range members(set) {
		if last := len(ranges) - 1; last >= 0 && ranges[last] == b-1 {
			ranges[last] = b
		} else {
			ranges = append(ranges, b, b)
		}
	}
	name := fmt.Sprint("bytes", len(s.byteSets))
	s.byteSets[set] = name
	s.Line("\nvar %s = bytesIn(%+q)", name, ranges)
	return name
}

// charSet returns the name of a variable that holds a set of characters.
func (s *sets) charSet(set syntax.Set) string {
	if name, declared := s.charSets[set]; declared {
		return name
	}
	c := s.classOf(set)
	narrow := s.byteSet(c.narrow)
	name := fmt.Sprint("chars", len(s.charSets))
	s.charSets[set] = name
	s.Line("\nvar %s = charSet{\nnarrow: &%s,", name, narrow)
	if !c.isNarrow() {
		s.tableField("wideBounds", "[]rune", c.wideBounds)
	}
	s.Line("}")
	return name
}

// nextIsIn returns the condition that the next byte of the text is in a set.
func (s *sets) nextIsIn(set simd.Set) string {
	if all := members(set); len(all) == 1 {
		return nextIs(string(all))
	}
	return s.byteSet(set) + ".at(text, i)"
}

// nextIs returns the condition that the text goes on with a literal.
func nextIs(literal string) string {
	if len(literal) == 1 {
		return fmt.Sprintf("byteAt(text, i, %+q)", literal[0])
	}
	return fmt.Sprintf("literalAt(text, i, %+q)", literal)
}
