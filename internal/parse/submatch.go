package parse

import (
	"slices"

	"github.com/bitlex/bitlex/internal/term"
)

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
