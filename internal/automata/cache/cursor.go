package cache

import (
	"sync"

	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/model/term"
)

// A Cursor is one goroutine's way into an Automaton. The state IDs and records that it gives mean
// nothing to another. The zero Cursor is closed.
//
// A client's inner loop reads transitions from Words. On one that is Unknown it checks
// [Cursor.Stale], calls [Cursor.Follow], and reads Words afresh.
type Cursor struct {
	// Words is the copy of the table that c last saw. Any method may replace it.
	Words Words
	// Answers is asked about the looks that steps depend on. It may be nil if the alphabet never asks.
	Answers term.Answers

	table   *table
	scratch *scratch // It is nil until the first miss.
	earned  int64    // This is credit that has not yet been deposited.
}

// scratch is what a Cursor needs only on a miss.
type scratch struct {
	step    Step
	stepper Stepper    // It belongs to the machine of the cursor's table, or is nil.
	epoch   *epoch     // This counts the cursor as a builder while it has a stepper.
	keys    [2][]int32 // These are the keys of the two uncached states.
	records []int32    // These are the records of the steps that were not cached.
}

var scratches = sync.Pool{New: func() any { return new(scratch) }}

func (s *scratch) releaseStepper() {
	if s.stepper != nil {
		s.stepper.Release()
		s.stepper = nil
		clear(s.step.Answers[:cap(s.step.Answers)])
		s.epoch.addBuilders(-1)
		s.epoch = nil
	}
}

// Open puts c in the current table of a.
func (c *Cursor) Open(a *Automaton) {
	c.table = a.table.Load()
	if c.table == nil {
		c.table = a.currentTable()
		c.table.epoch.settle()
	}
	if account := c.table.account; account != nil {
		account.countUse()
	}
	c.Words = c.table.current()
}

// Pause gives back what [Cursor.Close] does, but keeps the table, which may be wiped meanwhile.
// A paused cursor may read that table. If it adds to it, it must be paused again.
func (c *Cursor) Pause() {
	if c.scratch != nil || c.table.automaton.credit.Load() < maxCredit {
		c.release()
	}
}

// Close ends the use of c.
func (c *Cursor) Close() {
	if c.table != nil {
		c.Pause()
	}
	c.table, c.Words, c.Answers = nil, nil, nil
}

// release is the part of Close that a search by known steps soon stops needing.
func (c *Cursor) release() {
	c.deposit()
	if c.scratch == nil {
		return
	}
	c.table.epoch.settle()
	c.DropUncachedRecords()
	c.scratch.releaseStepper()
	scratches.Put(c.scratch)
	c.scratch = nil
}

// IsOpen reports whether c is in a table.
func (c *Cursor) IsOpen() bool { return c.table != nil }

// Machine returns the Machine that can read the keys and records of c.
func (c *Cursor) Machine() Machine { return c.table.machine }

// Stride returns how far a label lies past its transition, and a record past its label.
func (c *Cursor) Stride() Index { return c.table.stride }

// Size returns the bytes of the table that c is in, without those of its Machine.
func (c *Cursor) Size() int64 { return c.table.size.Load() }

func (c *Cursor) borrowScratch() *scratch {
	if c.scratch == nil {
		c.scratch = scratches.Get().(*scratch)
	}
	return c.scratch
}

// Starts returns a word for each start state: its ID, or 0 if it has not been built.
func (c *Cursor) Starts() Words { return c.Words[c.table.starts:] }

// Start returns start state n.
func (c *Cursor) Start(n int) StateID {
	if q := c.Words.Load(c.table.starts + Index(n)); q != 0 {
		return q
	}
	return c.buildStart(n)
}

func (c *Cursor) buildStart(n int) StateID {
	t, step := c.table, &c.borrowScratch().step
	step.Next = t.machine.Start(step.Next[:0], n)
	t.mu.Lock()
	defer t.mu.Unlock()
	q, _ := t.intern(step.Next)
	c.Words = t.current()
	c.Words.store(t.starts+Index(n), q)
	return q
}

// Key returns the key of q. That of an uncached state lasts until a step from another state.
func (c *Cursor) Key(q StateID) []int32 {
	if !Cached(q) {
		return c.scratch.keys[q-firstUncached]
	}
	return c.table.key(c.Words, q)
}

// Record returns the words from the start of an edge's record on. A record that is negative is
// the complement of an index in the cursor's scratch, and lasts until [Cursor.DropUncachedRecords].
func (c *Cursor) Record(record int32) []int32 {
	if record < 0 {
		return c.scratch.records[^record:]
	}
	return c.Words[record:]
}

// UncachedRecordWords returns how many words [Cursor.DropUncachedRecords] would drop.
func (c *Cursor) UncachedRecordWords() int {
	if c.scratch == nil {
		return 0
	}
	return len(c.scratch.records)
}

