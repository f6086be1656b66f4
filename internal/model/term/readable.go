package term

import (
	"cmp"
	"slices"
	"strconv"
	"unicode/utf8"
)

// Has reports whether a text can hold c.
func (ab *Alphabet) Has(c rune) bool { return utf8.ValidRune(c) && (!ab.Bytes || c < byteValues) }

// Text returns chars as the bytes that are read as them.
func (ab *Alphabet) Text(chars []rune) string {
	if !ab.Bytes {
		return string(chars)
	}
	text := make([]byte, len(chars))
	for i, c := range chars {
		text[i] = byte(c)
	}
	return string(text)
}

// These are the degrees of awkwardness, from the least.
const (
	lowerCaseLetter = iota
	visibleASCII
	printable
	unprintable
)

// awkwardness ranks characters by how badly they read in an example.
func awkwardness(c rune) int {
	switch {
	case 'a' <= c && c <= 'z':
		return lowerCaseLetter
	case '!' <= c && c <= '~':
		return visibleASCII
	case c == ' ' || strconv.IsPrint(c):
		return printable
	}
	return unprintable
}

// Readable returns a member of a class that reads well, if it has one.
func (ab *Alphabet) Readable(class int) rune {
	best := ab.Sample[class]
	for lo, hi := range ab.Set(class).Ranges() {
		for c := lo; c <= min(hi, lo+utf8.RuneSelf); c++ {
			if awkwardness(c) < awkwardness(best) {
				best = c
			}
		}
		if lo >= utf8.RuneSelf && awkwardness(best) <= printable {
			break
		}
	}
	return best
}

// ByReadability returns the classes of characters, those that read best first.
func (ab *Alphabet) ByReadability() []int {
	var classes []int
	ranks := make([]int, ab.Len())
	for class := FirstClass; class < ab.Len(); class++ {
		classes = append(classes, class)
		ranks[class] = awkwardness(ab.Readable(class))
	}
	slices.SortStableFunc(classes, func(a, b int) int { return cmp.Compare(ranks[a], ranks[b]) })
	return classes
}
