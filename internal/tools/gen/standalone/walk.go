package standalone

import (
	"bytes"
	"slices"
	"unicode/utf8"
)

// A walk finds the groups of a token by reading it once more. The next byte decides each choice,
// and each repeat goes as far as it can. Where that might not be the POSIX parse, the walk gives
// up, and the tables of a parser take over. The text of a walk is that of its token.

// byteAt reports whether b is at index i of a text.
func byteAt(text []byte, i int, b byte) bool { return uint(i) < uint(len(text)) && text[i] == b }

// literalAt reports whether a literal is at index i of a text.
func literalAt(text []byte, i int, literal string) bool {
	return len(text)-i >= len(literal) && string(text[i:i+len(literal)]) == literal
}

// skipTo returns the index of the first b from index i on. There must be one.
func skipTo(text []byte, i int, b byte) int { return i + bytes.IndexByte(text[i:], b) }

// at reports whether a member is at index i of a text.
func (set *byteSet) at(text []byte, i int) bool { return uint(i) < uint(len(text)) && set[text[i]] }

// skip returns the end of the run of members from index i of a text.
func (set *byteSet) skip(text []byte, i int) int {
	for uint(i) < uint(len(text)) && set[text[i]] {
		i++
	}
	return i
}

// A charSet is a set of characters.
type charSet struct {
	// narrow holds the members of one byte.
	narrow *byteSet
	// wideBounds holds, for each range of other members, its first and the character after its last.
	wideBounds []rune
}

// widthAt returns the width of the member at index i of a text, or 0 if there is none.
func (set *charSet) widthAt(text []byte, i int) int {
	if set.narrow.at(text, i) {
		return 1
	}
	if i == len(text) || text[i] < utf8.RuneSelf {
		return 0
	}
	char, width := utf8.DecodeRune(text[i:])
	boundsPassed, _ := slices.BinarySearch(set.wideBounds, char+1)
	if boundsPassed%2 == 0 {
		return 0
	}
	return width
}

// take returns the end of the run of members from index i of a text, or -1 if there are fewer than
// least. It stops after most of them, unless that is negative.
func (set *charSet) take(text []byte, i, least, most int) int {
	count := 0
	for ; count != most; count++ {
		width := set.widthAt(text, i)
		if width == 0 {
			break
		}
		i += width
	}
	if count < least {
		return -1
	}
	return i
}

// classesAround returns the classes of the characters before and after an offset of the current token.
func (s *Scanner) classesAround(offset int) (before, after int) {
	in := s.tokenInput()
	before, _ = classBefore(in, offset)
	after, _ = classAfter(in, offset)
	return before, after
}

// holdsAt reports whether an assertion holds at such an offset. The assertion has a bit for each
// pair of sides between which it does.
func (s *Scanner) holdsAt(offset int, assertion uint64) bool {
	before, after := s.classesAround(offset)
	return assertion>>(sideOf(before)*sideCount+sideOf(after))&1 != 0
}
