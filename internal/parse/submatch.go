package parse

import "slices"

// AppendSubmatches finds the best match that starts where s does and lies within
// it, and appends the start and end of each group, from group 0.
func (p *Parser) AppendSubmatches(dst []int, s *Span) []int {
	c := p.open(lastRounds)
	if slots := c.slots; dst == nil {
		if offsets := room(&c.offsets, slots, c.slabSize(8)); c.submatches(s, offsets) {
			take(&c.offsets, slots)
			dst = offsets
		}
	} else if more := slices.Grow(dst, slots)[:len(dst)+slots]; c.submatches(s, more[len(dst):]) {
		dst = more
	}
	c.close()
	return dst
}

func (c *pass) submatches(s *Span, offsets []int) bool {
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
