package draw

import (
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"github.com/bitlex/bitlex/internal/base/quote"
)

// Width returns the columns that a terminal gives to s, which is safe for it.
func Width(s string) int {
	n := 0
	for _, c := range s {
		switch kind := width.LookupRune(c).Kind(); {
		case unicode.In(c, unicode.Mn, unicode.Me):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			n += 2
		default:
			n++
		}
	}
	return n
}

// Caret returns two lines: the line in which before meets after, and a caret
// under that place.
func Caret(before, after string) string {
	const most = 70
	before = before[strings.LastIndexByte(before, '\n')+1:]
	before = quote.ClipStart(before, most)
	if after, _, _ = strings.Cut(after, "\n"); after == "" {
		before = strings.TrimSuffix(before, "\r")
	}
	show := func(s string) string { return quote.Terminal(strings.ReplaceAll(s, "\t", "    ")) }
	before, after = show(before), show(quote.Clip(strings.TrimSuffix(after, "\r"), most))
	return before + after + "\n" + strings.Repeat(" ", Width(before)) + "^\n"
}
