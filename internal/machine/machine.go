// Package machine remembers derivatives.
//
// A [Recogniser] is the lazy automaton of plain derivatives: it finds where
// matches end and start. A [Parser] is the lazy automaton of annotated
// derivatives: it finds the bits, or the groups, of a match. Both are
// immutable and may be shared. What they remember is in a cache that one
// goroutine at a time takes from a pool, and that is wiped when it outgrows
// its budget. docs/architecture.md says why this is sound.
package machine

import (
	"slices"

	"github.com/bitlex/bitlex/internal/term"
)

// DefaultBudget is the bytes of cache that one running search may use.
const DefaultBudget = 8 << 20

// maxBudget keeps every offset into a cache within 32 bits, with room for flags.
const maxBudget = 1 << 30

// usable returns how much of a budget may be filled. The rest is for the spare
// capacity of growing slices.
func usable(budget int) int { return min(budget, maxBudget) / 4 * 3 }

// A state is named by the offset of its row in the table of transitions. No row
// is shorter than term.FirstClass, so these two name no state.
const (
	unknown = 0 // a transition not computed yet
	dead    = 1 // no continuation matches
)

// A stateTable numbers lists of integers from 1.
type stateTable struct {
	keys  []int32 // all the lists, end to end
	ends  []int32 // of each list in keys
	slots []stateSlot
}

type stateSlot struct{ hash, id uint32 }

func (t *stateTable) reset() {
	clear(t.slots)
	t.keys, t.ends = t.keys[:0], append(t.ends[:0], 0)
}

func (t *stateTable) size() int { return 4*len(t.keys) + 28*len(t.ends) }

func (t *stateTable) key(id uint32) []int32 { return t.keys[t.ends[id-1]:t.ends[id]] }

func (t *stateTable) intern(key []int32) (id uint32, fresh bool) {
	if 2*len(t.ends) > len(t.slots) {
		t.grow()
	}
	sum := uint64(0)
	for _, k := range key {
		sum = sum*0x9E3779B97F4A7C15 + uint64(k)
	}
	hash := uint32(term.Mix(sum, uint64(len(key))))
	for i := hash; ; i++ {
		slot := &t.slots[i&uint32(len(t.slots)-1)]
		if slot.id == 0 {
			*slot = stateSlot{hash, uint32(len(t.ends))}
			t.keys = append(t.keys, key...)
			t.ends = append(t.ends, int32(len(t.keys)))
			return slot.id, true
		}
		if slot.hash == hash && slices.Equal(t.key(slot.id), key) {
			return slot.id, false
		}
	}
}

func (t *stateTable) grow() {
	old := t.slots
	t.slots = make([]stateSlot, max(64, 2*len(old)))
	for _, slot := range old {
		for i := slot.hash; slot.id != 0; i++ {
			if free := &t.slots[i&uint32(len(t.slots)-1)]; free.id == 0 {
				*free = slot
				break
			}
		}
	}
}

// extend returns s with n more zero elements.
func extend[T any](s []T, n int) []T { return append(s, make([]T, n)...) }
