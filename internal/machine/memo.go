package machine

import (
	"cmp"
	"slices"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/term"
)

// A Memo keeps repeated runs over one text linear, after Reps (1998).
//
// Taking the longest match again and again is quadratic where each run reads
// far past the place where the next one begins, as with a*b|a on a long run of
// a. So such a run leaves its outcome at checkpoints along the way, and a later
// run that reaches one with the same threads stops there. Checkpoints hold
// terms, not state names, so they outlive a wipe. The zero Memo is empty.
type Memo struct {
	Base   int // the offset in the whole input of the text that runs are given
	first  int // the number of points[0]
	points []checkpoint
}

// gap is the bytes between checkpoints. Each stands at the first character that
// starts at or after a multiple of it.
const gap = 32

// Far is how much a run may read in vain without being remembered.
const Far = 2 * gap

type checkpoint struct {
	failed []*term.Term // threads that never accept from here on, sorted by hash
	wins   []win        // only trailing context reads past an accept and comes back
}

type win struct {
	threads  []*term.Term
	end, tag int
}

// Empty reports whether the memo has nothing for a run that begins at from.
func (m *Memo) Empty(from int) bool { return (m.Base+from)/gap >= m.first+len(m.points)-1 }

// Continue is [Cache.Advance], but stops early at an outcome that m knows.
func (c *Cache) Continue(r *Run, text string, limit int, m *Memo) {
	for !r.Done && !m.Empty(r.Pos) {
		n := max((m.Base+r.Pos)/gap+1, m.first)
		at := n*gap - m.Base
		if at > limit {
			break
		}
		if c.Advance(r, text, at); !r.Done && r.Pos-at < utf8.UTFMax && c.key(r.state)[keySeeker] == 0 {
			c.recall(r, &m.points[n-m.first], m.Base)
		}
	}
	c.Advance(r, text, limit)
}

func (c *Cache) recall(r *Run, p *checkpoint, base int) {
	c.partial = c.appendTerms(c.partial[:0], r.state)
	for _, w := range p.wins {
		if slices.EqualFunc(w.threads, c.partial, term.Equal) {
			r.End, r.Tag, r.Done = w.end-base, w.tag, true
			return
		}
	}
	r.Done = !slices.ContainsFunc(c.partial, func(t *term.Term) bool {
		_, failed := p.find(t)
		return !failed
	})
}

func (p *checkpoint) find(t *term.Term) (int, bool) {
	i, found := slices.BinarySearchFunc(p.failed, t.Hash(), func(u *term.Term, hash uint64) int { return cmp.Compare(u.Hash(), hash) })
	return i, found && term.Equal(p.failed[i], t)
}

// Remember records the outcome of the finished run r for the runs that begin at
// offset next or later, if r read far past there. It runs r again to do so,
// which is why runs that back up little pay nothing. R cannot be used after.
func (c *Cache) Remember(r *Run, text string, next int, m *Memo) {
	if r.Pos-next > Far {
		c.remember(r, text, next, m)
	}
}

func (c *Cache) remember(r *Run, text string, next int, m *Memo) {
	first := (m.Base+next)/gap + 1
	passed := min(max(first-m.first, 0), len(m.points))
	clear(m.points[:passed])
	if m.points, m.first = m.points[passed:], m.first+passed; len(m.points) == 0 {
		m.first = first
	}
	again := c.Begin(r.start, r.before, r.from)
	for n := max(first, m.first); n*gap-m.Base < r.Pos; n++ {
		c.Advance(&again, text, n*gap-m.Base)
		if c.partial = c.appendTerms(c.partial[:0], again.state); !slices.ContainsFunc(c.partial, (*term.Term).Loops) {
			return // The pattern bounds the rest of the run.
		}
		if n-m.first >= len(m.points) {
			m.points = extend(m.points, n-m.first+1-len(m.points))
		}
		p := &m.points[n-m.first]
		if again.Pos <= r.End {
			p.wins = append(p.wins, win{slices.Clone(c.partial), r.End + m.Base, r.Tag})
			continue
		}
		for _, t := range c.partial {
			if i, found := p.find(t); !found {
				p.failed = slices.Insert(p.failed, i, t)
			}
		}
	}
}
