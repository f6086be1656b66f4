package cache

import (
	"sync"

	"github.com/bitlex/bitlex/internal/engine/tune"
)

// A Cursor is one goroutine's place in an Automaton. Its rows and records mean nothing
// to another. The zero Cursor is closed.
type Cursor struct {
	// Words may be replaced by any method.
	Words   Words
	table   *table
	scratch *scratch // nil until a miss
	earned  int64    // credit not yet given to the automaton
}

// An Edge is a Cell with all that belongs to it.
type Edge struct {
	Cell   Cell
	Label  int32
	Record int32 // see Cursor.Record
}

type scratch struct {
	Step
	keys    [2][]int32 // of the bare states
	records []int32    // of the steps that were not kept
}

var scratches = sync.Pool{New: func() any { return new(scratch) }}

// Open puts c in the current table of a.
func (c *Cursor) Open(a *Automaton) {
	if c.table = a.table.Load(); c.table == nil {
		c.table = a.newTable()
	}
	c.Words = *c.table.words.Load()
}

// Close ends the use of c.
func (c *Cursor) Close() {
	if c.table != nil && (c.scratch != nil || c.table.credit.Load() < maxCredit) {
		c.release()
	}
	c.table, c.Words = nil, nil
}

func (c *Cursor) release() {
	if c.deposit(); c.scratch != nil {
		c.Forget()
		scratches.Put(c.scratch)
		c.scratch = nil
	}
}

// IsOpen reports whether c is in a table.
func (c *Cursor) IsOpen() bool { return c.table != nil }

// Machine returns the Machine that can read the keys and records of c.
func (c *Cursor) Machine() Machine { return c.table.machine }

// Stride returns how far a label lies past its cell, and a record or a note past that.
func (c *Cursor) Stride() Row { return c.table.stride }

// Size returns the bytes of the table that c is in, without its Machine's.
func (c *Cursor) Size() int64 { return c.table.size.Load() }

func (c *Cursor) borrow() *scratch {
	if c.scratch == nil {
		c.scratch = scratches.Get().(*scratch)
	}
	return c.scratch
}

// Starts returns a cell for each start state: its row, or Unknown.
func (c *Cursor) Starts() Words { return c.Words[c.table.starts:] }

// Start returns start state n.
func (c *Cursor) Start(n int) Row {
	if q := c.Words.Cell(c.table.starts + Row(n)); q != Unknown {
		return Row(q)
	}
	return c.start(n)
}

func (c *Cursor) start(n int) Row {
	s, t := c.borrow(), c.table
	s.Next = t.machine.Start(s.Next[:0], n)
	t.mu.Lock()
	defer t.mu.Unlock()
	q, _ := t.state(s.Next)
	c.Words = *t.words.Load()
	c.Words.store(t.starts+Row(n), Cell(q))
	return q
}

// Key returns the key of q. That of a bare state lasts until a step from another state.
func (c *Cursor) Key(q Row) []int32 {
	if !Kept(q) {
		return c.scratch.keys[q-bare]
	}
	return c.table.key(c.Words, q)
}

// Record returns the words from the start of a record on. That of a step which was not
// kept is negative, and lasts until [Cursor.Forget].
func (c *Cursor) Record(at int32) []int32 {
	if at < 0 {
		return c.scratch.records[^at:]
	}
	return c.Words[at:]
}

// Unkept returns the words of the records that Forget would drop.
func (c *Cursor) Unkept() int {
	if c.scratch == nil {
		return 0
	}
	return len(c.scratch.records)
}

// Forget drops the records of the steps that were not kept.
func (c *Cursor) Forget() {
	if c.scratch != nil {
		c.scratch.records = c.scratch.records[:0]
	}
}

// Stale reports whether q must be renewed before a step on a class.
func (c *Cursor) Stale(q Row, class int) bool {
	return c.Words.Cell(q+Row(class)) == Unknown && c.table.spent()
}

// Renew moves c to a fresh table, and returns the name of q there. All other rows
// and records are lost.
func (c *Cursor) Renew(q Row) Row {
	old, q := c.table, c.Detach(q)
	old.wipe(old.epoch)
	c.Open(old.Automaton)
	c.table.machine.Adopt(old.machine, c.Key(q))
	return q
}

// Detach returns a bare copy of q, whose key may be changed.
func (c *Cursor) Detach(q Row) Row {
	s := c.borrow()
	s.keys[0] = append(s.keys[0][:0], c.Key(q)...)
	return bare
}

// Follow returns the step from q on a class.
func (c *Cursor) Follow(q Row, class int) Edge {
	if e := c.Peek(q, class); e.Cell != Unknown {
		return e
	}
	t, s := c.table, c.step(q, class, false)
	c.earned += bareStep + int64(len(s.Next))/32
	e := Edge{Cell: s.Flags &^ Loops, Label: s.Label, Record: ^int32(len(s.records))}
	switch s.records = append(s.records, s.Record...); {
	case s.Flags&Dead != 0:
	case !Kept(q) && c.pays(resumeAt):
		t.mu.Lock()
		next, _ := t.state(s.Next)
		c.Words, e.Cell = *t.words.Load(), e.Cell|Cell(next)
		t.mu.Unlock()
	default:
		next := Row(bare)
		if q == bare {
			next++
		}
		s.keys[next-bare], s.Next, e.Cell = s.Next, s.keys[next-bare], e.Cell|Cell(next)
	}
	return e
}

// Peek is Follow, but its Cell is Unknown if the step is not to be kept.
func (c *Cursor) Peek(q Row, class int) Edge {
	if !Kept(q) {
		return Edge{}
	}
	t := c.table
	c.Words = *t.words.Load()
	if e := t.edge(c.Words, q+Row(class)); e.Cell != Unknown || !c.pays(0) {
		return e
	}
	s := c.step(q, class, true)
	if !t.On(tune.Runs) {
		s.Flags &^= Loops
	}
	e, fresh := t.keep(q, class, &s.Step)
	if c.Words = *t.words.Load(); fresh && !c.free() {
		t.credit.Add(-newState)
	}
	if e.Cell&Loops != 0 {
		c.widen(q, class)
	}
	return e
}

func (c *Cursor) step(q Row, class int, keep bool) *scratch {
	s := c.borrow()
	s.Keep, s.Next, s.Flags, s.Label, s.Record = keep, s.Next[:0], 0, 0, s.Record[:0]
	c.table.machine.Step(&s.Step, c.Key(q), class)
	return s
}
