package search

import (
	"sync"
	"sync/atomic"

	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/automata/flat"
	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/base/breakeven"
	"github.com/bitlex/bitlex/internal/base/hidden"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/parse"
	"github.com/bitlex/bitlex/internal/search/prefilter"
	"github.com/bitlex/bitlex/syntax"
)

// A Pattern is an expression and all that has been built to match it. Each part is built when a
// search first needs it. Goroutines may share a Pattern.
type Pattern struct {
	// Budget limits the memory of all the pattern's automata, and holds its settings.
	Budget *cache.Budget
	choice flat.Choice
	// Searches go by expr, which is the pattern as written with looks in place of its atomic groups.
	written, expr *syntax.Expr

	plans [numQuestions]atomic.Pointer[plan]

	studyOnce sync.Once // It sets the three fields below, before there is any plan.
	facts     facts
	// untilFiltering counts the places that the backtracker is given, until a prefilter is worth building.
	untilFiltering breakeven.Counter
	// untilBuilding counts the steps of backtracking, until the automata are worth building.
	untilBuilding breakeven.Counter

	literalsOnce sync.Once
	literals     prefilter.Required
	filterOnce   sync.Once
	filter       *prefilter.Filter
	relaxed      atomic.Pointer[Pattern]
	built        atomic.Pointer[engine]
	hits         atomic.Int32 // See streak.
}

// New returns the Pattern of e, whose caches keep to a budget.
func New(e *syntax.Expr, choice flat.Choice, budget *cache.Budget) *Pattern {
	return &Pattern{Budget: budget, choice: choice, written: e, expr: e.WithoutAtomicGroups()}
}

// Choice returns which of the ways to match wins.
func (p *Pattern) Choice() flat.Choice { return p.choice }

// Parser returns the parser of p's matches.
func (p *Pattern) Parser() *parse.Parser { return &p.engine().parser }

// WholeParser returns the parser that takes as much of a text as it can.
func (p *Pattern) WholeParser() *parse.Parser { return p.engine().wholeParser }

// SharedAnswers returns the Answers for the spans of a series of matches in a text. Without them, each
// parse might read all of that text again.
func (p *Pattern) SharedAnswers(text string, edges term.Edges) term.Answers {
	if !p.expr.HasLookaround() {
		return nil
	}
	return p.engine().looks.Shared(text, edges)
}

// study finds the facts about p, and the price of its automata.
func (p *Pattern) study() {
	settings := &p.Budget.Settings
	p.facts = factsOf(p.expr, settings)
	if settings.On(tune.Backtracking) {
		thresholds := settings.Thresholds()
		p.untilFiltering.SetPrice(thresholds.FilterPrice)
		p.untilBuilding.SetPrice(min(priceOfAutomata(p.expr, p.facts.count), thresholds.BacktrackSteps))
	}
}

// engine returns p's automata, which it builds on the first call.
func (p *Pattern) engine() *engine {
	if en := p.built.Load(); en != nil {
		return en
	}
	return p.buildEngine()
}

// buildEngine builds p's automata. If goroutines race to do so, all use the first one's.
func (p *Pattern) buildEngine() *engine {
	p.built.CompareAndSwap(nil, newEngine(p))
	return p.built.Load()
}

// requiredLiterals returns the test for the literals that every match contains.
func (p *Pattern) requiredLiterals() *prefilter.Required {
	p.literalsOnce.Do(func() { p.literals = prefilter.NewRequired(p.expr) })
	return &p.literals
}

// prefilter returns what skips to where a match may start, or nil if p has nothing to look for.
func (p *Pattern) prefilter() *prefilter.Filter {
	p.filterOnce.Do(p.buildPrefilter)
	return p.filter
}

func (p *Pattern) buildPrefilter() {
	if p.Budget.Settings.On(tune.Prefilter) {
		p.filter = prefilter.New(p.expr)
	}
}

// Tuning returns the settings of p.
func (p *Pattern) Tuning() *tune.Settings { return &p.Budget.Settings }

// Of returns the Pattern that a posix.Regexp hides.
func Of(owner hidden.Owner[*Pattern]) *Pattern { return *hidden.Of(owner) }
