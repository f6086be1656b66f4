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
		case unicode.In(c, unicode.Mn, unicode.Me): // A combining character shares the column before it.
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			n += 2
		default:
			n++
		}
	}
	return n
}

// caretContext is the most characters shown on each side of a caret, since a line may be a whole file.
const caretContext = 70

// Caret returns two lines: the line in which before meets after, and a caret
// under that place.
func Caret(before, after string) string {
	before = before[strings.LastIndexByte(before, '\n')+1:]
	before = quote.ClipStart(before, caretContext)
	after, _, _ = strings.Cut(after, "\n")
	if after == "" { // The place may be between the \r and the \n of a line ending.
		before = strings.TrimSuffix(before, "\r")
	}
	after = strings.TrimSuffix(after, "\r")
	after = quote.Clip(after, caretContext)
	before = printable(before)
	return before + printable(after) + "\n" + strings.Repeat(" ", Width(before)) + "^\n"
}

// printable returns s with no tabs or control characters, so that [Width] can measure it.
func printable(s string) string { return quote.Terminal(strings.ReplaceAll(s, "\t", "    ")) }
