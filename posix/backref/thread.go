package backref

import "slices"

// unset is the start and the end of a group that has not matched.
const unset = -1

// A thread is what one way through the pattern has collected.
type thread struct {
	// offsets holds the start and the end of each group. Threads share it, so it never changes.
	offsets []int
	// extraRounds counts the empty rounds that repeats have ended on without need. Fewer is better.
	extraRounds int
}

func (t thread) span(group int) (start, end int) { return t.offsets[2*group], t.offsets[2*group+1] }

// withOffsets returns t with each of offsets[from:to] set to one value.
func (m *matcher) withOffsets(t thread, from, to, value int) thread {
	differs := func(old int) bool { return old != value }
	if !slices.ContainsFunc(t.offsets[from:to], differs) {
		return t
	}
	m.spend(len(t.offsets) / offsetsPerStep)
	t.offsets = slices.Clone(t.offsets)
	for i := from; i < to; i++ {
		t.offsets[i] = value
	}
	return t
}

// covers reports whether t, which is earlier, is as good as u before frame f.
func (t thread) covers(u thread, f *frame) bool {
	for live := f.live; live != 0; live = live.withoutLeast() {
		slot := 2 * live.least()
		if [2]int(t.offsets[slot:]) != [2]int(u.offsets[slot:]) {
			return false
		}
	}
	return t.extraRounds <= u.extraRounds
}

// distinct drops each of m.ends[base:] that an earlier one covers before frame f.
func (m *matcher) distinct(f *frame, base int) {
	kept := m.ends[:base]
	for _, t := range m.ends[base:] {
		earlier := kept[base:]
		if !m.spend(len(earlier)) {
			continue
		}
		covered := slices.ContainsFunc(earlier, func(u thread) bool { return u.covers(t, f) })
		if !covered {
			kept = append(kept, t)
		}
	}
	m.ends = kept
}
