// Package search is the one place that chooses how to find a pattern's matches: what to
// skip, which automaton to run from where, and when each of them has been earned.
package search

import (
	"sync"
	"sync/atomic"

	"github.com/bitlex/bitlex/internal/engine/cache"
	"github.com/bitlex/bitlex/internal/engine/flat"
	"github.com/bitlex/bitlex/internal/engine/parse"
	"github.com/bitlex/bitlex/internal/engine/prefilter"
	"github.com/bitlex/bitlex/internal/engine/recognise"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

// A Pattern is an expression and all that has been built to match it. Goroutines may
// share it.
type Pattern struct {
	Budget *cache.Budget
	choice flat.Choice
	expr   *syntax.Expr

	planned sync.Once
	plans   [questions]plan
	least   int // the bytes of a match

	gateOnce sync.Once
	gate     prefilter.Gate
	relaxed  relaxation
	built    atomic.Pointer[engine]
}

// An engine is what a Pattern needs once some text has passed its gate.
type engine struct {
	recognise.Recogniser
	parser parse.Parser
	// With Perl's choice, these find the end of a match, and parse a whole text.
	greedy *recognise.Recogniser
	whole  *parse.Parser

	anchored, anywhere, reversed, reversedAnywhere recognise.Start
	attempt, leftmost                              recognise.Start // of greedy, if there is one
	crowded                                        atomic.Bool     // a leftmost run has met more states than pay

	searched   atomic.Int64 // bytes of text, until the filter is earned
	filterOnce sync.Once
	filter     *prefilter.Filter
}

// New returns the Pattern of e, whose caches keep to a budget.
func New(e *syntax.Expr, choice flat.Choice, budget *cache.Budget) *Pattern {
	return &Pattern{Budget: budget, choice: choice, expr: e}
}

func (p *Pattern) engine() *engine {
	if en := p.built.Load(); en != nil {
		return en
	}
	return p.build()
}

func (p *Pattern) build() *engine {
	e, ab := p.expr, term.NewAlphabet(p.expr.Bytes(), p.expr)
	en := new(engine)
	en.Init(ab, p.Budget, false)
	en.parser.Init(e, p.choice, ab, p.Budget)
	forward, backward := recognise.Of(e, false), recognise.Of(e, true)
	en.anchored, en.anywhere = en.AddStart(recognise.Anchored, forward), en.AddStart(recognise.Anywhere, forward)
	if p.choice == flat.Greedy {
		en.greedy, en.whole = new(recognise.Recogniser), new(parse.Parser)
		en.attempt, en.leftmost = en.greedy.InitGreedy(e, ab, p.Budget)
		en.whole.Init(e, flat.GreedyLongest, ab, p.Budget)
	} else {
		en.attempt, en.leftmost, en.whole = en.anchored, en.AddStart(recognise.Leftmost, forward), &en.parser
	}
	en.reversed, en.reversedAnywhere = en.AddStart(recognise.Anchored, backward), en.AddStart(recognise.Anywhere, backward)
	p.built.CompareAndSwap(nil, en)
	return p.built.Load()
}

// Choice returns which of the ways to match wins.
func (p *Pattern) Choice() flat.Choice { return p.choice }

// Parser returns the parser of p's matches.
func (p *Pattern) Parser() *parse.Parser { return &p.engine().parser }

// WholeParser returns the parser that takes as much of a text as it can.
func (p *Pattern) WholeParser() *parse.Parser { return p.engine().whole }

// A Handle, embedded under an unexported name, lets [Of] reach the Pattern of a public type.
type Handle struct{ p *Pattern }

// HandleOf returns the handle of p.
func HandleOf(p *Pattern) Handle { return Handle{p} }

func (h Handle) searchPattern() *Pattern { return h.p }

// Of returns the Pattern of what embeds a [Handle].
func Of(h interface{ searchPattern() *Pattern }) *Pattern { return h.searchPattern() }

// gatedText is the most that the gate reads. On more it could read far past a match.
const gatedText = 1 << 10

// admit returns the plan for a question, and false only if no match starts in the span.
// The plan keeps byRelaxing only if that has shown that one does.
func (p *Pattern) admit(q Question, in *term.Span) (plan, bool) {
	pl, size := p.plan(q), len(in.Text)-in.Start
	switch {
	case size < p.least || pl&fromStart != 0 && in.Start > 0:
		return 0, false
	case size > gatedText:
		return pl &^ byRelaxing, true
	case pl&byGate != 0 && (pl&fromStart == 0 || pl&byRelaxing != 0 || p.built.Load() == nil) && !p.theGate().Admits(in.Text[in.Start:]):
		return 0, false
	case pl&byRelaxing != 0 && !p.relaxedExists(in):
		return 0, false
	case size > p.relaxed.exact:
		return pl &^ byRelaxing, true
	}
	return pl, true
}

func (p *Pattern) theGate() *prefilter.Gate {
	p.gateOnce.Do(func() { p.gate = prefilter.NewGate(p.expr) })
	return &p.gate
}

// filterText is what all searches together must be given to repay building a prefilter.
const filterText = 2 << 10

// earnedFilter returns the prefilter for a search of so many bytes, or nil.
func (p *Pattern) earnedFilter(en *engine, bytes int) *prefilter.Filter {
	if en.searched.Load() < filterText && en.searched.Add(int64(bytes)) < filterText && !en.Budget.Settings.Eager {
		return nil
	}
	return p.theFilter(en)
}

func (p *Pattern) theFilter(en *engine) *prefilter.Filter {
	en.filterOnce.Do(func() { en.filter = prefilter.New(p.expr) })
	return en.filter
}
