package machine

import (
	"slices"

	"github.com/bitlex/bitlex/values"
)

// slabs are where small results are cut from, so that many share an allocation.
type slabs struct {
	offsets  []int
	captures []values.Capture
	words    []uint64
}

// room returns the next n elements of a slab that is renewed size at a time. They
// stay in it until [take].
func room[T any](slab *[]T, n, size int) []T {
	if len(*slab) < n {
		*slab = make([]T, max(n, size))
	}
	return (*slab)[:n:n]
}

func take[T any](slab *[]T, n int) {
	if *slab = (*slab)[n:]; len(*slab) == 0 {
		*slab = nil
	}
}

// slabSize returns how many elements of the given size to allocate at once. A
// pattern that is used once pays for no more than it needs.
func (c *parseCache) slabSize(element int) int { return min(64*c.parses, 4096) / element }

// AppendSubmatches finds the longest match that starts where s does and lies within
// it, and appends the start and end of each group, from group 0.
func (p *Parser) AppendSubmatches(dst []int, s *Span) []int {
	c, slots := p.last.get(), 2*p.groups+2
	if dst == nil {
		if offsets := room(&c.offsets, slots, c.slabSize(8)); c.submatches(s, offsets) {
			take(&c.offsets, slots)
			dst = offsets
		}
	} else if more := slices.Grow(dst, slots)[:len(dst)+slots]; c.submatches(s, more[len(dst):]) {
		dst = more
	}
	c.put()
	return dst
}

func (c *parseCache) submatches(s *Span, offsets []int) bool {
	if c.useRegisters() {
		if matched, told := c.onePass(s, offsets); told {
			return matched
		}
	}
	if c.forward(s); c.best.at == noMatch {
		return false
	}
	for i := range offsets {
		offsets[i] = -1
	}
	offsets[0], offsets[1] = s.Start, c.best.at
	if older := c.winner(); older != nil {
		for _, e := range older.allEvents() {
			apply(c.groups, offsets, e.mark, e.at, -1)
		}
	}
	for _, k := range slices.Backward(c.picked) {
		for _, mark := range c.marksOf(k.effect) {
			apply(c.groups, offsets, mark, k.at, -1)
		}
	}
	return true
}

// Captures is like AppendSubmatches, but returns every round, with group 0 the root.
// Names are those of the groups.
func (p *Parser) Captures(s Span, names []string) (values.Capture, bool) {
	c := p.all.get()
	defer c.put()
	if c.forward(&s); c.best.at == noMatch {
		return values.Capture{}, false
	}
	c.stack, c.top = append(c.stack[:0], round{start: s.Start}), 0
	older := c.winner().allEvents()
	marks := len(older)
	for _, k := range c.picked {
		marks += int(k.n)
	}
	slab := room(&c.captures, marks/2, c.slabSize(64))
	take(&c.captures, len(slab))
	for _, e := range older {
		c.capture(e.mark, e.at, slab, names)
	}
	for i := len(c.picked) - 1; i >= 0; i-- {
		for _, mark := range c.marksOf(c.picked[i].effect) {
			c.capture(mark, c.picked[i].at, slab, names)
		}
	}
	c.capture(1, c.best.at, slab, names)
	all := values.Capture{Start: s.Start, End: c.best.at, Children: c.stack[0].children(slab)}
	if c.used = 0; cap(c.stack) > maxLog {
		c.stack = nil
	}
	return all, true
}

// rounds builds a tree of captures. Siblings wait on the stack until their parent
// closes, and then move to a slab.
type rounds struct {
	stack []round
	top   int // the round that is open
	used  int // of the slab
}

type round struct{ group, start, end, parent, from, to int }

func (r *round) children(slab []values.Capture) []values.Capture {
	if r.from == r.to {
		return nil
	}
	return slab[r.from:r.to:r.to]
}

// capture opens or closes a round.
func (rs *rounds) capture(mark int32, at int, slab []values.Capture, names []string) {
	if mark%2 == 0 {
		rs.stack = append(rs.stack, round{})
		r := &rs.stack[len(rs.stack)-1]
		r.group, r.start, r.parent, rs.top = int(mark/2), at, rs.top, len(rs.stack)-1
		return
	}
	r := &rs.stack[rs.top]
	r.end, r.from = at, rs.used
	for i := rs.top + 1; i < len(rs.stack); i, rs.used = i+1, rs.used+1 {
		child, c := &rs.stack[i], &slab[rs.used]
		// Storing no pointer that is nil spares the collector's barrier.
		if c.Group, c.Start, c.End = child.group, child.start, child.end; names[child.group] != "" {
			c.Name = names[child.group]
		}
		if children := child.children(slab); children != nil {
			c.Children = children
		}
	}
	r.to, rs.stack, rs.top = rs.used, rs.stack[:rs.top+1], r.parent
}
