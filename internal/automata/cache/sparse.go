package cache

import (
	"slices"
	"sync/atomic"

	"github.com/bitlex/bitlex/internal/model/term"
)

// columnsOf returns how many classes have a transition in every row. Those are all of them, unless
// more than maxWide hold wide characters. Then they are those of single bytes, which come first.
func columnsOf(ab *term.Alphabet, maxWide int) Index {
	if len(ab.Wide) <= maxWide {
		return Index(ab.Len())
	}
	return Index(slices.Max(ab.ByteClass[:])) + 1
}

// Index returns the index of the transition from q on a class. If a sparse transition is not in
// c.Words, it returns that of one which is always Unknown.
func (c *Cursor) Index(q StateID, class int) Index {
	if Index(class) < c.table.stride {
		return q + Index(class)
	}
	return c.sparseIndex(q, class)
}

// Transition returns the transition from q on a class, as c.Words has it.
func (c *Cursor) Transition(q StateID, class int) Transition {
	return c.Words.Transition(c.Index(q, class))
}

func (c *Cursor) sparseIndex(q StateID, class int) Index {
	t := c.table
	_, at := t.sparse.Load().find(q, Index(class))
	lastWord := at + t.width - t.stride
	if at == 0 || int(lastWord) >= len(c.Words) {
		return q + term.WideClass
	}
	return at
}

// A sparseMap gives the index of the transition from a state on a class that has no column. It is a
// hash table with open addressing, whose length is a power of two. Like the words, it grows by
// copying, and readers take no lock.
type sparseMap []sparseSlot

type sparseSlot struct {
	at    atomic.Uint32 // It is 0 in a free slot, and is stored last.
	state StateID
	class Index
}

const sparseSlotBytes = 12

// emptySparseMap is that of every new table. It counts as crowded, so it is never written to.
var emptySparseMap = make(sparseMap, 1)

// find returns the slot of a transition and its index, or else the free slot where it belongs and 0.
func (m *sparseMap) find(q StateID, class Index) (*sparseSlot, Index) {
	slots := *m
	key := uint64(q)<<32 | uint64(class)
	key ^= key >> 19 // This lets the state reach the bits of the product that are used.
	for probe := int(key * goldenRatio >> 34); ; probe++ {
		s := &slots[probe&(len(slots)-1)]
		at := s.at.Load()
		if at == 0 || s.state == q && s.class == class {
			return s, at
		}
	}
}

func (m *sparseMap) put(q StateID, class, at Index) {
	s, _ := m.find(q, class)
	s.state = q
	s.class = class
	s.at.Store(at)
}

// doubled returns a copy of m with twice the slots.
func (m *sparseMap) doubled() *sparseMap {
	grown := make(sparseMap, 2*len(*m))
	for i := range *m {
		s := &(*m)[i]
		if at := s.at.Load(); at != 0 {
			grown.put(s.state, s.class, at)
		}
	}
	return &grown
}

// place returns the index of the transition from q on a class, and first makes room for it if it is
// sparse and new. The caller holds t.mu.
func (t *table) place(q StateID, class int) Index {
	if Index(class) < t.stride {
		return q + Index(class)
	}
	m := t.sparse.Load()
	if _, at := m.find(q, Index(class)); at != 0 {
		return at
	}
	if crowded(int(t.sparseCount)+1, len(*m)) {
		t.charge(sparseSlotBytes * len(*m))
		m = m.doubled()
		t.sparse.Store(m)
	}
	column := t.sparseCount % t.stride
	if column == 0 {
		_, t.sparseRow = t.allocate(int(t.width))
	}
	t.sparseCount++
	m.put(q, Index(class), t.sparseRow+column)
	return t.sparseRow + column
}
