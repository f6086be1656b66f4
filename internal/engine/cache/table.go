package cache

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/bitlex/bitlex/internal/term"
)

// A Row names a state by the place of its cells, one for each class, in [Words].
type Row = uint32

// A Cell is a transition: the next Row under some flags, or Unknown. What happens
// before the character belongs to the transition, as $ and \b need to see it.
type Cell uint32

// The parts of a Cell.
const (
	Unknown Cell = 0
	RowBits Cell = 1<<28 - 1
	Logged  Cell = 1 << 28 // its Machine wants it noticed
	Loops   Cell = 1 << 29 // see Words.Loop
	Accepts Cell = 1 << 30 // the text may end before the character
	Dead    Cell = 1 << 31 // nothing can follow the character
)

// Plain reports whether c is known, and has no flag.
func (c Cell) Plain() bool { return c-1 < RowBits }

// Row returns the next state.
func (c Cell) Row() Row { return Row(c & RowBits) }

// Words are a table as it stood at some time. They hold no pointer, so the collector
// passes them over. A state is its loop, the length of its key, its cells, as many
// labels and records as its [Shape] asks for, and its key.
//
// Only cells, loops and notes ever change, atomically, and all that a cell refers to
// is written before it. A table grows by copying, so old Words merely know less.
type Words []int32

// Cell returns the cell at a Row plus a class.
func (w Words) Cell(at Row) Cell { return Cell(atomic.LoadInt32(&w[at])) }

func (w Words) store(at Row, c Cell) { atomic.StoreInt32(&w[at], int32(c)) }

// The places before a Row.
const loopAt, lengthAt = 1, 2

// A table holds the states of an Automaton in one epoch.
type table struct {
	*Automaton
	epoch         *epoch
	machine       Machine
	stride, width Row // the words of a row's cells, and of all the row
	starts        Row
	words         atomic.Pointer[Words]
	size          atomic.Int64

	mu     sync.Mutex // guards all writing
	used   Row
	slots  []slot // open addressing, by key
	states int
}

type slot struct {
	hash uint32
	row  Row
}

// A bare state is in no table. There are two, so that a step leaves its source
// readable, and their rows, which overlap, stay Unknown.
const bare, firstKept = lengthAt, bare + 2

// Kept reports whether q is in a table, and so may have known cells.
func Kept(q Row) bool { return q >= firstKept }

func (t *table) init() {
	t.stride = Row(t.Alphabet.Len())
	switch t.width = t.stride; {
	case t.Notes:
		t.width *= 4
	case t.Records:
		t.width *= 3
	case t.Labels:
		t.width *= 2
	}
	t.starts = firstKept + t.stride
	if t.Notes {
		t.starts = t.width // Row 0 has notes.
	}
	t.words.Store(new(Words))
	t.take(int(t.starts) + t.Starts)
}

func (t *table) charge(bytes int) {
	t.size.Add(int64(bytes))
	t.epoch.bytes.Add(int64(bytes))
}

// spent leaves a margin for the step that finds the budget nearly gone.
func (t *table) spent() bool { return t.epoch.bytes.Load() > t.Limit()-t.Limit()/16 }

// take returns the place of n more words, which are zero.
func (t *table) take(n int) (Words, Row) {
	w, at := *t.words.Load(), t.used
	if t.used += Row(n); int(t.used) > len(w) {
		ahead := min(int64(t.used/2+4*t.width), (t.Limit()-t.epoch.bytes.Load())/8)
		grown := slices.Grow(Words(nil), int(t.used)+int(max(ahead, 0)))
		grown = grown[:cap(grown)]
		copy(grown, w)
		t.charge(4 * (len(grown) - len(w)))
		t.words.Store(&grown)
		w = grown
	}
	return w, at
}

func (t *table) key(w Words, q Row) []int32 { return w[q+t.width:][:w[q-lengthAt]] }

// state returns the row of a key, and whether it had to be built.
func (t *table) state(key []int32) (q Row, fresh bool) {
	if 4*t.states >= 3*len(t.slots) {
		t.rehash()
	}
	sum := uint64(0)
	for _, k := range key {
		sum = sum*0x9E3779B97F4A7C15 + uint64(k)
	}
	w, hash := *t.words.Load(), uint32(term.Mix(sum, 0))
	for i := hash; ; i++ {
		s := &t.slots[i&uint32(len(t.slots)-1)]
		if s.row == 0 {
			w, q = t.take(lengthAt + int(t.width) + len(key))
			q += lengthAt
			w[q-lengthAt] = int32(copy(w[q+t.width:], key))
			if *s, t.states = (slot{hash, q}), t.states+1; t.Meter != nil {
				t.Meter.States++
			}
			return q, true
		}
		if s.hash == hash && slices.Equal(t.key(w, s.row), key) {
			return s.row, false
		}
	}
}

func (t *table) rehash() {
	old := t.slots
	t.slots = make([]slot, max(16, 2*len(old)))
	t.charge(8 * (len(t.slots) - len(old)))
	for _, s := range old {
		for i := s.hash; s.row != 0; i++ {
			if free := &t.slots[i&uint32(len(t.slots)-1)]; free.row == 0 {
				*free = s
				break
			}
		}
	}
}

func (t *table) edge(w Words, at Row) (e Edge) {
	if e.Cell = w.Cell(at); e.Cell != Unknown && t.Labels {
		if e.Label = w[at+t.stride]; t.Records {
			e.Record = w[at+2*t.stride]
		}
	}
	return e
}

// keep remembers the step from q on a class, and reports whether it built a state.
func (t *table) keep(q Row, class int, s *Step) (e Edge, fresh bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	at := q + Row(class)
	if e = t.edge(*t.words.Load(), at); e.Cell != Unknown {
		return e, false // Another goroutine came first.
	}
	if e = (Edge{Cell: s.Flags &^ Loops, Label: s.Label}); s.Flags&Dead == 0 {
		var next Row
		next, fresh = t.state(s.Next)
		e.Cell |= Cell(next)
	}
	if e.Cell.Row() == q && s.Flags&Loops != 0 {
		t.joinLoop(q, class, &e, s.Record)
	}
	if e.Record == 0 && len(s.Record) > 0 {
		w, record := t.take(len(s.Record))
		copy(w[record:], s.Record)
		e.Record = int32(record)
	}
	w := *t.words.Load()
	if t.Labels {
		if w[at+t.stride] = e.Label; t.Records {
			w[at+2*t.stride] = e.Record
		}
	}
	w.store(at, e.Cell)
	return e, fresh
}
