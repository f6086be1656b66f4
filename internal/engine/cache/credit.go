package cache

import "github.com/bitlex/bitlex/internal/engine/tune"

// A state repays its building only if it is met again. So once a table is no longer
// small, states are bought with credit. Known steps earn it; bare ones earn a little,
// so that building is tried again later, and adds only a fraction to their cost.
const (
	newState  = 32
	knownByte = 4
	bareStep  = 1
	resumeAt  = 32 * newState // a lone state, with no edge to or from it, is of no use
	maxCredit = 8192 * newState
)

// Earn tells c that n bytes were read by known steps.
func (c *Cursor) Earn(n int) { c.earned += knownByte * int64(n) }

// Count tells the meter that n bytes were read.
func (c *Cursor) Count(n int) { c.table.Read(n) }

// Passed is Earn and Count.
func (c *Cursor) Passed(n int) {
	c.Earn(n)
	c.Count(n)
}

func (c *Cursor) deposit() {
	if room := maxCredit - c.table.credit.Load(); room > 0 {
		c.table.credit.Add(min(c.earned, room))
	}
	c.earned = 0
}

func (c *Cursor) free() bool {
	t := c.table
	return t.Eager || t.size.Load() < t.Limit()/16 && !t.Wiped()
}

// pays reports whether to build a state, if that takes more than the given credit.
func (c *Cursor) pays(credit int64) bool {
	t := c.table
	if t.credit.Load()+c.earned <= credit && !c.free() || t.spent() || !t.On(tune.Tables) {
		return false
	}
	c.deposit()
	return true
}
