package draw

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/values"
)

// maxCaption is the most characters shown of a text that has parts, so that it fits a line.
const maxCaption = 60

// Named returns the rounds of the outermost named groups inside c. It looks through groups with no name.
func Named(c values.Capture) []values.Capture { return appendNamed(nil, c) }

func appendNamed(named []values.Capture, c values.Capture) []values.Capture {
	for _, inner := range c.Children {
		if inner.Name != "" {
			named = append(named, inner)
		} else {
			named = appendNamed(named, inner)
		}
	}
	return named
}

// Outline draws the named groups inside c, nested, and the characters between two of them
// as one text. The caller checks w for errors.
func Outline(w io.Writer, c values.Capture, text func(values.Capture) string) {
	outline(w, parts(c), text, "")
}

// RootedOutline is [Outline] under a line for c itself.
func RootedOutline(w io.Writer, c values.Capture, text func(values.Capture) string) {
	inner := parts(c)
	fmt.Fprintln(w, caption(c, inner, text))
	outline(w, inner, text, "")
}

// parts returns Named(c) with the gaps filled, or nil if c has no named group.
func parts(c values.Capture) (all []values.Capture) {
	at := c.Start
	for _, named := range Named(c) {
		if at < named.Start {
			all = append(all, values.Capture{Start: at, End: named.Start})
		}
		all = append(all, named)
		at = named.End
	}
	if all != nil && at < c.End {
		all = append(all, values.Capture{Start: at, End: c.End})
	}
	return all
}

// caption shortens only a text that its parts show in full.
func caption(c values.Capture, inner []values.Capture, text func(values.Capture) string) string {
	shown := text(c)
	if inner != nil {
		shown = quote.Clip(shown, maxCaption)
	}
	return strings.TrimPrefix(c.Name+" "+strconv.Quote(shown), " ")
}

func outline(w io.Writer, all []values.Capture, text func(values.Capture) string, indent string) {
	for i, c := range all {
		inner := parts(c)
		first, later := "├─ ", "│  "
		if i == len(all)-1 {
			first, later = "└─ ", "   "
		}
		fmt.Fprintln(w, indent+first+caption(c, inner, text))
		outline(w, inner, text, indent+later)
	}
}
