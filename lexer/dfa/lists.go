package dfa

import (
	"slices"

	"github.com/bitlex/bitlex/internal/term"
)

// lists numbers lists of integers from 1. It must be Reset before use.
type lists struct {
	keys  []int32 // all the lists, end to end
	ends  []int32 // of each list in keys
	slots []listSlot
}

type listSlot struct{ hash, id uint32 }

// Reset empties the table and keeps its memory.
func (t *lists) Reset() {
	clear(t.slots)
	t.keys, t.ends = t.keys[:0], append(t.ends[:0], 0)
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
		sum = sum*0x9E3779B97F4A7C15 + uint64(k)
	}
	hash := uint32(term.Mix(sum, uint64(len(key))))
	for i := hash; ; i++ {
		slot := &t.slots[i&uint32(len(t.slots)-1)]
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

func (t *lists) grow() {
	old := t.slots
	t.slots = make([]listSlot, max(64, 2*len(old)))
	for _, slot := range old {
		for i := slot.hash; slot.id != 0; i++ {
			if free := &t.slots[i&uint32(len(t.slots)-1)]; free.id == 0 {
				*free = slot
				break
			}
		}
	}
}
