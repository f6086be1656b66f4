package search

import (
	"math"

	"github.com/bitlex/bitlex/internal/engine/tune"
	"github.com/bitlex/bitlex/internal/rewrite"
	"github.com/bitlex/bitlex/syntax"
)

// A Question is what a search is asked.
type Question uint8

// The questions.
const (
	Whether Question = iota // Is there a match?
	Where                   // Where is the first match?
	Groups                  // Where are the groups of the first match?
	All                     // Where are all the matches?
	numQuestions
)

// A plan is the set of means that a search may use, as far as the pattern and the question
// decide that.
type plan uint32

const (
	// byLiterals refuses a text that is too short, and a short text that lacks a required literal.
	byLiterals plan = 1 << iota
	// byRelaxing refuses a short text in which even the pattern's relaxation has no match.
	byRelaxing
	// fromStart says that every match starts where the text does.
	fromStart
	// fromEnd says that every match ends where the text does.
	fromEnd
	// byFilter skips to where a match may start.
	byFilter
	// byAnchored tries an anchored search at each place, while the allowance lasts.
	byAnchored
	// byWindows makes every unanchored search use windows.
	byWindows
	// mayUseWindows makes unanchored searches use windows once the engine is crowded.
	mayUseWindows
	// byParser lets the parser find the end of the match, since it must read the match anyway.
	byParser
	// withMemo remembers the passes that read far past their match.
	withMemo
	// asLiteral finds the pattern's only text with no automaton. It needs no other means.
	asLiteral
	// asStraight compares the pattern's classes with the text, while a straightStart has credit.
	asStraight
	// inOneLoop makes anchored searches in one loop, for as long as their steps are known.
	inOneLoop
	// byGlance glances at a short text before it sets up a search.
	byGlance
	// byRationing keeps the first allowance of a warm engine in proportion to the text.
	byRationing
	// byMaxLength refuses a text that is longer than any match, as a match must cover all of it.
	byMaxLength
	// matchesAnywhere says that the empty text matches at every place.
	matchesAnywhere
	// asAffix compares one end of the text with the pattern's only text.
	asAffix
	// asClass finds a class, or a run of it, with no automaton. It needs no other means.
	asClass
)

// has reports whether pl includes all of the given means.
func (pl plan) has(means plan) bool { return pl&means == means }

// without returns pl less the given means.
func (pl plan) without(means plan) plan { return pl &^ means }

// parsesFromStart reports whether the parser alone can answer, as there is only one place to start.
func (pl plan) parsesFromStart() bool { return pl.has(byParser | fromStart) }

// parsesFirstPlace reports whether the parser may make the first anchored search of a short text.
func (pl plan) parsesFirstPlace() bool { return pl.has(byParser | byAnchored) }

// windowsIfCrowded reports whether the use of windows depends on how many states are met.
func (pl plan) windowsIfCrowded() bool { return pl.has(mayUseWindows) && !pl.has(byWindows) }

// The states of an unanchored search multiply with the pattern's counters. These limits are on
// the product of nested counts.
const (
	// Up to smallCount, the states are few enough that windows never pay.
	smallCount = 8
	// Past largeCount, the states are so many that windows are used from the first.
	largeCount = 64
)

// plan returns the plan for a question.
func (p *Pattern) plan(q Question) plan {
	p.plansOnce.Do(p.makePlans)
	return p.plans[q]
}

// makePlans is the planner. It sets the plans, and the lengths that screening compares with.
func (p *Pattern) makePlans() {
	if p.planLiteral() || p.planClass() {
		return
	}
	p.relaxed.exactUpTo = leastWideBound(p.expr, p.minWideRounds())
	common := p.screeningMeans() | p.searchingMeans() | p.straightMeans()
	if common.has(byLiterals) {
		p.minLength = rewrite.MinBytes(p.expr)
	}
	if p.Budget.Settings.On(tune.Affixes) {
		p.affix = affixOf(p.expr)
	}
	if p.affix.text != "" {
		// The comparison is quicker than any screening.
		common = p.searchingMeans() | asAffix
	}
	if common.has(byMaxLength) {
		p.maxChars = rewrite.MaxChars(p.expr)
	}

	// Windows serve to find where a match starts, which Whether does not ask.
	p.plans[Whether] = common.without(byWindows | mayUseWindows)
	p.plans[Where] = common
	p.plans[Groups] = common
	if p.expr.NumGroups() > 0 && !common.has(fromEnd) {
		p.plans[Groups] |= byParser
	}
	p.plans[All] = common | withMemo
}

// screeningMeans returns the means by which p may refuse a text without searching it.
func (p *Pattern) screeningMeans() plan {
	settings := &p.Budget.Settings
	var means plan
	if settings.On(tune.Required) {
		means |= byLiterals
	}
	if settings.On(tune.Lengths) {
		if coversText(p.expr) && rewrite.MaxChars(p.expr) < rewrite.Infinite {
			means |= byMaxLength
		}
		if p.expr.Nullable() == syntax.Everywhere {
			means |= matchesAnywhere
		}
	}
	hasWideCounter := p.relaxed.exactUpTo < math.MaxInt
	if settings.On(tune.Relaxing) && hasWideCounter {
		means |= byRelaxing
	}
	return means
}

// searchingMeans returns the means by which p may search a text, whatever the question.
func (p *Pattern) searchingMeans() plan {
	settings := &p.Budget.Settings
	var means plan
	if settings.On(tune.OneLoop) {
		means |= inOneLoop
	}
	if settings.On(tune.Glances) {
		means |= byGlance
	}
	if alwaysAsserts(p.expr, syntax.Begin, syntax.BeginText) {
		return means | fromStart
	}
	if settings.On(tune.FromEnd) && alwaysAsserts(p.expr, syntax.End, syntax.EndText) {
		means |= fromEnd
	}
	if settings.On(tune.Prefilter) {
		means |= byFilter
	}
	if settings.On(tune.Anchored) {
		means |= byAnchored
	}
	count := nestedCount(p.expr)
	if settings.On(tune.Rationing) && count <= smallCount {
		means |= byRationing
	}
	if settings.On(tune.Windows) {
		if count > smallCount {
			means |= mayUseWindows
		}
		if count > largeCount || (settings.Eager && count > 1) {
			means |= byWindows
		}
	}
	return means
}

// coversText reports whether every match of e is sure to be the whole text.
func coversText(e *syntax.Expr) bool {
	return alwaysAsserts(e, syntax.Begin, syntax.BeginText) && alwaysAsserts(e, syntax.End, syntax.EndText)
}

// alwaysAsserts reports whether every match of e is sure to pass one of two assertions.
func alwaysAsserts(e *syntax.Expr, a, b syntax.Assertion) bool {
	if !e.HasAssertions() {
		return false
	}
	switch e.Op() {
	case syntax.OpAssert:
		return isAssertion(e, a, b)
	case syntax.OpNot:
		return false
	case syntax.OpRepeat:
		return e.Min() > 0 && alwaysAsserts(e.Subs()[0], a, b)
	case syntax.OpAlt:
		for _, branch := range e.Subs() {
			if !alwaysAsserts(branch, a, b) {
				return false
			}
		}
		return true
	}
	for _, sub := range e.Subs() {
		if alwaysAsserts(sub, a, b) {
			return true
		}
	}
	return false
}

// nestedCount returns the greatest product of nested counts in e: 100 for (a{10}){10}.
func nestedCount(e *syntax.Expr) int {
	inner := 1
	for _, sub := range e.Subs() {
		inner = max(inner, nestedCount(sub))
	}
	return inner * max(e.Min(), e.Max(), 1)
}
