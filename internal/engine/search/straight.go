package search

import (
	"sync/atomic"

	"github.com/bitlex/bitlex/internal/engine/straight"
	"github.com/bitlex/bitlex/internal/engine/tune"
	"github.com/bitlex/bitlex/internal/term"
)

// stepsPerState is how many steps of a straight pattern take as long as building one state.
const stepsPerState = 128

// A straightStart answers the first searches of a straight pattern with a large count, until they
// have cost as much as the states for that count would.
type straightStart struct {
	pattern *straight.Pattern
	// credit is how many more steps may be taken.
	credit atomic.Int64
}

// straightMeans returns asStraight if p is to start that way, and then sets p.straight.
func (p *Pattern) straightMeans() plan {
	settings := &p.Budget.Settings
	count := nestedCount(p.expr)
	if !settings.On(tune.Straight) || count <= smallCount {
		return 0
	}
	pattern := straight.New(p.expr)
	if pattern == nil {
		return 0
	}
	credit := int64(count)
	if !settings.Eager { // Otherwise the automata take over even in the short texts of tests.
		credit *= stepsPerState
	}
	p.straight = &straightStart{pattern: pattern}
	p.straight.credit.Store(credit)
	return asStraight
}

// whileStraight returns pl without asStraight if the credit is spent. Otherwise it returns pl
// without the relaxation, which would build an automaton.
func (p *Pattern) whileStraight(pl plan) plan {
	if p.straight.credit.Load() <= 0 {
		return pl.without(asStraight)
	}
	return pl.without(byRelaxing)
}

// findStraight returns the first match from an offset on, or -1 twice, for a plan with asStraight.
// If the credit runs out first, it returns where the automata are to go on, and is not decided.
func (p *Pattern) findStraight(pl plan, in *term.Span, from int) (start, end int, decided bool) {
	last := len(in.Text)
	if pl.has(fromStart) {
		last = 0
	}
	before := int(p.straight.credit.Load())
	credit := before
	start, end = p.straight.pattern.Find(in, from, last, &credit)
	p.straight.credit.Add(int64(credit - before))
	p.Budget.Settings.Meter.AddBytes(before - credit)
	return start, end, start < 0 || end >= 0
}

// eachStraight is [Pattern.Each] for a plan with asStraight, for as long as the credit lasts. It
// returns where the automata are to go on, and how many matches are still wanted.
func (p *Pattern) eachStraight(pl plan, in *term.Span, n int, yield func(start, end int) bool) (from, wanted int) {
	for from = in.Start; n != 0; n-- {
		start, end, decided := p.findStraight(pl, in, from)
		if !decided {
			return start, n
		}
		if start < 0 || !yield(start, end) {
			break
		}
		from = end
	}
	return from, 0
}
