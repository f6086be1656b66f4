package dfa

import (
	"slices"

	"github.com/bitlex/bitlex/internal/model/term"
)

// lists numbers lists of integers from 1. It is a hash table with linear probing, and must be
// Reset before use.
type lists struct {
	keys  []int32    // keys holds all the lists, end to end.
	ends  []int32    // ends holds a 0, and then where each list ends in keys.
	slots []listSlot // The number of slots is a power of two, and at most half are in use.
}

// A listSlot is free if its id is 0.
type listSlot struct{ hash, id uint32 }

const (
	leastSlots = 64
	// goldenRatio is 2^64 divided by the golden ratio. Its multiples spread evenly over a word.
	goldenRatio = 0x9E3779B97F4A7C15
)

// Reset empties the table and keeps its memory.
func (t *lists) Reset() {
	clear(t.slots)
	t.keys = t.keys[:0]
	t.ends = append(t.ends[:0], 0)
}

// List returns the list with the given number.
func (t *lists) List(id uint32) []int32 { return t.keys[t.ends[id-1]:t.ends[id]] }

// Intern returns the number of a list, and whether it is new.
func (t *lists) Intern(key []int32) (id uint32, fresh bool) {
	if 2*len(t.ends) > len(t.slots) {
		t.grow()
	}
	sum := uint64(0)
	for _, k := range key {
		sum = sum*goldenRatio + uint64(k)
	}
	hash := uint32(term.Mix(sum, uint64(len(key))))
	for i := hash; ; i++ {
		slot := t.slot(i)
		if slot.id == 0 {
			*slot = listSlot{hash, uint32(len(t.ends))}
			t.keys = append(t.keys, key...)
			t.ends = append(t.ends, int32(len(t.keys)))
			return slot.id, true
		}
		if slot.hash == hash && slices.Equal(t.List(slot.id), key) {
			return slot.id, false
		}
	}
}

// slot returns slot number i, counting around the end of the table.
func (t *lists) slot(i uint32) *listSlot { return &t.slots[i&uint32(len(t.slots)-1)] }

func (t *lists) grow() {
	old := t.slots
	t.slots = make([]listSlot, max(leastSlots, 2*len(old)))
	for _, slot := range old {
		if slot.id == 0 {
			continue
		}
		i := slot.hash
		for t.slot(i).id != 0 {
			i++
		}
		*t.slot(i) = slot
	}
}
