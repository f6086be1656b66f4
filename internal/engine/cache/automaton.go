// Package cache remembers the steps of a [Machine]: it makes a lazy automaton of it.
//
// Goroutines share an [Automaton], and each walks it with a [Cursor] that takes no lock
// on a known step. All the automata of a pattern share one [Budget]. When that is
// spent they all start afresh, and a search that is under way moves over at its next
// miss. Where states are not met again, none are built, and the machine runs bare.
//
// The package knows nothing of what a state means, and reads text only to pass a loop.
package cache

import (
	"sync"
	"sync/atomic"

	"github.com/bitlex/bitlex/internal/engine/flat"
	"github.com/bitlex/bitlex/internal/engine/tune"
	"github.com/bitlex/bitlex/internal/term"
)

// A Machine defines an automaton. A state is a key, a list of numbers that only the
// Machine that made it can read. Goroutines share it.
type Machine interface {
	// Start appends the key of start state n.
	Start(key []int32, n int) []int32
	// Step sets s to the transition from a key on a class.
	Step(s *Step, key []int32, class int)
	// Adopt renames, in place, a key of another Machine of the same automaton.
	Adopt(from Machine, key []int32)
}

// A Step is a transition as a Machine gives it.
type Step struct {
	Keep bool // it will be remembered, and so is worth tidying

	Next   []int32 // a key, unless it is Dead
	Flags  Cell
	Label  int32
	Record []int32

	// Scratch for the Machine.
	Flat       flat.Step
	Met, Taken term.Stamps
	Ticks      int
}

// A Shape says what the rows of an automaton hold beside their cells.
type Shape struct {
	Starts  int
	Labels  bool
	Records bool // needs Labels
	Notes   bool // see Cursor.Notes; needs Labels, and excludes Records
}

// An Automaton is a Machine and its table, which is built on first use.
type Automaton struct {
	*Budget
	Alphabet *term.Alphabet
	// NewMachine returns a Machine that adds the bytes it allocates to a counter.
	NewMachine func(bytes *atomic.Int64) Machine
	Shape

	table  atomic.Pointer[table]
	credit atomic.Int64 // see Cursor.pays
}

// A Budget bounds the bytes that some automata hold together.
type Budget struct {
	tune.Settings
	Bytes int // zero means DefaultBytes

	mu    sync.Mutex
	epoch *epoch
	wiped atomic.Bool
}

// DefaultBytes is the budget of a pattern or a lexer.
const DefaultBytes = 8 << 20

// maxBytes keeps every row within a Cell.
const maxBytes = 1 << 29

// An epoch is the time between two wipes.
type epoch struct {
	bytes    atomic.Int64
	automata []*Automaton // that have a table
}

// Limit returns the most bytes that b allows.
func (b *Budget) Limit() int64 {
	if b.Bytes == 0 {
		return DefaultBytes
	}
	return int64(min(b.Bytes, maxBytes))
}

// Wiped reports whether b has ever been spent.
func (b *Budget) Wiped() bool { return b.wiped.Load() }

// wipe ends an epoch. Its tables go to the collector once no search is in them.
func (b *Budget) wipe(e *epoch) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.epoch != e {
		return
	}
	for _, a := range e.automata {
		a.table.Store(nil)
	}
	b.epoch = nil
	b.wiped.Store(true)
	if m := b.Meter; m != nil {
		m.Wipes, m.Peak = m.Wipes+1, max(m.Peak, int(e.bytes.Load()))
	}
}

func (a *Automaton) newTable() *table {
	a.mu.Lock()
	defer a.mu.Unlock()
	if t := a.table.Load(); t != nil {
		return t
	}
	if a.epoch == nil {
		a.epoch = new(epoch)
	}
	t := &table{Automaton: a, epoch: a.epoch, machine: a.NewMachine(&a.epoch.bytes)}
	t.init()
	a.epoch.automata = append(a.epoch.automata, a)
	a.table.Store(t)
	return t
}
