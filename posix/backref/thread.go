package backref

import (
	"math/bits"
	"slices"
)

// A thread is what one way through the pattern has collected.
type thread struct {
	index []int // as for a match; never changed in place
	extra int   // the empty rounds that repeats have ended on without need
}

// set returns t with the offsets from slot from to slot to set.
func (m *matcher) set(t thread, from, to, offset int) thread {
	if slices.ContainsFunc(t.index[from:to], func(old int) bool { return old != offset }) {
		m.spend(len(t.index) / 16)
		t.index = slices.Clone(t.index)
		for i := from; i < to; i++ {
			t.index[i] = offset
		}
	}
	return t
}

// covers reports whether t, which is earlier, is as good as u before frame f.
func (t thread) covers(u thread, f *frame) bool {
	for live := f.live; live != 0; live &= live - 1 {
		if g := bits.TrailingZeros16(uint16(live)); [2]int(t.index[2*g:]) != [2]int(u.index[2*g:]) {
			return false
		}
	}
	return t.extra <= u.extra
}

// A meeting is a thread at a frame.
type meeting struct {
	thread
	frame   *frame
	resumed bool // it has just ended what comes before, and so may end the frame too
}

// An identity is all that the future of a thread depends on.
type identity struct {
	frame   *frame
	resumed bool
	spans   [2 * 9]uint32 // from the start of the match
}

func (m *matcher) identify(f *frame, t thread) (id identity) {
	id.frame = f
	for live := f.live; live != 0; live &= live - 1 {
		g := bits.TrailingZeros16(uint16(live))
		id.spans[2*g-2], id.spans[2*g-1] = uint32(max(t.index[2*g]-m.start, -1)), uint32(max(t.index[2*g+1]-m.start, -1))
	}
	return id
}

// first reports whether t is the best so far to reach f in this step. An earlier thread with the
// same future wins, unless it has more extra rounds.
func (m *matcher) first(f *frame, t thread, resumed bool) bool {
	for i := range m.few {
		if u := &m.few[i]; u.frame == f && u.resumed == resumed && u.covers(t, f) {
			return false
		}
	}
	if len(m.few) < 8 {
		m.few = append(m.few, meeting{t, f, resumed})
		return m.spend(1)
	}
	id := m.identify(f, t)
	id.resumed = resumed
	if extra, met := m.met[id]; met && extra <= t.extra || !m.spend(1) {
		return false
	}
	m.met[id] = t.extra
	return true
}

// distinct drops the ends from index base on that an earlier one is as good as, before frame f.
func (m *matcher) distinct(f *frame, base int) {
	kept := m.ends[:base]
	for _, t := range m.ends[base:] {
		if m.spend(len(kept)-base) && !slices.ContainsFunc(kept[base:], func(u thread) bool { return u.covers(t, f) }) {
			kept = append(kept, t)
		}
	}
	m.ends = kept
}
