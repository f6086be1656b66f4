package recognise

import (
	"cmp"
	"slices"
	"sync/atomic"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/engine/cache"
)

// A Memo keeps repeated runs over one text linear, after Reps (1998).
//
// Taking the longest match again and again is quadratic where each run reads
// far past the place where the next one begins, as with a*b|a on a long run of
// a. So such a run leaves its outcome at checkpoints along the way, and a later
// run that reaches one with the same threads stops there. A thread costs a bit at
// each checkpoint. The zero Memo is empty.
type Memo struct {
	Base    int     // the offset in the whole input of the text that runs are given
	from    int     // the number of the first checkpoint of blocks[0]
	to      int     // past the last checkpoint that has anything
	blocks  []block // each for 64 checkpoints
	names   namer   // numbers the threads, so that they outlive a wipe
	threads []int32 // scratch
}

// A namer is a machine of this package.
type namer interface {
	cache.Machine
	loops(thread int32) bool // it may match texts of any length
}

// gap is the bytes between checkpoints. Each stands at the first character that
// starts at or after a multiple of it.
const gap = 32

// Far is how much a run may read in vain without being remembered.
const Far = 2 * gap

type block struct {
	failed []failure // sorted
	wins   []win     // only trailing context reads past an accept and comes back
}

// A failure is a thread that never accepts from some checkpoints on.
type failure struct {
	thread int32
	points uint64
}

type win struct {
	threads  []int32
	points   uint64
	end, tag int
}

func (b *block) find(thread int32) (int, bool) {
	return slices.BinarySearchFunc(b.failed, thread, func(f failure, thread int32) int { return cmp.Compare(f.thread, thread) })
}

// Empty reports whether the memo has nothing for a run that begins at from.
func (m *Memo) Empty(from int) bool { return m.to == 0 || (m.Base+from)/gap+1 >= m.to }

// Covers reports whether the memo may have something for the first steps from offset from.
func (m *Memo) Covers(from int) bool { return !m.Empty(from) && (m.Base+from)/gap+1 >= m.from }

// Reset empties m.
func (m *Memo) Reset() {
	if m.Base = 0; m.names != nil {
		*m = Memo{}
	}
}

// name leaves the threads of r in m.threads.
func (c *Cursor) name(r *Pass, m *Memo) {
	running := c.Machine()
	if m.names == nil {
		m.names = c.recogniser.NewMachine(new(atomic.Int64)).(namer)
	}
	key := append(m.threads[:0], c.Key(r.state)...)
	m.names.Adopt(running, key)
	m.threads = slices.DeleteFunc(append(key[:0], key[keyHeader:]...), func(id int32) bool { return id == endGroup })
	slices.Sort(m.threads)
}

// Continue is [Cursor.Advance], but stops early at an outcome that m knows.
func (c *Cursor) Continue(r *Pass, text string, limit int, m *Memo) {
	for !r.Done && !m.Empty(r.Pos) {
		n := max((m.Base+r.Pos)/gap+1, m.from)
		at := n*gap - m.Base
		if at > limit {
			break
		}
		if c.Advance(r, text, at); !r.Done && r.Pos-at < utf8.UTFMax && c.Key(r.state)[keySeeker] == noSeeker {
			c.name(r, m)
			m.recall(r, &m.blocks[(n-m.from)/64], 1<<(n%64))
		}
	}
	c.Advance(r, text, limit)
}

func (m *Memo) recall(r *Pass, b *block, point uint64) {
	for _, w := range b.wins {
		if w.points&point != 0 && slices.Equal(w.threads, m.threads) {
			r.End, r.Tag, r.Done = w.end-m.Base, w.tag, true
			return
		}
	}
	r.Done = !slices.ContainsFunc(m.threads, func(thread int32) bool {
		i, found := b.find(thread)
		return !found || b.failed[i].points&point == 0
	})
}

// Remember records the outcome of the finished run r for the runs that begin at
// offset next or later, if r read far past there. It runs r again to do so,
// which is why runs that back up little pay nothing. R cannot be used after.
func (c *Cursor) Remember(r *Pass, text string, next int, m *Memo) {
	if r.Pos-next > Far {
		c.remember(r, text, next, m)
	}
}

func (c *Cursor) remember(r *Pass, text string, next int, m *Memo) {
	first := (m.Base+next)/gap + 1
	passed := min(max(first-m.from, 0)/64, len(m.blocks))
	clear(m.blocks[:passed])
	if m.blocks, m.from = m.blocks[passed:], m.from+64*passed; len(m.blocks) == 0 {
		m.from, m.to = first&^63, 0
	}
	if back := (m.from - first&^63) / 64; back > 0 { // A scanner was sent back.
		m.blocks, m.from = slices.Insert(m.blocks, 0, make([]block, back)...), first&^63
	}
	var again Pass
	c.Begin(&again, r.start, r.before, r.from)
	for n := first; n*gap-m.Base < r.Pos; n++ {
		c.Advance(&again, text, n*gap-m.Base)
		if c.name(&again, m); !slices.ContainsFunc(m.threads, m.names.loops) {
			return // The pattern bounds the rest of the run.
		}
		for m.to = max(m.to, n+1); (n-m.from)/64 >= len(m.blocks); {
			m.blocks = append(m.blocks, block{})
		}
		if b := &m.blocks[(n-m.from)/64]; again.Pos <= r.End {
			b.win(win{m.threads, 1 << (n % 64), r.End + m.Base, r.Tag})
		} else {
			b.fail(m.threads, 1<<(n%64))
		}
	}
}

func (b *block) win(w win) {
	for i := range b.wins {
		if old := &b.wins[i]; old.end == w.end && old.tag == w.tag && slices.Equal(old.threads, w.threads) {
			old.points |= w.points
			return
		}
	}
	w.threads = slices.Clone(w.threads)
	b.wins = append(b.wins, w)
}

func (b *block) fail(threads []int32, point uint64) {
	for _, thread := range threads {
		i, found := b.find(thread)
		if !found {
			b.failed = slices.Insert(b.failed, i, failure{thread: thread})
		}
		b.failed[i].points |= point
	}
}
