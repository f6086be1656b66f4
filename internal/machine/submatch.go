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
	stack    []values.Capture // scratch
	open     []int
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
	c.stack, c.open = c.stack[:0], c.open[:0]
	c.capture(0, s.Start, names)
	if older := c.winner(); older != nil {
		for _, e := range older.allEvents() {
			c.capture(e.mark, e.at, names)
		}
	}
	for _, k := range slices.Backward(c.picked) {
		for _, mark := range c.marksOf(k.effect) {
			c.capture(mark, k.at, names)
		}
	}
	c.capture(1, c.best.at, names)
	all := c.stack[0]
	if c.stack[0].Children = nil; cap(c.stack) > maxLog {
		c.stack = nil
	}
	return all, true
}

// capture opens or closes a group. Siblings wait on a stack until their parent
// closes, and then move to the slab.
func (c *parseCache) capture(mark int32, at int, names []string) {
	if mark%2 == 0 {
		c.open = append(c.open, len(c.stack))
		c.stack = append(c.stack, values.Capture{Group: int(mark / 2), Name: names[mark/2], Start: at})
		return
	}
	top := c.open[len(c.open)-1]
	if c.stack[top].End = at; len(c.stack) > top+1 {
		children := c.stack[top+1:]
		c.stack[top].Children = room(&c.captures, len(children), c.slabSize(64))
		take(&c.captures, copy(c.stack[top].Children, children))
		clear(children)
	}
	c.open, c.stack = c.open[:len(c.open)-1], c.stack[:top+1]
}
