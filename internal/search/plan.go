package search

import (
	"math"

	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/model/rewrite"
)

// A plan is the strategies that answer one question about a pattern, in order. It is immutable.
type plan struct {
	strategies []strategy
	// screens is how many of the first strategies judge a text as a whole. A series of searches in
	// one text asks those only once.
	screens int
	// cold says that the plan was made before the automata were worth building.
	cold bool
	// countsHits says that the plan has the strategy streak.
	countsHits bool
	// room holds the strategies, so that a plan takes one allocation.
	room [6]strategy
}

func (pl *plan) add(s strategy) { pl.strategies = append(pl.strategies, s) }

// plan returns the plan for a question.
func (p *Pattern) plan(q Question) *plan {
	pl := p.plans[q].Load()
	if pl == nil {
		pl = p.replan(q)
	}
	return pl
}

// replan makes the plan for a question anew. If goroutines race to do so, any of their plans will do.
func (p *Pattern) replan(q Question) *plan {
	p.studyOnce.Do(p.study)
	pl := p.newPlan(q, !p.untilBuilding.Reached())
	p.plans[q].Store(pl)
	return pl
}

// newPlan is the planner. A cold plan is for a pattern whose automata are not worth building yet.
func (p *Pattern) newPlan(q Question, cold bool) *plan {
	f, on := &p.facts, p.Budget.Settings.On
	pl := new(plan)
	pl.strategies = pl.room[:0]
	switch {
	case f.literal != nil && on(tune.Literals):
		pl.add(f.literal)
		return pl
	case f.class != nil && on(tune.LoneClasses):
		pl.add(f.class)
		return pl
	}

	pl.cold = cold
	relaxes := f.wideBound < math.MaxInt && on(tune.Relaxing)
	last := p.byAutomata()
	_, readsFromEnd := last.(fromEnd)
	parses := q == Groups && p.expr.NumGroups() > 0
	skips := !pl.cold && !f.atStart && !readsFromEnd && p.prefilter() != nil

	// A screen would only do again what the automaton does in its first steps at one end of the text,
	// or what a prefilter does that looks for literals. There it serves only to spare something costly.
	screens := pl.cold || relaxes || !(f.atStart || readsFromEnd || skips && p.filter.Literal())
	requires := screens && on(tune.Required) && p.requiredLiterals().NumLiterals() > 0
	if on(tune.Lengths) && (f.maxChars < rewrite.Infinite || !requires && f.minBytes >= minScreenedLength) {
		pl.add(lengths{f})
	}
	if requires {
		pl.add(required{p})
	}
	if skips {
		pl.add(skip{p})
	}
	pl.screens = len(pl.strategies)
	if pl.cold {
		pl.add(backtracker{p})
	}
	pl.countsHits = relaxes && parses && !pl.cold && !readsFromEnd && on(tune.Anchored)
	if pl.countsHits {
		pl.add(streak{p})
	}
	if relaxes {
		pl.add(relaxation{p})
	}
	if parses && !readsFromEnd && on(tune.Anchored) {
		pl.add(trial{p})
		if f.atStart {
			return pl
		}
	}
	pl.add(last)
	return pl
}

// byAutomata returns the strategy that decides whatever the others leave.
func (p *Pattern) byAutomata() strategy {
	switch {
	case p.facts.atStart:
		return fromStart{p}
	case p.facts.atEnd && p.Budget.Settings.On(tune.FromEnd):
		return fromEnd{p}
	}
	return anywhere{p}
}

// Plans says in words by which steps p answers a question at first, and once it has built its automata.
func (p *Pattern) Plans(q Question) (cold, warm []string) {
	return p.plan(q).describe(q), p.newPlan(q, false).describe(q)
}

func (pl *plan) describe(q Question) []string {
	steps := make([]string, len(pl.strategies))
	for i, s := range pl.strategies {
		steps[i] = s.describe(q)
	}
	return steps
}
