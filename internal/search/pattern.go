// Package search is the one place that chooses how to find a pattern's matches: what to
// skip, which automaton to run from where, and when each of them has been earned.
package search

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/bitlex/bitlex/internal/cache"
	"github.com/bitlex/bitlex/internal/flat"
	"github.com/bitlex/bitlex/internal/parse"
	"github.com/bitlex/bitlex/internal/prefilter"
	"github.com/bitlex/bitlex/internal/recognise"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/internal/tune"
	"github.com/bitlex/bitlex/syntax"
)

// A Pattern is an expression and all that has been built to match it. Goroutines may
// share it.
type Pattern struct {
	Budget  cache.Budget
	Choice  flat.Choice // may change only before the first use
	expr    *syntax.Expr
	atStart bool // every match begins where the text does

	gateOnce sync.Once
	gate     prefilter.Gate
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
	largeCounters                                  bool

	searched   atomic.Int64 // bytes of text, until the filter is earned
	filterOnce sync.Once
	filter     *prefilter.Filter
}

// New returns the Pattern of e, whose caches keep to a budget of bytes.
func New(e *syntax.Expr, choice flat.Choice, budget int) *Pattern {
	p := &Pattern{Choice: choice, expr: e, atStart: atStart(e)}
	p.Budget.Bytes = budget
	return p
}

func (p *Pattern) engine() *engine {
	if en := p.built.Load(); en != nil {
		return en
	}
	return p.build()
}

func (p *Pattern) build() *engine {
	e, ab := p.expr, term.NewAlphabet(p.expr.Bytes(), p.expr)
	en := &engine{largeCounters: count(e) > largeCount}
	en.Init(ab, &p.Budget, false)
	en.parser.Init(e, p.Choice, ab, &p.Budget)
	forward, backward := recognise.Of(e, false), recognise.Of(e, true)
	en.anchored, en.anywhere = en.AddStart(recognise.Anchored, forward), en.AddStart(recognise.Anywhere, forward)
	if p.Choice == flat.Greedy {
		en.greedy, en.whole = new(recognise.Recogniser), new(parse.Parser)
		en.attempt, en.leftmost = en.greedy.InitGreedy(e, ab, &p.Budget)
		en.whole.Init(e, flat.GreedyLongest, ab, &p.Budget)
	} else {
		en.attempt, en.leftmost, en.whole = en.anchored, en.AddStart(recognise.Leftmost, forward), &en.parser
	}
	en.reversed, en.reversedAnywhere = en.AddStart(recognise.Anchored, backward), en.AddStart(recognise.Anywhere, backward)
	p.built.CompareAndSwap(nil, en)
	return p.built.Load()
}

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

// admits returns false only if text holds no match.
func (p *Pattern) admits(text string) bool {
	if len(text) > gatedText || !p.Budget.On(tune.Gate) || p.atStart && p.built.Load() != nil {
		return true
	}
	p.gateOnce.Do(func() { p.gate = prefilter.NewGate(p.expr) })
	return p.gate.Admits(text)
}

// filterText is what all searches together must be given to repay building a prefilter.
const filterText = 2 << 10

// earnedFilter returns the prefilter for a search of so many bytes, or nil.
func (p *Pattern) earnedFilter(en *engine, bytes int) *prefilter.Filter {
	if p.atStart || !en.On(tune.Prefilter) || en.searched.Load() < filterText && en.searched.Add(int64(bytes)) < filterText && !en.Eager {
		return nil
	}
	en.filterOnce.Do(func() { en.filter = prefilter.New(p.expr) })
	return en.filter
}

func atStart(e *syntax.Expr) bool {
	switch e.Op() {
	case syntax.OpAssert:
		return e.Assertion() == syntax.Begin || e.Assertion() == syntax.BeginText
	case syntax.OpAlt:
		return !slices.ContainsFunc(e.Subs(), func(sub *syntax.Expr) bool { return !atStart(sub) })
	case syntax.OpNot:
		return false
	}
	return e.HasAssertions() && (e.Op() != syntax.OpRepeat || e.Min() > 0) && slices.ContainsFunc(e.Subs(), atStart)
}

const largeCount = 64

// count returns the greatest product of nested counts in e.
func count(e *syntax.Expr) int {
	n := 1
	for _, sub := range e.Subs() {
		n = max(n, count(sub))
	}
	return n * max(e.Min(), e.Max(), 1)
}
