package recognise

import (
	"encoding/binary"
	"slices"
	"sync/atomic"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/automata/cache"
)

// A Memo keeps repeated passes over one text linear, after Reps (1998). The zero Memo is empty.
//
// To take the longest match again and again is quadratic if each pass reads far beyond the place
// where the next one begins. Take a*b|a on a long run of a. The first pass reads to the end in the
// hope of a b, and matches one a. The second would do the same from one byte further on.
//
// But what becomes of a thread depends only on the text ahead of it. So a pass that has read far
// in vain leaves its outcome at checkpoints along the way: here, that the thread a*b fails from
// each of them. The second pass comes to the first checkpoint with only that thread, and stops.
//
// The invariant is that whatever is stored at a checkpoint is what a pass with those threads would
// find by reading on from there. A thread that fails costs one bit at each checkpoint.
type Memo struct {
	Base int // Base is the offset, in the whole input, of the text that passes are given.
	// AnyOrder says that a pass may begin before an earlier one did. Only [Memo.Forget] then forgets.
	AnyOrder bool

	// Checkpoints are numbered from the start of the whole input.
	from   int // This is the first checkpoint of blocks[0], and a multiple of blockCheckpoints.
	to     int // No checkpoint from this one on holds anything.
	blocks []block

	// A wipe of the cache changes the IDs of threads, so the memo has a machine of its own to
	// give them IDs that last.
	names   namer
	key     []int32 // This is the scratch of Cursor.nameThreads.
	threads []int32 // This is the result of the last call of Cursor.nameThreads.
}

// A namer is any machine of this package.
type namer interface {
	cache.Machine
	// names appends the names of a key's threads to an empty list. Two keys with equal lists go on alike.
	// A negative name is no thread, but a note on those after it.
	names(dst, key []int32) []int32
	// unbounded reports whether a thread may match texts of any length.
	unbounded(name int32) bool
}

const (
	// mutedNote says that some threads may accept without a sign of it: see package ordered.
	mutedNote = -1
	firstNote = -2 // The other notes count down from here.
)

// gap is the bytes between checkpoints. Each stands at the first character that starts at or after
// a multiple of it. A smaller gap would stop a pass sooner, but interrupt its inner loop more often.
const gap = 32

// Far is how much a pass may read in vain without being remembered. A later pass must read up to
// a gap to reach a checkpoint, so a memo of less could save little.
const Far = 2 * gap

// checkpointAfter returns the number of the first checkpoint past an offset of the text.
func (m *Memo) checkpointAfter(offset int) int { return (m.Base+offset)/gap + 1 }

// offsetOf returns the offset in the text at which checkpoint n is due.
func (m *Memo) offsetOf(n int) int { return n*gap - m.Base }

// blockOf returns the block of checkpoint n, which must have one.
func (m *Memo) blockOf(n int) *block { return &m.blocks[(n-m.from)/blockCheckpoints] }

// Empty reports whether the memo has nothing for a pass that begins at from.
func (m *Memo) Empty(from int) bool { return m.to == 0 || m.checkpointAfter(from) >= m.to }

// Covers reports whether the memo may have something for the first steps from offset from.
func (m *Memo) Covers(from int) bool { return !m.Empty(from) && m.checkpointAfter(from) >= m.from }

// Reset empties m.
func (m *Memo) Reset() {
	m.Base = 0
	if m.names != nil { // A memo that was never used has nothing else to clear.
		*m = Memo{}
	}
}

// nameThreads leaves the threads of p in m.threads, under the memo's own IDs.
func (c *Cursor) nameThreads(p *Pass, m *Memo) {
	if m.names == nil {
		m.names = c.recogniser.NewMachine(new(atomic.Int64)).(namer)
	}
	m.key = append(m.key[:0], c.Key(p.state)...)
	m.names.Adopt(c.Machine(), m.key)
	m.threads = m.names.names(m.threads[:0], m.key)
}

