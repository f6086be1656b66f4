package cache

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/bitlex/bitlex/internal/model/term"
)

// A table holds the states of an Automaton in one epoch.
type table struct {
	automaton *Automaton
	budget    *Budget
	epoch     *epoch
	account   *account // This is the epoch's, copied to spare each search a load.
	machine   Machine

	stride Index // A row has so many transitions.
	width  Index // This is how far its key lies past its first transition.
	starts Index // The IDs of the start states are listed from here on.
	words  atomic.Pointer[Words]
	sparse atomic.Pointer[sparseMap]
	size   atomic.Int64 // This is the bytes of words, sparse and index together.

	mu    sync.Mutex // It guards all writing to words and sparse, and the fields below.
	used  Index      // The words from here on are free.
	index stateIndex

	sparseCount Index // This counts the sparse transitions.
	sparseRow   Index // The latest of them lies in this row.
}

const wordBytes = 4

func newTable(a *Automaton, e *epoch) *table {
	t := &table{automaton: a, budget: a.Budget, epoch: e, account: e.account, machine: a.NewMachine(&e.bytes)}
	t.stride = columnsOf(a.Alphabet, a.Budget.Settings.Thresholds().WideColumns)
	t.width = t.stride * a.Layout.wordsPerTransition()
	t.starts = firstCached + t.stride // This is past the rows of the uncached states.
	if a.Layout.Notes {
		t.starts = t.width // ID 0 is no state, but has notes.
	}
	t.words.Store(new(Words))
	t.sparse.Store(&emptySparseMap)
	t.allocate(int(t.starts) + a.Layout.Starts)
	return t
}

func (s Layout) wordsPerTransition() Index {
	switch {
	case s.Notes:
		return 4
	case s.Records:
		return 3
	case s.Labels:
		return 2
	}
	return 1
}

func (t *table) current() Words { return *t.words.Load() }

func (t *table) spent() bool { return t.budget.spentIn(t.epoch) }

func (t *table) charge(bytes int) {
	t.size.Add(int64(bytes))
	t.epoch.bytes.Add(int64(bytes))
}

// allocate returns the current words, and the index in them of n more that are zero.
func (t *table) allocate(n int) (Words, Index) {
	at := t.used
	t.used += Index(n)
	if int(t.used) > len(t.current()) {
		t.grow()
	}
	return t.current(), at
}

// leastSpareRows is how many rows a table that grows makes room for, at least.
const leastSpareRows = 4

// grow copies the words to a slice half as large again, but takes for its spare room no more
// than half of what the budget has left.
func (t *table) grow() {
	wordsLeft := (t.budget.Limit() - t.epoch.bytes.Load()) / wordBytes
	spare := min(int64(t.used/2+leastSpareRows*t.width), wordsLeft/2)
	// Unlike make, slices.Grow tells how much the allocator has really given.
	grown := slices.Grow(Words(nil), int(t.used)+int(max(spare, 0)))
	grown = grown[:cap(grown)]
	old := t.current()
	copy(grown, old)
	t.charge(wordBytes * (len(grown) - len(old)))
	t.words.Store(&grown)
}

func (t *table) key(w Words, q StateID) []int32 {
	length := w[q-keyLengthBefore]
	return w[q+t.width:][:length]
}

// A stateIndex finds states by their keys. It is a hash table with open addressing.
type stateIndex struct {
	slots  []slot // Their number is a power of two.
	states int
}

type slot struct {
	hash  uint32
	state StateID // It is 0 in a free slot.
}

const (
	slotBytes  = 8
	leastSlots = 16
)

func (x *stateIndex) slot(probe uint32) *slot { return &x.slots[probe&uint32(len(x.slots)-1)] }

// crowded reports whether three quarters of the slots of a hash table are taken.
func crowded(taken, slots int) bool { return 4*taken >= 3*slots }

// double returns the number of slots that it has added.
func (x *stateIndex) double() int {
	old := x.slots
	x.slots = make([]slot, max(leastSlots, 2*len(old)))
	for _, s := range old {
		if s.state == 0 {
			continue
		}
		probe := s.hash
		for x.slot(probe).state != 0 {
			probe++
		}
		*x.slot(probe) = s
	}
	return len(x.slots) - len(old)
}

// goldenRatio is an odd multiplier that spreads bits well.
const goldenRatio = 0x9E3779B97F4A7C15

func hashKey(key []int32) uint32 {
	sum := uint64(0)
	for _, k := range key {
		sum = sum*goldenRatio + uint64(k)
	}
	return uint32(term.Mix(sum, 0))
}

// intern returns the state with a key, and whether it had to be built. The caller holds t.mu.
func (t *table) intern(key []int32) (q StateID, built bool) {
	if crowded(t.index.states, len(t.index.slots)) {
		t.charge(slotBytes * t.index.double())
	}
	hash := hashKey(key)
	for probe := hash; ; probe++ {
		s := t.index.slot(probe)
		if s.state == 0 {
			*s = slot{hash, t.newState(key)}
			t.index.states++
			return s.state, true
		}
		if s.hash == hash && slices.Equal(t.key(t.current(), s.state), key) {
			return s.state, false
		}
	}
}

func (t *table) newState(key []int32) StateID {
	w, header := t.allocate(headerWords + int(t.width) + len(key))
	q := header + headerWords
	w[q-keyLengthBefore] = int32(len(key))
	copy(w[q+t.width:], key)
	t.budget.Settings.Meter.AddState()
	return q
}

// edge returns the edge whose transition has an index.
func (t *table) edge(w Words, at Index) Edge {
	e := Edge{Transition: w.Transition(at)}
	if e.Transition == Unknown {
		return e
	}
	if t.automaton.Layout.Labels {
		e.Label = w[at+t.stride]
	}
	if t.automaton.Layout.Records {
		e.Record = w[at+2*t.stride]
	}
	return e
}

// remember stores the step from q on a class, and reports whether it built a state for that.
func (t *table) remember(q StateID, class int, s *Step) (e Edge, built bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	at := t.place(q, class)
	if known := t.edge(t.current(), at); known.Transition != Unknown {
		return known, false // Another goroutine came first.
	}
	e = Edge{Transition: s.Flags &^ Loops, Label: s.Label}
	if !s.Flags.Has(Dead) {
		var next StateID
		next, built = t.intern(s.Next)
		e.Transition |= Transition(next)
	}
	if e.Transition.Next() == q && s.Flags.Has(Loops) {
		t.joinLoop(q, class, at, &e, s.Record)
	}
	if e.Record == 0 && len(s.Record) > 0 {
		w, record := t.allocate(len(s.Record))
		copy(w[record:], s.Record)
		e.Record = int32(record)
	}
	t.publish(at, e)
	return e, built
}

// publish writes an edge. The transition comes last, as it is what tells readers of the rest.
func (t *table) publish(at Index, e Edge) {
	w := t.current()
	if t.automaton.Layout.Labels {
		w[at+t.stride] = e.Label
	}
	if t.automaton.Layout.Records {
		w[at+2*t.stride] = e.Record
	}
	w.store(at, uint32(e.Transition))
}
