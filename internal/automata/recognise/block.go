package recognise

import (
	"cmp"
	"slices"
)

// A block holds what a [Memo] knows of some checkpoints in a row.
type block struct {
	failed []failure // These are sorted by thread.
	wins   []win     // Only trailing context makes these, as it gives back text that was matched.
}

// blockCheckpoints is the number of checkpoints in a block: one for each bit of a checkpointSet.
const blockCheckpoints = 64

// A checkpointSet holds some of the checkpoints of one block.
type checkpointSet uint64

func (s *checkpointSet) add(n int)     { *s |= 1 << (n % blockCheckpoints) }
func (s checkpointSet) has(n int) bool { return s&(1<<(n%blockCheckpoints)) != 0 }

// A failure says that a thread never accepts if it reads on from one of some checkpoints.
type failure struct {
	thread int32
	from   checkpointSet
}

// A win says where the longest match of some threads ends if they read on from one of some
// checkpoints, and with which tag.
type win struct {
	threads []int32
	from    checkpointSet
	end     int // This is an offset in the whole input.
	tag     int
}

// findFailure returns the index in b.failed where a thread is, or would be.
func (b *block) findFailure(thread int32) (i int, found bool) {
	return slices.BinarySearchFunc(b.failed, thread, func(f failure, thread int32) int {
		return cmp.Compare(f.thread, thread)
	})
}

// allFail reports whether each of some threads is known to fail from checkpoint n.
func (b *block) allFail(threads []int32, n int) bool {
	for _, thread := range threads {
		if thread < 0 {
			continue
		}
		i, found := b.findFailure(thread)
		if !found || !b.failed[i].from.has(n) {
			return false
		}
	}
	return true
}

func (b *block) addFailures(threads []int32, n int) {
	for _, thread := range threads {
		if thread < 0 {
			continue
		}
		i, found := b.findFailure(thread)
		if !found {
			b.failed = slices.Insert(b.failed, i, failure{thread: thread})
		}
		b.failed[i].from.add(n)
	}
}

// findWin returns the win of exactly these threads from checkpoint n, or nil.
func (b *block) findWin(threads []int32, n int) *win {
	for i := range b.wins {
		w := &b.wins[i]
		if w.from.has(n) && slices.Equal(w.threads, threads) {
			return w
		}
	}
	return nil
}

func (b *block) addWin(threads []int32, n, end, tag int) {
	for i := range b.wins {
		w := &b.wins[i]
		if w.end == end && w.tag == tag && slices.Equal(w.threads, threads) {
			w.from.add(n)
			return
		}
	}
	w := win{threads: slices.Clone(threads), end: end, tag: tag}
	w.from.add(n)
	b.wins = append(b.wins, w)
}