// StateName returns a name for the threads of p, which lasts until m is reset.
func (c *Cursor) StateName(p *Pass, m *Memo) string {
	c.nameThreads(p, m)
	name := make([]byte, 0, idBytes*len(m.threads))
	for _, id := range m.threads {
		name = binary.LittleEndian.AppendUint32(name, uint32(id))
	}
	return string(name)
}

// Continue is [Cursor.Advance], but stops early at an outcome that m knows.
func (c *Cursor) Continue(p *Pass, text string, limit int, m *Memo) {
	for !p.Done && !m.Empty(p.Pos) {
		n := max(m.checkpointAfter(p.Pos), m.from)
		due := m.offsetOf(n)
		if due > limit {
			break
		}
		c.Advance(p, text, due)
		atCheckpoint := !p.Done && p.Pos-due < utf8.UTFMax
		if atCheckpoint && !c.seeking(p) {
			c.nameThreads(p, m)
			m.recall(p, n)
		}
	}
	c.Advance(p, text, limit)
}

// recall ends p if checkpoint n has the outcome of m.threads.
func (m *Memo) recall(p *Pass, n int) {
	b := m.blockOf(n)
	if w := b.findWin(m.threads, n); w != nil {
		p.End = w.end - m.Base
		p.Tag = w.tag
		p.Done = true
		return
	}
	p.Done = b.allFail(m.threads, n)
}

// Remember records the outcome of the finished pass p for the passes that begin at offset next or
// later, if p read far past there. It repeats p to do so, which is why passes that back up little
// pay nothing. The pass cannot be used afterwards.
func (c *Cursor) Remember(p *Pass, text string, next int, m *Memo) {
	if p.Pos-next > Far {
		c.remember(p, text, next, m)
	}
}

func (c *Cursor) remember(p *Pass, text string, next int, m *Memo) {
	first := m.checkpointAfter(next)
	switch {
	case !m.AnyOrder || len(m.blocks) == 0:
		m.startAt(first)
	case first < m.from:
		// To double the blocks keeps a series of ever earlier passes linear.
		m.startAt(max(0, first-blockCheckpoints*len(m.blocks)))
	}
	var again Pass
	c.Begin(&again, p.start, p.before, p.from)
	for n := first; m.offsetOf(n) < p.Pos; n++ {
		c.Advance(&again, text, m.offsetOf(n))
		c.nameThreads(&again, m)
		if !slices.ContainsFunc(m.threads, m.names.unbounded) {
			return // The pattern bounds the rest of the pass.
		}
		m.extendTo(n)
		if again.Pos <= p.End {
			m.blockOf(n).addWin(m.threads, n, m.Base+p.End, p.Tag)
		} else if !slices.Contains(m.threads, mutedNote) {
			m.blockOf(n).addFailures(m.threads, n)
		}
	}
}

// Forget drops what m knows of the text before Base.
func (m *Memo) Forget() {
	if first := m.checkpointAfter(0); first > m.from {
		m.startAt(first)
	}
}

// startAt makes the block of checkpoint n the first one, and forgets any before it.
func (m *Memo) startAt(n int) {
	from := n - n%blockCheckpoints
	shift := (from - m.from) / blockCheckpoints
	switch {
	case len(m.blocks) == 0 || shift >= len(m.blocks):
		clear(m.blocks)
		m.blocks = m.blocks[len(m.blocks):]
		m.to = 0
	case shift >= 0:
		clear(m.blocks[:shift])
		m.blocks = m.blocks[shift:]
	default: // A scanner was sent back.
		m.blocks = slices.Insert(m.blocks, 0, make([]block, -shift)...)
	}
	m.from = from
}

// extendTo makes room for checkpoint n.
func (m *Memo) extendTo(n int) {
	m.to = max(m.to, n+1)
	for n >= m.from+blockCheckpoints*len(m.blocks) {
		m.blocks = append(m.blocks, block{})
	}
}
