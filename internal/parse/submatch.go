package parse

import (
	"slices"
	"sync"

	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/parse/walk"
)

// offsetSlabs holds the slabs from which callers with no slice of their own get one.
var offsetSlabs = sync.Pool{New: func() any { return new(slab[int]) }}

// usualSlots is the room kept on the stack for offsets, which is enough for most patterns.
const usualSlots = 12

// AppendSubmatches finds the best match that starts where s does and lies within it, and
// appends the start and end of each group, from group 0.
func (p *Parser) AppendSubmatches(dst []int, s *term.Span) []int {
	if p.lacksAnswers(s) {
		p.openAnswers(s)
		defer closeAnswers(s)
	}
	// Many texts have no match, and those need no memory but this.
	var room [usualSlots]int
	slots := p.slots()
	var found []int
	switch {
	case cap(dst)-len(dst) >= slots:
		found = dst[len(dst):][:slots]
	case slots <= len(room):
		found = room[:slots]
	default:
		return p.appendManySubmatches(dst, s)
	}
	outcome := p.theWalker().Submatches(found, s)
	if outcome == walk.NoMatch || outcome == walk.GaveUp && !p.submatchesByAutomaton(found, s) {
		return dst
	}
	if cap(dst)-len(dst) >= slots {
		return dst[:len(dst)+slots]
	}
	if dst != nil {
		return append(dst, found...)
	}
	slab := offsetSlabs.Get().(*slab[int])
	offsets := slab.room(slots)
	slab.take(slots)
	offsetSlabs.Put(slab)
	// These are too few to be worth the call that copy would make.
	for i := 1; i < len(found); i += 2 {
		offsets[i-1], offsets[i] = found[i-1], found[i]
	}
	return offsets
}

// appendManySubmatches is AppendSubmatches for offsets that fit neither in dst nor on the stack.
func (p *Parser) appendManySubmatches(dst []int, s *term.Span) []int {
	slab := offsetSlabs.Get().(*slab[int])
	found := slab.room(p.slots())
	switch matched := p.Submatches(found, s, 0); {
	case matched && dst == nil:
		slab.take(len(found))
		dst = found
	case matched:
		dst = append(dst, found...)
	}
	offsetSlabs.Put(slab)
	return dst
}

// Submatches is AppendSubmatches into a slice of the right length, with base added to each
// offset that is set. It reports whether there is a match.
func (p *Parser) Submatches(offsets []int, s *term.Span, base int) bool {
	if p.lacksAnswers(s) {
		p.openAnswers(s)
		defer closeAnswers(s)
	}
	outcome := p.theWalker().Submatches(offsets, s)
	if outcome == walk.NoMatch || outcome == walk.GaveUp && !p.submatchesByAutomaton(offsets, s) {
		return false
	}
	if base == 0 {
		return true
	}
	for i, offset := range offsets {
		if offset != unset {
			offsets[i] = base + offset
		}
	}
	return true
}

// submatchesByAutomaton fills the offsets where the text cannot guide the walk.
func (p *Parser) submatchesByAutomaton(offsets []int, s *term.Span) bool {
	effort := p.budget.Effort()
	c := p.openAfterWalk(lastRounds)
	matched := c.submatches(s, offsets)
	if spent := p.budget.Effort() - effort; spent > 0 {
		p.theWalker().AllowDetours(spent)
	}
	c.close()
	return matched
}

// submatches tries registers first, and the log if they cannot decide.
func (c *pass) submatches(s *term.Span, offsets []int) bool {
	if c.automaton.useRegisters() {
		matched, decided := c.matchByRegisters(s, offsets)
		if decided {
			return matched
		}
	}
	c.forward(s)
	if c.best.at == noMatch {
		return false
	}
	c.fillOffsets(offsets, c.traceBest())
	offsets[0] = s.Start
	offsets[1] = c.best.at
	return true
}

// fillOffsets sets offsets to those of older, changed by the moves in c.picked.
func (c *pass) fillOffsets(offsets []int, older *history) {
	for i := range offsets {
		offsets[i] = unset
	}
	if older != nil {
		copy(offsets, older.offsets)
	}
	for _, e := range slices.Backward(c.picked) {
		for _, t := range c.tags(e.place) {
			applyTag(c.automaton.groups, offsets, t, e.at, unset)
		}
	}
}
