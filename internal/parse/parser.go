package parse

import (
	"sync/atomic"

	"github.com/bitlex/bitlex/annotated"
	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/automata/flat"
	"github.com/bitlex/bitlex/internal/automata/recognise"
	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/base/breakeven"
	"github.com/bitlex/bitlex/internal/model/rewrite"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/parse/walk"
	"github.com/bitlex/bitlex/syntax"
)

// A Parser parses by one expression. Each kind of answer has an automaton of its own, built on
// first use. Goroutines may share it.
type Parser struct {
	// Trees are those of the pattern as it is written. All else is found by expr, which has looks in
	// place of its atomic groups.
	written, expr *syntax.Expr
	choice        flat.Choice
	alphabet      *term.Alphabet
	looks         *recognise.Looks
	budget        *cache.Budget
	automata      [outputs]atomic.Pointer[automaton]
	// Only a pattern with atomic groups needs writtenWalker.
	walker, writtenWalker atomic.Pointer[walk.Walker]
}

// Init readies a zero Parser. The looks are those of the alphabet.
func (p *Parser) Init(e *syntax.Expr, choice flat.Choice, ab *term.Alphabet, looks *recognise.Looks, budget *cache.Budget) {
	p.written, p.expr = e, e.WithoutAtomicGroups()
	p.choice = choice
	p.alphabet = ab
	p.looks = looks
	p.budget = budget
}

// lacksAnswers reports whether s needs Answers of its own for one parse.
func (p *Parser) lacksAnswers(s *term.Span) bool { return p.looks != nil && s.Answers == nil }

func (p *Parser) openAnswers(s *term.Span) { s.Answers = p.looks.Open(s.Text, s.Edges) }

func closeAnswers(s *term.Span) {
	s.Answers.(*recognise.Answers).Close()
	s.Answers = nil
}

// slots returns the number of offsets in a match: a start and an end for each group, from group 0.
func (p *Parser) slots() int { return 2*p.expr.NumGroups() + 2 }

// An output says what the path of a thread is made of.
type output uint8

const (
	bitCode    output = iota // The path is the bits of the value.
	lastRounds               // The path is the tags that give each group's last round.
	outputs                  // This is the number of outputs.
)

// An automaton is what a Parser keeps for one output. It outlives a wipe of the cache.
type automaton struct {
	cached cache.Automaton
	root   *annotated.Expr
	groups groupTable    // Only the output lastRounds has this.
	tries  rewrite.Tries // Only the output bitCode has these. If there are any, its bits are not the pattern's own.
	output output
	choice flat.Choice
	slots  int // See Parser.slots.
	// untilRegisters counts the parses that use the log, until registers are worth building.
	untilRegisters breakeven.Counter
}

// automaton returns the automaton for an output. If goroutines race to build it, all get the same.
func (p *Parser) automaton(out output) *automaton {
	if a := p.automata[out].Load(); a != nil {
		return a
	}
	p.automata[out].CompareAndSwap(nil, p.newAutomaton(out))
	return p.automata[out].Load()
}

func (p *Parser) newAutomaton(out output) *automaton {
	a := &automaton{output: out, choice: p.choice, slots: p.slots()}
	a.untilRegisters.SetPrice(p.budget.Settings.Thresholds().ParsesBeforeRegisters)
	a.cached = cache.Automaton{
		Budget:     p.budget,
		Alphabet:   p.alphabet,
		Layout:     cache.Layout{Starts: int(kinds) * p.alphabet.Sides(), Labels: true, Records: true},
		NewMachine: a.newMachine,
	}
	var e *syntax.Expr
	factors := p.budget.Settings.On(tune.WordLists)
	switch {
	case out == lastRounds:
		e, a.groups = prepareGroups(p.expr, p.choice)
		if factors {
			e = rewrite.Factored(e)
		}
	case factors && p.expr == p.written:
		e, a.tries = rewrite.FactoredForBits(p.expr)
	default:
		e = rewrite.Ungrouped(p.expr)
	}
	a.root = annotated.InternaliseGroups(e)
	p.budget.Keep(e, flat.RootBytesPerNode)
	return a
}
