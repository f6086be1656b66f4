package search

import (
	"math"
	"sync"

	"github.com/bitlex/bitlex/internal/engine/flat"
	"github.com/bitlex/bitlex/internal/rewrite"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

// A relaxation is a pattern without the upper bounds of its wide counters, as .* is of .{0,200}.
// It has a few states where the pattern has some for each count, and it matches wherever the
// pattern does. In a text too short to reach any of those bounds, it matches nowhere else.
type relaxation struct {
	once    sync.Once
	pattern *Pattern
	// exactUpTo is the least bound that was removed, or MaxInt if the pattern has no wide counter.
	exactUpTo int
}

// wideRounds is how many optional rounds make a counter wide. A narrower one has too few states
// to repay a second automaton.
const wideRounds = 16

// minWideRounds returns how many optional rounds make a counter of p wide.
func (p *Pattern) minWideRounds() int {
	if p.Budget.Settings.Eager {
		return 1
	}
	return wideRounds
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

// relaxedExists is Exists for the relaxation of p.
func (p *Pattern) relaxedExists(in *term.Span) bool {
	p.relaxed.once.Do(func() {
		e := relax(p.expr, p.minWideRounds())
		if p.expr.Bytes() {
			e = syntax.OnBytes(e)
		}
		p.relaxed.pattern = New(e, flat.POSIX, p.Budget)
	})
	relaxed := p.relaxed.pattern
	return relaxed.exists(relaxed.plan(Whether), in)
}
