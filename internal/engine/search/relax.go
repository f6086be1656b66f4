package search

import (
	"math"
	"sync"

	"github.com/bitlex/bitlex/internal/engine/flat"
	"github.com/bitlex/bitlex/internal/rewrite"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

// A relaxation is a pattern without the upper bounds of its wide counters, as .* is of
// .{0,200}. It has a few states where the pattern has some for each count, and it matches
// wherever the pattern does.
type relaxation struct {
	once  sync.Once
	loose *Pattern
	exact int // in a text of up to so many bytes, no bound can be reached
}

// wideCounter is the least number of optional rounds that is relaxed.
const wideCounter = 16

// leastBound returns the least upper bound among the counters of e that have at least so
// many optional rounds, or MaxInt. Those under a complement do not count.
func leastBound(e *syntax.Expr, wide int) int {
	least := math.MaxInt
	if e.Op() == syntax.OpNot {
		return least
	}
	if e.Op() == syntax.OpRepeat && e.Max()-e.Min() >= wide {
		least = e.Max()
	}
	for _, sub := range e.Subs() {
		least = min(least, leastBound(sub, wide))
	}
	return least
}

func relax(e *syntax.Expr, wide int) *syntax.Expr {
	if e.Op() == syntax.OpNot {
		return e
	}
	if e = rewrite.MapSubs(e, func(sub *syntax.Expr) *syntax.Expr { return relax(sub, wide) }); e.Op() != syntax.OpRepeat || e.Max()-e.Min() < wide {
		return e
	}
	return syntax.Repeat(e.Subs()[0], e.Min(), syntax.Unbounded)
}

func (p *Pattern) wide() int {
	if p.Budget.Settings.Eager {
		return 1
	}
	return wideCounter
}

// relaxedExists is Exists for the relaxation of p.
func (p *Pattern) relaxedExists(in *term.Span) bool {
	p.relaxed.once.Do(func() {
		e := relax(p.expr, p.wide())
		if p.expr.Bytes() {
			e = syntax.OnBytes(e)
		}
		p.relaxed.loose = New(e, flat.POSIX, p.Budget)
	})
	loose := p.relaxed.loose
	return loose.exists(loose.plan(Whether), in)
}
