package draw

import (
	"cmp"
	"fmt"
	"io"
	"iter"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"text/tabwriter"

	"github.com/bitlex/bitlex/annotated"
	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/search"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/simp"
	"github.com/bitlex/bitlex/syntax"
)

// These say how much of each part is shown, unless all is. Each keeps its part to about
// a line or a screen.
const (
	textInside     = 24 // So many bytes are shown inside each end of the match.
	textOutside    = 12 // So many bytes are shown outside each end.
	maxWholeText   = 2 * (textInside + textOutside)
	maxGroupText   = 20
	stepsAtEachEnd = 8
	mostChildren   = 8
	mostLines      = 60
	mostChars      = 100
	mostNodes      = 10_000 // A larger derivative is not worth printing only to be clipped.
)

// An Explanation shows how the algorithm arrives at a match.
type Explanation struct {
	Regexp *posix.Regexp
	Text   string
	All    bool // All is set to shorten nothing.
}

// Children returns the limit to give [Tree] and [DOT].
func (x Explanation) Children() int {
	if x.All {
		return AllChildren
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
		n++
		if n <= mostLines || x.All {
			fmt.Fprint(w, line)
		}
	}
	if n > mostLines && !x.All {
		fmt.Fprintf(w, "… %d more lines\n", n-mostLines)
	}
}

func newTable(w io.Writer) *tabwriter.Writer {
	const padding = 2
	return tabwriter.NewWriter(w, 0, 0, padding, ' ', 0)
}

// longBits matches bits that are worth shortening to the last 12, which are its group.
var longBits = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`⟨[01]{5,}([01]{12})⟩`)
})

// Expression shows a derivative with its bits, shortened unless All is set.
func (x Explanation) Expression(a *annotated.Expr) string {
	switch {
	case x.All:
		return a.String()
	case annotated.Size(a) > mostNodes:
		return "(too large to show)"
	}
	return x.clip(longBits().ReplaceAllString(a.String(), "⟨…$1⟩"))
}

// Derive returns the derivative of a by c, unsimplified, for the choice that the pattern follows.
func (x Explanation) Derive(a *annotated.Expr, c rune, at syntax.Context) *annotated.Expr {
	if !x.Regexp.Greedy() {
		return annotated.Derivative(a, c, at)
	}
	before, after := annotated.GreedyDerivative(a, c, at)
	return annotated.Alts(bitcode.Bits{}, []*annotated.Expr{before, after})
}

// Pattern returns the expression that is derived, in which lookaheads stand for atomic groups.
func (x Explanation) Pattern() *syntax.Expr { return x.Regexp.Expr().WithoutAtomicGroups() }

// A Step is the derivative by one character.
type Step struct {
	Offset     int
	Reads      string // Reads is the character as the text has it.
	Char       rune
	Context    syntax.Context
	Derived    *annotated.Expr
	Simplified *annotated.Expr // Simplified is pruned too.
}

// Steps runs the algorithm from offset start to offset end, or until it fails.
func (x Explanation) Steps(start, end int) iter.Seq[Step] {
	return func(yield func(Step) bool) {
		e := x.Pattern()
		span := term.Span{Text: x.Text, Answers: search.Of(x.Regexp).SharedAnswers(x.Text, term.Edges{})}
		a := annotated.Internalise(e)
		for i := start; i < end && a.Op() != annotated.ZERO; {
			c, width := e.FirstChar(x.Text[i:])
			at := syntax.Context{Judge: &term.Place{Span: span, Offset: i, Bytes: e.Bytes()}}
			derived := x.Derive(a, c, at)
			a = simp.Prune(simp.Simp(derived))
			if !yield(Step{Offset: i, Reads: x.Text[i : i+width], Char: c, Context: at, Derived: derived, Simplified: a}) {
				return
			}
			i += width
		}
	}
}

// derivatives prints a table of the steps from offset start to offset end.
func (x Explanation) derivatives(w io.Writer, start, end int) {
	table := newTable(w)
	first := annotated.Internalise(x.Pattern())
	fmt.Fprintf(table, "at\treads\tsize\tsimplified\tderivative, with its ⟨bits⟩\n\t\t%d\t\t%s\n", annotated.Size(first), x.Expression(first))
	steps := 0
	hidden := 0 // This counts the steps since the last one shown.
	for step := range x.Steps(start, end) {
		a := step.Simplified
		isEarly := steps < stepsAtEachEnd
		isLate := end-step.Offset <= stepsAtEachEnd || a.Op() == annotated.ZERO
		if x.All || isEarly || isLate {
			if hidden > 0 {
				fmt.Fprintf(table, "…\t\t\t\t%d more steps; --all shows them\n", hidden)
			}
			fmt.Fprintf(table, "%d\t%s\t%d\t%d\t%s\n", step.Offset, strconv.Quote(step.Reads), annotated.Size(step.Derived), annotated.Size(a), x.Expression(a))
			hidden = 0
		} else {
			hidden++
		}
		steps++
	}
	table.Flush()
}
