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
	slots := p.slots()
	if dst != nil {
		longer := slices.Grow(dst, slots)[:len(dst)+slots]
		matched := p.Submatches(longer[len(dst):], s, 0)
		if matched {
			return longer
		}
		return dst
	}
	if slots > usualSlots {
		return p.submatchesInSlab(s)
	}
	// Many texts have no match, and those need no slab.
	var room [usualSlots]int
	found := room[:slots]
	if !p.Submatches(found, s, 0) {
		return nil
	}
	slab := offsetSlabs.Get().(*slab[int])
	offsets := slab.room(slots)
	slab.take(slots)
	offsetSlabs.Put(slab)
	copy(offsets, found)
	return offsets
}

// submatchesInSlab is AppendSubmatches for a caller with no slice, and for any number of groups.
func (p *Parser) submatchesInSlab(s *term.Span) (offsets []int) {
	slab := offsetSlabs.Get().(*slab[int])
	room := slab.room(p.slots())
	if p.Submatches(room, s, 0) {
		slab.take(len(room))
		offsets = room
	}
	offsetSlabs.Put(slab)
	return offsets
}

// Submatches is AppendSubmatches into a slice of the right length, with base added to each
// offset that is set. It reports whether there is a match.
func (p *Parser) Submatches(offsets []int, s *term.Span, base int) bool {
	w := p.walker.Load()
	if w == nil && p.walkerPays() {
		w = p.newWalker()
	}
	if w != nil {
		if outcome := w.Submatches(offsets, s, base); outcome != walk.GaveUp {
			return outcome == walk.Matched
		}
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
