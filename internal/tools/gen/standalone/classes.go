package standalone

import (
	"slices"
	"unicode/utf8"
)

// Characters are sorted into classes that no rule tells apart. The first three stand for no character.
const (
	wideClass  = iota // This is what byteClasses gives for a byte of a wider character.
	edgeClass         // This lies before the start of the input, and after its end.
	cutClass          // The automata do not use this.
	firstClass        // This is the first class of characters.
)

// A classifier finds the classes of characters. Text tends to stay in one script, so it remembers
// the range of the last one past ASCII.
type classifier struct {
	first, past rune
	class       int
}

// classOf returns the class and the width of the character at index i of a text.
func (c *classifier) classOf(text string, i int) (class, width int) {
	if i == len(text) {
		return edgeClass, 0
	}
	if class := byteClasses[text[i]]; class != wideClass {
		return int(class), 1
	}
	char, width := utf8.DecodeRuneInString(text[i:])
	if char < c.first || char >= c.past {
		n, _ := slices.BinarySearch(wideRangeStarts, char+1)
		c.first = wideRangeStarts[n-1]
		c.past = wideRangeStarts[n]
		c.class = int(wideRangeClasses[n-1])
	}
	return c.class, width
}

// classAt returns the class and the width of the character at an offset of the input.
func (s *Scanner) classAt(offset int) (class, width int) {
	in := &s.core.Input
	return s.classifier.classOf(in.Text, in.Index(offset))
}

// classBefore is classAt for the character that ends at an offset.
func (s *Scanner) classBefore(offset int) (class, width int) {
	in := &s.core.Input
	if offset == in.Start.Offset {
		return edgeClass, 0
	}
	return s.classAt(in.Before(offset))
}
