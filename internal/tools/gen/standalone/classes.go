package standalone

import (
	"slices"

	"github.com/bitlex/bitlex/internal/scan/core"
)

// Characters are sorted into classes that no rule tells apart. The first three stand for no character.
const (
	wideClass  = iota // This is the class of a byte of a wider character.
	edgeClass         // This lies before the start of the input, and after its end.
	cutClass          // The automata do not use this.
	firstClass        // This is the first class of characters.
)

// classAt returns the class and the width of the character at index i of a text.
func classAt[T core.Text](s *Scanner, text T, i int) (class, width int) {
	if i == len(text) {
		return edgeClass, 0
	}
	if class := byteClasses[text[i]]; class != wideClass {
		return int(class), 1
	}
	if hasWideClasses {
		char, width := core.FirstChar(text[i:])
		return s.classOfWide(char), width
	} else {
		_, width = core.FirstChar(text[i:])
		return soleWideClass, width
	}
}

// classOfWide returns the class of a character of several bytes. Text tends to stay in one script,
// so it tries the range of the last one first.
func (s *Scanner) classOfWide(char rune) int {
	if char < wideRangeStarts[s.wideRange] || char >= wideRangeStarts[s.wideRange+1] {
		past, _ := slices.BinarySearch(wideRangeStarts, char+1)
		s.wideRange = past - 1
	}
	return int(wideRangeClasses[s.wideRange])
}

// classAfter returns the class and the width of the character that starts at an offset.
func (s *Scanner) classAfter(in *core.Input, offset int) (class, width int) {
	if in.Data != nil {
		return classAt(s, in.Data, in.Index(offset))
	}
	return classAt(s, in.Text, in.Index(offset))
}

// classBefore returns the class and the width of the character that ends at an offset.
func (s *Scanner) classBefore(in *core.Input, offset int) (class, width int) {
	if offset == in.Start.Offset {
		return edgeClass, 0
	}
	return s.classAfter(in, in.Before(offset))
}

// sideOf returns what the characters of a class show to an assertion beside them.
func sideOf(class int) int { return int(classSides[class]) }

// sideBefore returns the side of the character that ends at an offset.
func (s *Scanner) sideBefore(offset int) int {
	class, _ := s.classBefore(&s.core.Input, offset)
	return sideOf(class)
}
