package backtrack

import (
	"github.com/bitlex/bitlex/internal/automata/flat"
	"github.com/bitlex/bitlex/internal/model/rewrite"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/syntax"
)

// holds reports whether an assertion holds at offset i. It pays for a body with the steps of s.
func (s *Search) holds(assertion *syntax.Expr, i int) bool {
	if term.IsNear(assertion) {
		span := term.Span{Text: s.Text, Edges: s.Edges}
		before, after := span.Beside(i, s.Expr.Bytes())
		return term.HoldsBetween(assertion, before, after)
	}
	var inner Search
	inner.Expr, inner.Text, inner.Edges = s.Expr, s.Text, s.Edges
	inner.Choice, inner.Steps, inner.iterations, inner.end = flat.Greedy, s.Steps, s.iterations, -1
	if assertion.Assertion().LooksBehind() {
		inner.matchUpTo(assertion, i)
	} else {
		inner.enter(assertion.Body(), 0, i, nil)
	}
	s.Steps = inner.Steps
	return (inner.end >= 0) != assertion.Assertion().Negated()
}

// matchUpTo looks for a match of a lookbehind's body that ends at an offset. It tries each start that
// is near enough.
func (s *Search) matchUpTo(lookbehind *syntax.Expr, end int) {
	body := lookbehind.Body()
	mustEnd := frame{expr: lookbehind, progress: end}
	charsLeft := rewrite.MaxChars(body)
	s.Steps -= rewrite.Nodes(body) / nodesPerStep
	for start := end; !s.enter(body, 0, start, &mustEnd) && start > 0 && charsLeft > 0; charsLeft-- {
		start = s.before(start)
	}
}

// nodesPerStep is how many nodes a pass over the pattern visits in the time of one step.
const nodesPerStep = 2
