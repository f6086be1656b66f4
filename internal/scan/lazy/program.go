package lazy

import (
	"fmt"
	"slices"

	"github.com/bitlex/bitlex/syntax"
)

// A program is a nondeterministic automaton whose choices are ordered. A thread is the index of
// an instruction.
type program struct {
	instructions []instruction
	start        int
	err          error
}

// An instruction is a class or an assertion with one successor, or else a choice of successors.
type instruction struct {
	leaf *syntax.Expr // It is nil in a choice.
	next []int        // The preferred successor is first.
}

// matched is the instruction at which the pattern has matched.
const matched = 0

func newProgram(e *syntax.Expr) (*program, error) {
	p := &program{instructions: make([]instruction, matched+1)}
	p.start = p.compile(e, matched)
	return p, p.err
}

func (p *program) add(leaf *syntax.Expr, next ...int) int {
	if len(p.instructions) >= maxInstructions {
		p.err = errTooLarge
	}
	p.instructions = append(p.instructions, instruction{leaf: leaf, next: next})
	return len(p.instructions) - 1
}

// compile adds instructions that match e and go on to next, and returns the first of them.
func (p *program) compile(e *syntax.Expr, next int) int {
	if p.err != nil {
		return next
	}
	switch e.Op() {
	case syntax.OpEmpty:
		return p.add(nil, next)
	case syntax.OpClass, syntax.OpAssert:
		return p.add(e, next)
	case syntax.OpSeq, syntax.OpGroup:
		for _, sub := range slices.Backward(e.Subs()) {
			next = p.compile(sub, next)
		}
		return next
	case syntax.OpAlt:
		var branches []int
		for _, sub := range e.Subs() {
			branches = append(branches, p.compile(sub, next))
		}
		return p.add(nil, branches...)
	case syntax.OpRepeat:
		return p.repeat(e, next)
	}
	p.err = errBoolean
	return next
}

func (p *program) repeat(e *syntax.Expr, next int) int {
	body := e.Subs()[0]
	if body.Nullable() != syntax.Never && e.Min() != e.Max() {
		p.err = errEmptyRound
		return next
	}
	roundOrStop := func(round int) []int {
		if e.Lazy() {
			return []int{next, round}
		}
		return []int{round, next}
	}
	first := p.add(nil, next)
	if e.Max() == syntax.Unbounded {
		round := p.compile(body, first)
		p.instructions[first].next = roundOrStop(round)
	}
	for n := e.Min(); n < e.Max() && p.err == nil; n++ {
		first = p.add(nil, roundOrStop(p.compile(body, first))...)
	}
	for range e.Min() {
		first = p.compile(body, first)
	}
	return first
}

// keyOf returns a text that equal assertions share.
func keyOf(assertion *syntax.Expr) string { return fmt.Sprint(assertion.Assertion(), assertion) }

// A closure is where some threads get without reading a character.
type closure struct {
	program *program
	holds   map[string]bool // This has the assertions that are taken to hold, or to fail.
	seen    map[int]bool

	readers []int // These threads wait for a character, and are preferred to any match.
	matches bool
	// undecided is an assertion that holds lacks. If it is set, the closure is not complete.
	undecided *syntax.Expr
}

func (p *program) close(threads []int, holds map[string]bool) *closure {
	c := &closure{program: p, holds: holds, seen: map[int]bool{}}
	c.follow(threads)
	return c
}

func (c *closure) follow(threads []int) {
	for _, thread := range threads {
		if c.seen[thread] || c.matches || c.undecided != nil {
			continue
		}
		c.seen[thread] = true
		switch in := c.program.instructions[thread]; {
		case thread == matched:
			c.matches = true
		case in.leaf == nil:
			c.follow(in.next)
		case in.leaf.Op() == syntax.OpClass:
			c.readers = append(c.readers, thread)
		default:
			holds, decided := c.holds[keyOf(in.leaf)]
			if !decided {
				c.undecided = in.leaf
			} else if holds {
				c.follow(in.next)
			}
		}
	}
}

// after returns the threads that are left after a character, in order.
func (c *closure) after(char rune) []int {
	var threads []int
	for _, thread := range c.readers {
		in := c.program.instructions[thread]
		if in.leaf.Set().Contains(char) {
			threads = append(threads, in.next...)
		}
	}
	return threads
}
