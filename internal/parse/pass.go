package parse

import (
	"sync"

	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/model/term"
)

// A pass is one parse in progress. Between parses it is only scratch.
type pass struct {
	cursor     cache.Cursor
	automaton  *automaton
	sinceRetry int // See Parser.openAfterWalk.

	log       []entry    // These are the steps since the log was last folded.
	histories []*history // Each thread at the start of the log has one. It is nil until a fold.
	best      matchEnd   // This is the end of the best match so far.
	picked    []entry    // These are the moves that a trace has found, the latest first.

	tagScratch []int32      // This is the scratch of rawTags.
	trackOf    []int32      // This is the scratch of segments.
	words      slab[uint64] // The codes that Bits returns are cut from this.
	code       []uint64     // This is the scratch of borrowedBits.
	registers  [numRegisters]int
}

var passes = sync.Pool{New: func() any { return new(pass) }}

// open returns a pass, which must be closed.
func (p *Parser) open(out output) *pass {
	c := passes.Get().(*pass)
	c.automaton = p.automaton(out)
	c.cursor.Open(&c.automaton.cached)
	return c
}

func (c *pass) close() {
	c.cursor.Close()
	c.automaton = nil
	c.histories = nil
	passes.Put(c)
}

func (c *pass) alphabet() *term.Alphabet { return c.automaton.cached.Alphabet }

// machine returns the machine that can read the keys and records of c.
func (c *pass) machine() *machine { return c.cursor.Machine().(*machine) }

// start returns the start state of a kind, for a place with the given side before it.
func (c *pass) start(k kind, before term.Side) cache.StateID {
	return c.cursor.Start(int(k)*c.alphabet().Sides() + int(before))
}
