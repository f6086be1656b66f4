package search

import (
	"fmt"
	"math"

	"github.com/bitlex/bitlex/internal/automata/flat"
	"github.com/bitlex/bitlex/internal/model/rewrite"
	"github.com/bitlex/bitlex/syntax"
)

// The strategy relaxation asks a short text about the pattern without the upper bounds of its wide
// counters, with .* in place of .{0,200}. That has a few states where the pattern has some for each
// count, and it matches wherever the pattern does. In a text too short to reach any of those bounds,
// it matches nowhere else.
type relaxation struct{ *Pattern }

func (r relaxation) find(q query, kept *scan) answer {
	size := len(q.rest())
	if size > maxScreenedText || kept != nil {
		return goOnFrom(q.from)
	}
	whether := q
	whether.question = Whether
	a := r.relaxedPattern().byAutomata().find(whether, nil)
	if a.verdict == none || q.question == Whether && size <= r.facts.wideBound {
		return a
	}
	return goOnFrom(q.from)
}

func (r relaxation) describe(q Question) string {
	const format = "refuse a text of up to %d bytes that has no match even without the bounds of wide counters"
	step := fmt.Sprintf(format, maxScreenedText)
	if q == Whether {
		step += fmt.Sprintf(", and accept one of up to %d bytes that has", min(r.facts.wideBound, maxScreenedText))
	}
	return step
}

// relaxedPattern returns the pattern without the upper bounds of its wide counters.
func (r relaxation) relaxedPattern() *Pattern {
	if relaxed := r.relaxed.Load(); relaxed != nil {
		return relaxed
	}
	e := relax(r.expr, r.Budget.Settings.Thresholds().WideRounds)
	if r.expr.Bytes() {
		e = syntax.OnBytes(e)
	}
	relaxed := New(e, flat.POSIX, r.Budget)
	relaxed.studyOnce.Do(relaxed.study)
	r.relaxed.CompareAndSwap(nil, relaxed)
	return r.relaxed.Load()
}

// isWide reports whether e is a bounded counter with at least so many optional rounds.
func isWide(e *syntax.Expr, rounds int) bool {
	return e.Op() == syntax.OpRepeat && e.Max()-e.Min() >= rounds
}

// leastWideBound returns the least of the upper bounds that relax removes from e, or MaxInt.
func leastWideBound(e *syntax.Expr, rounds int) int {
	least := math.MaxInt
	if e.Op() == syntax.OpNot {
		return least
	}
	if isWide(e, rounds) {
		least = e.Max()
	}
	for _, sub := range e.Subs() {
		least = min(least, leastWideBound(sub, rounds))
	}
	return least
}

// relax returns e without the upper bounds of its wide counters. It leaves those under a
// complement, where removing a bound would lose matches.
func relax(e *syntax.Expr, rounds int) *syntax.Expr {
	if e.Op() == syntax.OpNot {
		return e
	}
	e = rewrite.MapSubs(e, func(sub *syntax.Expr) *syntax.Expr { return relax(sub, rounds) })
	if !isWide(e, rounds) {
		return e
	}
	return syntax.Repeat(e.Subs()[0], e.Min(), syntax.Unbounded)
}
