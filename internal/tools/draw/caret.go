package draw

import (
	"strings"

	"github.com/rivo/uniseg"

	"github.com/bitlex/bitlex/internal/base/quote"
)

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
	return before + printable(after) + "\n" + strings.Repeat(" ", uniseg.StringWidth(before)) + "^\n"
}

// printable returns s with no tabs or control characters, so that its width is known.
func printable(s string) string { return quote.Terminal(strings.ReplaceAll(s, "\t", "    ")) }
