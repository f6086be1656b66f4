package search

import (
	"slices"
	"strings"

	"github.com/bitlex/bitlex/internal/engine/literal"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

// An affix is a pattern that is a plain literal with an anchor at one end or both, such as ^net/ or
// \.go$. One comparison finds its match.
type affix struct {
	text           string
	atStart, atEnd bool
}

// affixOf returns e as an affix, whose text is empty if e is none.
func affixOf(e *syntax.Expr) affix {
	if e.Op() != syntax.OpSeq || !e.HasAssertions() {
		return affix{}
	}
	var a affix
	parts := e.Subs()
	if isAssertion(parts[0], syntax.Begin, syntax.BeginText) {
		a.atStart = true
		parts = parts[1:]
	}
	if last := len(parts) - 1; last >= 0 && isAssertion(parts[last], syntax.End, syntax.EndText) {
		a.atEnd = true
		parts = parts[:last]
	}
	if slices.ContainsFunc(parts, isCompound) {
		return affix{}
	}
	inner := syntax.Seq(parts...)
	if e.Bytes() {
		inner = syntax.OnBytes(inner)
	}
	a.text = literal.Plain(inner)
	return a
}

// isAssertion reports whether e is one of two assertions.
func isAssertion(e *syntax.Expr, a, b syntax.Assertion) bool {
	return e.Op() == syntax.OpAssert && (e.Assertion() == a || e.Assertion() == b)
}

// isCompound reports whether e is more than a class, or a sequence that may be one of classes.
func isCompound(e *syntax.Expr) bool { return e.Op() != syntax.OpClass && e.Op() != syntax.OpSeq }

// suitsAffix reports whether a pattern is an affix, and the span has edges at which its anchors hold.
func suitsAffix(pl plan, in *term.Span) bool {
	return pl.has(asAffix) && in.Edges == syntax.Context{}
}

// find returns the match that starts in a span, or -1 twice.
func (a *affix) find(in *term.Span) (start, end int) {
	if a.atEnd {
		start = len(in.Text) - len(a.text)
	}
	if start < in.Start || a.atStart && start > 0 || !strings.HasPrefix(in.Text[start:], a.text) {
		return -1, -1
	}
	return start, start + len(a.text)
}
