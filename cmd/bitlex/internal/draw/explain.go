package draw

import (
	"cmp"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/bitlex/bitlex/annotated"
	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/simp"
	"github.com/bitlex/bitlex/syntax"
)

// How much of each part is shown, unless all is.
const (
	textAtEachEnd  = 24
	stepsAtEachEnd = 8
	mostChildren   = 8
	mostLines      = 60
	mostChars      = 100
)

// An Explanation shows how the algorithm arrives at a match.
type Explanation struct {
	Regexp *posix.Regexp
	Text   string
	All    bool // shorten nothing
}

// Children returns the limit to give [Tree] and [DOT].
func (x Explanation) Children() int {
	if x.All {
		return 0
	}
	return mostChildren
}

// Print explains the leftmost match, and reports whether there is one. The caller
// checks w for errors.
func (x Explanation) Print(w io.Writer) bool {
	m, found := x.Regexp.Search(posix.Input{Text: x.Text})
	if !found {
		fmt.Fprint(w, "No part of the text matches. From its start:\n\n")
		x.derivatives(w, 0, len(x.Text))
		return false
	}
	start, end := m.Span()
	x.lines(w, func(w io.Writer) { x.groups(w, m.AppendIndex(nil)) })
	fmt.Fprintln(w)
	x.derivatives(w, start, end)
	bits := m.Bits()
	fmt.Fprintf(w, "\nbits (%d)  %s\n\n", bits.Len(), x.clip(cmp.Or(bits.String(), "none")))
	x.lines(w, func(w io.Writer) { Tree(w, m.Value(), x.Children()) })
	return true
}

func (x Explanation) clip(s string) string {
	if x.All {
		return s
	}
	return quote.Clip(s, mostChars)
}

// lines passes on the first lines of what print writes.
func (x Explanation) lines(w io.Writer, print func(io.Writer)) {
	var all strings.Builder
	print(&all)
	n := 0
	for line := range strings.Lines(all.String()) {
		if n++; n <= mostLines || x.All {
			fmt.Fprint(w, line)
		}
	}
	if n > mostLines && !x.All {
		fmt.Fprintf(w, "… %d more lines\n", n-mostLines)
	}
}

// groups shows the text around the two ends of the match, and underlines each group.
func (x Explanation) groups(w io.Writer, index []int) {
	var shown strings.Builder
	columns, column, hiding := make([]int32, len(x.Text)+1), 0, false // by offset
	for i, width := 0, 0; i < len(x.Text); i += width {
		_, width = x.Regexp.Expr().FirstChar(x.Text[i:])
		piece := quote.Terminal(x.Text[i : i+width])
		near := func(at int) bool { return at-textAtEachEnd <= i && i < at+textAtEachEnd/2 }
		visible := x.All || len(x.Text) <= 3*textAtEachEnd || near(index[0]+textAtEachEnd/2) || near(index[1])
		if columns[i] = int32(column); !visible && hiding {
			columns[i]--
			continue
		}
		if hiding = !visible; hiding {
			piece = "…"
		}
		shown.WriteString(piece)
		column += Width(piece)
	}
	columns[len(x.Text)] = int32(column)
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintf(table, "text\t%s\n", shown.String())
	for g, name := range x.Regexp.SubexpNames() {
		label, start, end := strings.TrimSpace(fmt.Sprint("group ", g, " ", name)), index[2*g], index[2*g+1]
		if g == 0 {
			label = "match"
		}
		if start < 0 {
			fmt.Fprintf(table, "%s\tunset\n", label)
			continue
		}
		line := strings.Repeat("─", max(int(columns[end]-columns[start]), 1))
		if start == end {
			line = "▏"
		}
		fmt.Fprintf(table, "%s\t%-*s (%d,%d) %q\n", label, column+1, strings.Repeat(" ", int(columns[start]))+line, start, end, quote.Clip(x.Text[start:end], 20))
	}
	table.Flush()
}

var longBits = regexp.MustCompile(`⟨[01]{5,}([01]{12})⟩`)

func (x Explanation) expression(a *annotated.Expr) string {
	switch {
	case x.All:
		return a.String()
	case annotated.Size(a) > 10_000:
		return "(too large to show)"
	}
	return x.clip(longBits.ReplaceAllString(a.String(), "⟨…$1⟩"))
}

func (x Explanation) derive(a *annotated.Expr, c rune, at syntax.Context) *annotated.Expr {
	if !x.Regexp.Greedy() {
		return annotated.Derivative(a, c, at)
	}
	before, after := annotated.GreedyDerivative(a, c, at)
	return annotated.Alts(bitcode.Bits{}, []*annotated.Expr{before, after})
}

// derivatives runs the algorithm from offset start to offset end, or until it fails.
func (x Explanation) derivatives(w io.Writer, start, end int) {
	e, table := x.Regexp.Expr(), tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	a := annotated.Internalise(e)
	fmt.Fprintf(table, "at\treads\tsize\tsimplified\tderivative, with its ⟨bits⟩\n\t\t%d\t\t%s\n", annotated.Size(a), x.expression(a))
	for i, steps, hidden := start, 0, 0; i < end && a.Op() != annotated.ZERO; steps++ {
		c, width := e.FirstChar(x.Text[i:])
		derived := x.derive(a, c, syntax.ContextAt(x.Text, i))
		a = simp.Prune(simp.Simp(derived))
		if hidden++; x.All || steps < stepsAtEachEnd || end-i <= stepsAtEachEnd || a.Op() == annotated.ZERO {
			if hidden > 1 {
				fmt.Fprintf(table, "…\t\t\t\t%d more steps; --all shows them\n", hidden-1)
			}
			fmt.Fprintf(table, "%d\t%s\t%d\t%d\t%s\n", i, strconv.Quote(x.Text[i:i+width]), annotated.Size(derived), annotated.Size(a), x.expression(a))
			hidden = 0
		}
		i += width
	}
	table.Flush()
}
