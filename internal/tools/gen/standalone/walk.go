package standalone

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// A walk finds the groups of a token by reading it once more. The next byte decides each choice,
// and each repeat goes as far as it can. Where that might not be the POSIX parse, the walk gives
// up, and the tables of a parser take over. The text of a walk ends where its token does.

// byteAt reports whether b is at index i of a text.
func byteAt(text string, i int, b byte) bool { return uint(i) < uint(len(text)) && text[i] == b }

// literalAt reports whether a literal is at index i of a text.
func literalAt(text string, i int, literal string) bool { return strings.HasPrefix(text[i:], literal) }

// skipTo returns the index of the first b from index i on. There must be one.
func skipTo(text string, i int, b byte) int { return i + strings.IndexByte(text[i:], b) }

// A byteSet says of each byte whether it is a member.
type byteSet [256]bool

// bytesIn returns the set of some ranges, each of which is given by its first and its last byte.
func bytesIn(ranges string) (set byteSet) {
	for i := 0; i < len(ranges); i += 2 {
		for b := int(ranges[i]); b <= int(ranges[i+1]); b++ {
			set[b] = true
		}
	}
	return set
}

// at reports whether a member is at index i of a text.
func (set *byteSet) at(text string, i int) bool { return uint(i) < uint(len(text)) && set[text[i]] }

// skip returns the end of the run of members from index i of a text.
func (set *byteSet) skip(text string, i int) int {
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
func (set *charSet) widthAt(text string, i int) int {
	if set.narrow.at(text, i) {
		return 1
	}
	if i == len(text) || text[i] < utf8.RuneSelf {
		return 0
	}
	char, width := utf8.DecodeRuneInString(text[i:])
	boundsPassed, _ := slices.BinarySearch(set.wideBounds, char+1)
	if boundsPassed%2 == 0 {
		return 0
	}
	return width
}

// take returns the end of the run of members from index i of a text, or -1 if there are fewer than
// least. It stops after most of them, unless that is negative.
func (set *charSet) take(text string, i, least, most int) int {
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

// classesAround returns the classes of the characters before and after index i of the text that
// the current token lies in.
func (s *Scanner) classesAround(i int) (before, after int) {
	after, _ = s.classifier.classOf(s.tokenText, i)
	if i == 0 {
		return edgeClass, after
	}
	width := 1
	if byteClasses[s.tokenText[i-1]] == wideClass {
		_, width = utf8.DecodeLastRuneInString(s.tokenText[:i])
	}
	before, _ = s.classifier.classOf(s.tokenText[:i], i-width)
	return before, after
}

// holdsAt reports whether an assertion holds at such an index. The assertion has a bit for each
// pair of sides between which it does.
func (s *Scanner) holdsAt(i int, assertion uint64) bool {
	before, after := s.classesAround(i)
	return assertion>>(classSides[before]*sideCount+classSides[after])&1 != 0
}
