package machine

import (
	"slices"

	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

// A Stream returns its next character and that one's width, which is 0 at the end.
type Stream func() (c rune, width int)

func (next Stream) class(ab *term.Alphabet) (class, width int) {
	c, width := next()
	if width == 0 {
		return term.EdgeClass, 0
	}
	return ab.Class(c), width
}

// ExistsIn reports whether a stream holds a match.
func (f *Finder) ExistsIn(next Stream) bool {
	c, start := f.Get(), f.anywhere
	defer c.Put()
	if f.AtStart {
		start = f.anchored
	}
	r := c.Begin(start, f.Alphabet.SameSide[syntax.Edge], 0)
	for !r.Done && r.End < 0 {
		class, _ := next.class(f.Alphabet)
		c.Step(&r, class, 0)
	}
	return r.End >= 0
}

// registers are the submatches of one thread. Threads share offsets until they differ.
type registers struct {
	start   int
	offsets []int
}

// SubmatchesIn returns the submatches of the leftmost-longest match in a
// stream, or nil. It keeps no text and no log, so each thread carries its own
// offsets. A match that may begin here is one more branch, ranked last.
func (p *Parser) SubmatchesIn(next Stream, atStart bool) []int {
	c := p.last.get()
	defer c.put()
	fresh := slices.Repeat([]int{-1}, 2*p.groups+2)
	var branches []int32
	var threads, moved []registers
	var best registers
	end, before := -1, c.alphabet.SameSide[syntax.Edge]
	for at := 0; ; {
		if c.size() > c.budget {
			c.wipe(branches)
		}
		if end < 0 && (at == 0 || !atStart) {
			branches, threads = append(branches, c.branch(c.root)), append(threads, registers{at, fresh})
		}
		if len(branches) == 0 {
			break
		}
		class, width := next.class(c.alphabet)
		edge := len(c.moves)
		c.combine(branches, before, class)
		moves := c.moves[edge:]
		if m := moves[0]; m.parent != noParent {
			best, end = c.after(threads[m.parent], m.effect, at), at
		}
		if c.moves = c.moves[:edge]; width == 0 {
			break
		}
		branches, moved, moves = branches[:0], moved[:0], moves[1:]
		for _, b := range c.next[1:] {
			if end >= 0 && threads[moves[0].parent].start > best.start {
				break
			}
			for _, m := range moves[:c.branches[b].threads] {
				moved = append(moved, c.after(threads[m.parent], m.effect, at))
			}
			branches, moves = append(branches, b), moves[c.branches[b].threads:]
		}
		threads, moved, before, at = moved, threads, c.alphabet.Side[class], at+width
	}
	if end >= 0 {
		best.offsets[0], best.offsets[1] = best.start, end
	}
	return best.offsets
}

func (c *parseCache) after(r registers, e effect, at int) registers {
	if e.n != 0 {
		r.offsets = slices.Clone(r.offsets)
		for _, mark := range c.marksOf(e) {
			apply(c.groups, r.offsets, mark, at, -1)
		}
	}
	return r
}
