// Package parse finds how a match matched: its bits, its groups, or its tree.
//
// The shape of a simplified derivative depends only on the shape before it and on the
// class of the character. And the bits on the path to each new thread are those of one
// old thread, followed by a constant. So a state is a shape without history, and a step
// records a move for each thread: its parent, and the bits or marks to append. A first
// pass logs the steps, and a second follows the winning thread back.
//
// The package does not search: it is told where a match starts.
package parse

import (
	"sync"
	"sync/atomic"

	"github.com/bitlex/bitlex/annotated"
	"github.com/bitlex/bitlex/internal/engine/cache"
	"github.com/bitlex/bitlex/internal/engine/flat"
	"github.com/bitlex/bitlex/internal/engine/tune"
	"github.com/bitlex/bitlex/internal/engine/walk"
	"github.com/bitlex/bitlex/internal/rewrite"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

// A Parser parses by one expression. Each kind of answer has an automaton of its own,
// built on first use. Goroutines may share it.
type Parser struct {
	expr     *syntax.Expr
	choice   flat.Choice
	alphabet *term.Alphabet
	budget   *cache.Budget
	automata [outputs]atomic.Pointer[automaton]
	walker   atomic.Pointer[walk.Walker]
}

// Init readies a zero Parser.
func (p *Parser) Init(e *syntax.Expr, choice flat.Choice, ab *term.Alphabet, budget *cache.Budget) {
	p.expr, p.choice, p.alphabet, p.budget = e, choice, ab, budget
}

// An output is what is collected along the winning thread.
type output uint8

const (
	bitCode    output = iota
	lastRounds        // the marks that give each group's last round
	outputs
)

type automaton struct {
	cache.Automaton
	marker
	root   *annotated.Expr
	output output
	choice flat.Choice
	slots  int          // two offsets for each group, from group 0
	parses atomic.Int32 // up to warmUp
}

func (p *Parser) automaton(out output) *automaton {
	if a := p.automata[out].Load(); a != nil {
		return a
	}
	a := &automaton{output: out, choice: p.choice, slots: 2*p.expr.NumGroups() + 2}
	a.Budget, a.Alphabet, a.NewMachine = p.budget, p.alphabet, a.newMachine
	a.Shape = cache.Shape{Starts: int(kinds) * term.Sides, Labels: true, Records: true}
	if out == bitCode {
		a.root = annotated.InternaliseGroups(rewrite.Ungrouped(p.expr))
	} else {
		a.marker = marker{groups: make([]markedGroup, 1, p.expr.NumGroups()+1), greedy: p.choice != flat.POSIX, wordLists: p.budget.Settings.On(tune.WordLists)}
		e := a.mark(p.expr)
		if a.greedy && a.wordLists {
			e = rewrite.Factored(e)
		}
		a.root = annotated.InternaliseGroups(e)
	}
	p.automata[out].CompareAndSwap(nil, a)
	return p.automata[out].Load()
}

// A pass is one parse in progress. Between parses it is only scratch.
type pass struct {
	cache.Cursor
	*automaton
	trail
	words     slab[uint64] // The codes that Bits returns are cut from this.
	code      []uint64     // This is the scratch of borrowedBits.
	registers [256]int
}

var passes = sync.Pool{New: func() any { return new(pass) }}

func (p *Parser) open(out output) *pass {
	c := passes.Get().(*pass)
	c.automaton = p.automaton(out)
	c.Open(&c.Automaton)
	return c
}

func (c *pass) close() {
	c.Close()
	c.automaton, c.pasts = nil, nil
	passes.Put(c)
}

func (c *pass) start(k kind, before syntax.Side) cache.StateID {
	return c.Start(int(k)*term.Sides + int(before))
}
