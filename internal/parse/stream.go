package parse

import (
	"slices"

	"github.com/bitlex/bitlex/internal/cache"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

// SubmatchesIn returns the submatches of the leftmost match in a stream, or nil; without
// groups, only its bounds. It keeps no text and no log, so each thread carries its offsets.
func (p *Parser) SubmatchesIn(next term.Stream, atStart, groups bool) (best []int) {
	c := p.open(lastRounds)
	defer c.close()
	k, slots := seeking, 2
	if atStart {
		k = anchored
	}
	if groups {
		slots = c.slots
	}
	// The last offsets are those of a match that begins here.
	fresh := slices.Repeat([]int{-1}, slots)
	threads, moved := slices.Clone(fresh), []int(nil)
	after := func(to []int, m place, at int) []int {
		from := int(c.move(m).parent()) * slots
		if !groups {
			return append(to, threads[from], -1)
		}
		to = append(to, threads[from:from+slots]...)
		for _, mark := range c.marks(m) {
			apply(c.groups, to[len(to)-slots:], mark, at, -1)
		}
		return to
	}
	for q, at := c.start(k, c.Alphabet.SameSide[syntax.Edge]), 0; ; c.Forget() {
		class, width := c.Alphabet.Read(next)
		if c.Stale(q, class) {
			q = c.Renew(q)
		}
		e := c.Follow(q, class)
		if c.Count(width); e.Record >= 0 {
			c.Earn(1)
		}
		if threads[len(threads)-slots] = at; e.Cell&cache.Accepts != 0 {
			best = after(best[:0], place(e.Record), at)
			best[1] = at
		}
		if e.Cell&cache.Dead != 0 {
			return best
		}
		if e.Cell&cache.Logged != 0 || len(threads) != slots*int(e.Label+1) {
			moved = moved[:0]
			for i := range e.Label {
				moved = after(moved, place(e.Record).of(i), at)
			}
			threads, moved = append(moved, fresh...), threads
		}
		q, at = e.Cell.Row(), at+width
	}
}
