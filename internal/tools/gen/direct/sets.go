package direct

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A byteSet says of each byte whether it is a member.
type byteSet [256]bool

// A byteRange is the bytes from first to last.
type byteRange struct{ first, last int }

func setOf(bytes []int) (set byteSet) {
	for _, b := range bytes {
		set[b] = true
	}
	return set
}

func (set byteSet) complement() byteSet {
	for b := range set {
		set[b] = !set[b]
	}
	return set
}

func (set byteSet) size() (n int) {
	for _, r := range set.ranges() {
		n += r.last - r.first + 1
	}
	return n
}

func (set byteSet) ranges() []byteRange {
	var ranges []byteRange
	for b, member := range set {
		switch {
		case !member:
		case b > 0 && set[b-1]:
			ranges[len(ranges)-1].last = b
		default:
			ranges = append(ranges, byteRange{first: b, last: b})
		}
	}
	return ranges
}

// condition returns the Go expression that says whether a byte is a member.
func (set byteSet) condition(b string) string {
	var terms []string
	for _, r := range set.ranges() {
		switch {
		case r.first == r.last:
			terms = append(terms, b+" == "+literal(r.first))
		case r.first == 0:
			terms = append(terms, b+" <= "+literal(r.last))
		case r.last == math.MaxUint8:
			terms = append(terms, b+" >= "+literal(r.first))
		default:
			terms = append(terms, literal(r.first)+" <= "+b+" && "+b+" <= "+literal(r.last))
		}
	}
	return strings.Join(terms, " || ")
}

// literal returns a byte as a Go constant.
func literal(b int) string {
	if b >= utf8.RuneSelf {
		return fmt.Sprintf("%#x", b)
	}
	return strconv.QuoteRuneToASCII(rune(b))
}

// String returns the set as a bracket expression, for a comment.
func (set byteSet) String() string {
	text := "["
	if others := set.complement(); set[0] && others.size() > 0 {
		text = "[^"
		set = others
	}
	show := func(b int) string {
		if b >= utf8.RuneSelf {
			return fmt.Sprintf(`\x%x`, b)
		}
		quoted := literal(b)
		return quoted[1 : len(quoted)-1]
	}
	for _, r := range set.ranges() {
		text += show(r.first)
		if r.last > r.first+1 {
			text += "-"
		}
		if r.last > r.first {
			text += show(r.last)
		}
	}
	return text + "]"
}
