package parse

import (
	"slices"
	"sync"

	"github.com/bitlex/bitlex/internal/engine/walk"
	"github.com/bitlex/bitlex/internal/term"
)

// offsetSlabs holds the slabs from which callers with no slice of their own get one.
var offsetSlabs = sync.Pool{New: func() any { return new(slab[int]) }}

// AppendSubmatches finds the best match that starts where s does and lies within it, and
// appends the start and end of each group, from group 0.
func (p *Parser) AppendSubmatches(dst []int, s *term.Span) []int {
	slots := 2*p.expr.NumGroups() + 2
	if dst != nil {
		longer := slices.Grow(dst, slots)[:len(dst)+slots]
		if p.Submatches(longer[len(dst):], s, 0) {
			return longer
		}
		return dst
	}
	slab := offsetSlabs.Get().(*slab[int])
	offsets := slab.room(slots)
	if p.Submatches(offsets, s, 0) {
		slab.take(slots)
		dst = offsets
	}
	offsetSlabs.Put(slab)
	return dst
}

// Submatches is AppendSubmatches into a slice of the right length, with base added to each
// offset that is set. It reports whether there is a match.
func (p *Parser) Submatches(offsets []int, s *term.Span, base int) bool {
	outcome := p.theWalker().Submatches(offsets, s, base)
	if outcome != walk.GaveUp {
		return outcome == walk.Matched
	}
	c := p.open(lastRounds)
	matched := c.submatches(s, offsets)
	c.close()
	for i, offset := range offsets {
		if offset >= 0 {
			offsets[i] = base + offset
		}
	}
	return matched
}

func (c *pass) submatches(s *term.Span, offsets []int) bool {
	if c.useRegisters() {
		if matched, told := c.onePass(s, offsets); told {
			return matched
		}
	}
	if c.forward(s); c.best.at == noMatch {
		return false
	}
	c.lastRounds(offsets, c.winner())
	offsets[0], offsets[1] = s.Start, c.best.at
	return true
}

// lastRounds sets offsets to those of older, changed by the moves in c.picked.
func (c *pass) lastRounds(offsets []int, older *past) []int {
	for i := range offsets {
		offsets[i] = -1
	}
	if older != nil {
		copy(offsets, older.offsets)
	}
	for _, k := range slices.Backward(c.picked) {
		for _, mark := range c.marks(k.place) {
			apply(c.groups, offsets, mark, k.at, -1)
		}
	}
	return offsets
}
