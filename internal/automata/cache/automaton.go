package cache

import (
	"sync/atomic"

	"github.com/bitlex/bitlex/internal/model/term"
)

// A Machine defines an automaton. A state is a key, a list of numbers that only the Machine that
// made it can read. Goroutines share it.
type Machine interface {
	// Start appends the key of start state n.
	Start(key []int32, n int) []int32
	// Adopt renames, in place, a key of another Machine of the same automaton.
	Adopt(from Machine, key []int32)
	// Stepper returns something that computes steps for one goroutine.
	Stepper() Stepper
}

// A Stepper computes the steps of a Machine, and holds whatever scratch that takes.
type Stepper interface {
	// Step fills in s with the step from a key on a class.
	Step(s *Step, key []int32, class int)
	// Release ends the use of the Stepper, so that its scratch may serve another.
	Release()
}

// A Step is a transition as a Machine gives it. It comes to the Machine empty, but for ToCache and Answers.
type Step struct {
	// ToCache says that the step will be remembered, so that it is worth making canonical.
	ToCache bool
	// Answers holds those to the looks that the step has wanted so far.
	Answers []term.Answer

	// Wanted is a look that the step depends on, and has no answer to. If it is set, the rest is void.
	Wanted *term.Look
	Next   []int32    // Next is the key of the next state, unless the step is Dead.
	Flags  Transition // Flags has no state in it.
	Label  int32      // Label is one number that the Machine wants back with the transition.
	Record []int32    // Record is any number of them.
}

// A Layout says what an automaton holds beside its transitions.
type Layout struct {
	Starts  int  // Starts is the number of start states.
	Labels  bool // Each transition has a label.
	Records bool // Each has a record too. This needs Labels.
	Notes   bool // Each has two notes instead: see [Cursor.Notes]. This needs Labels.
}

// An Automaton is a Machine and its table, both of which are made on first use, and again after
// each wipe. Its exported fields must not change after that first use.
type Automaton struct {
	Budget   *Budget
	Alphabet *term.Alphabet
	Layout   Layout
	// NewMachine returns a Machine that adds the bytes it allocates to a counter.
	NewMachine func(bytes *atomic.Int64) Machine

	table  atomic.Pointer[table]
	credit atomic.Int64 // See credit.go.
}

// currentTable returns the table of a, and makes one if it has none.
func (a *Automaton) currentTable() *table {
	b := a.Budget
	b.mu.Lock()
	defer b.mu.Unlock()
	if t := a.table.Load(); t != nil {
		return t
	}
	if b.epoch == nil {
		b.epoch = newEpoch(b)
	}
	t := newTable(a, b.epoch)
	b.epoch.automata = append(b.epoch.automata, a)
	a.table.Store(t)
	return t
}