// DropUncachedRecords drops the records of the steps that were not cached.
func (c *Cursor) DropUncachedRecords() {
	if c.scratch != nil {
		c.scratch.records = c.scratch.records[:0]
	}
}

// Stale reports whether the step from q on a class is unknown and the budget is spent. The client
// must then call [Cursor.Renew] first.
func (c *Cursor) Stale(q StateID, class int) bool {
	return c.Transition(q, class) == Unknown && c.table.spent()
}

// Renew wipes the cache if no one else has, moves c to the new table, and returns what q is
// called there. All other IDs and records that c has given are then void.
func (c *Cursor) Renew(q StateID) StateID {
	old := c.table
	q = c.Detach(q)
	c.scratch.releaseStepper()
	old.budget.wipe(old.epoch)
	c.Open(old.automaton)
	c.table.machine.Adopt(old.machine, c.Key(q))
	return q
}

// Detach returns an uncached copy of q, whose key may be changed.
func (c *Cursor) Detach(q StateID) StateID {
	s := c.borrowScratch()
	s.keys[0] = append(s.keys[0][:0], c.Key(q)...)
	return firstUncached
}

// followUncached returns a step that the table lacks and may not add, or else the look that it wants.
func (c *Cursor) followUncached(b *branch) (Edge, *term.Look) {
	q := b.from
	step := c.compute(b, false)
	if step.Wanted != nil {
		return Edge{}, step.Wanted
	}
	c.earned += uncachedStepCredit + int64(len(step.Next))/keyWordsPerCredit
	s := c.scratch
	e := Edge{Transition: step.Flags &^ Loops, Label: step.Label, Record: ^int32(len(s.records))}
	s.records = append(s.records, step.Record...)
	if step.Flags.Has(Dead) {
		return e, nil
	}
	if !Cached(q) && c.mayCache(resumeStates) {
		e.Transition |= Transition(c.enterTable(step.Next))
	} else {
		e.Transition |= Transition(s.holdNext(q))
	}
	return e, nil
}

func (c *Cursor) enterTable(key []int32) StateID {
	t := c.table
	t.mu.Lock()
	defer t.mu.Unlock()
	q, _ := t.intern(key)
	c.Words = t.current()
	return q
}

// holdNext makes the key that was just computed that of an uncached state other than q.
func (s *scratch) holdNext(q StateID) StateID {
	next := firstUncached
	if q == firstUncached {
		next++
	}
	// The two slices change places, so nothing is copied.
	held := &s.keys[next-firstUncached]
	*held, s.step.Next = s.step.Next, *held
	return next
}

// Cache returns the step from q on a class as the table has it, and first adds it if that is
// allowed. If it is not, or if the step asks, the transition is Unknown.
func (c *Cursor) Cache(q StateID, class int) Edge {
	e, _ := c.cache(&branch{from: q, class: class, column: class})
	return e
}

// cache is Cache for a branch. If that asks, it returns the question.
func (c *Cursor) cache(b *branch) (Edge, question) {
	if !Cached(b.from) || b.column == noColumn {
		return Edge{}, question{}
	}
	t := c.table
	c.Words = t.current()
	if e := t.edge(c.Words, c.Index(b.from, b.column)); e.Transition != Unknown {
		return e, question{}
	}
	if ask := c.knownQuestion(b.from, b.column); ask.look != nil || !c.mayCache(0) {
		return Edge{}, ask
	}
	step := c.compute(b, true)
	if step.Wanted != nil {
		return Edge{}, t.rememberQuestion(b, step.Wanted)
	}
	if !t.budget.Settings.On(tune.Runs) || len(b.answers) > 0 {
		step.Flags &^= Loops
	}
	e, built := t.remember(b.from, b.column, step)
	c.Words = t.current()
	if built {
		t.payForState()
	}
	if e.Transition.Has(Loops) {
		c.widenLoop(b.from, b.class)
	}
	return e, question{}
}

// compute asks the machine for a step, which lasts until the next call.
func (c *Cursor) compute(b *branch, toCache bool) *Step {
	s := c.borrowScratch()
	if s.stepper == nil {
		s.stepper = c.table.machine.Stepper()
		s.epoch = c.table.epoch
		s.epoch.addBuilders(1)
	}
	step := &s.step
	step.ToCache = toCache
	step.Answers = append(step.Answers[:0], b.answers...)
	step.Wanted = nil
	step.Next = step.Next[:0]
	step.Flags = 0
	step.Label = 0
	step.Record = step.Record[:0]
	s.stepper.Step(step, c.Key(b.from), b.class)
	c.table.epoch.settle()
	c.table.budget.countEffort(len(step.Next))
	return step
}
