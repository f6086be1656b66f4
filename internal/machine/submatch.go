package machine

import "slices"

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
	for _, e := range c.winner().allEvents() {
		apply(c.groups, offsets, e.mark, e.at, -1)
	}
	for _, k := range slices.Backward(c.picked) {
		for _, mark := range c.marksOf(k.effect) {
			apply(c.groups, offsets, mark, k.at, -1)
		}
	}
	return true
}
