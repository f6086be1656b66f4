package cache

import (
	"sync"
	"sync/atomic"

	"github.com/bitlex/bitlex/internal/engine/tune"
)

// A Budget bounds the bytes that some automata hold together.
type Budget struct {
	Bytes    int // Zero means DefaultBytes.
	Settings tune.Settings

	mu    sync.Mutex // It guards epoch and its automata.
	epoch *epoch
	wiped atomic.Bool
	// stretched stands in for Bytes if that has proved too little for one step.
	stretched atomic.Int64
}

// DefaultBytes is the budget of a pattern or a lexer.
const DefaultBytes = 8 << 20

// maxBytes keeps each index of a table, in words of four bytes, well within the 28 bits that a
// Transition has for it.
const maxBytes = 1 << 29

// An epoch is the time between two wipes.
type epoch struct {
	bytes    atomic.Int64 // This is what its tables and their machines hold.
	ended    atomic.Bool
	automata []*Automaton // These are the automata that have a table in it.
}

// Limit returns the most bytes that b allows.
func (b *Budget) Limit() int64 {
	if b.Bytes == 0 {
		return DefaultBytes
	}
	return max(int64(min(b.Bytes, maxBytes)), b.stretched.Load())
}

// Wiped reports whether b has ever been spent.
func (b *Budget) Wiped() bool { return b.wiped.Load() }

// marginShare is the inverse of the share of a budget that is left for the step which finds it
// nearly gone. That step cannot know beforehand how much it will allocate.
const marginShare = 16

// spentIn reports whether an epoch has used up b. That stays so after the epoch has ended.
func (b *Budget) spentIn(e *epoch) bool {
	limit := b.Limit()
	return e.bytes.Load() > limit-limit/marginShare || e.ended.Load()
}

// wipe ends an epoch, unless another goroutine has done so.
func (b *Budget) wipe(e *epoch) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.epoch != e {
		return
	}
	for _, a := range e.automata {
		a.table.Store(nil)
	}
	e.ended.Store(true)
	b.stretchFor(e)
	b.epoch = nil
	b.wiped.Store(true)
	b.Settings.Meter.AddWipe(int(e.bytes.Load()))
}

// A budget that cannot hold what one step builds is wiped at every step, and each wipe has that
// built again. The first step of a lexer with a thousand keywords builds some 200 KB, so under a
// budget of 20 KB every token would take as long as that. Such a budget is stretched.
const (
	// costlyStepBytes is the size from which a step is too slow to build again and again.
	costlyStepBytes = 32 << 10
	// stretchedSteps is how many such steps a stretched budget holds.
	stretchedSteps = 4
	// maxStretchedBytes keeps a small budget small.
	maxStretchedBytes = 1 << 20
)

// stretchFor stretches b if the last step of an epoch was costly, and larger than all of b.
func (b *Budget) stretchFor(e *epoch) {
	limit := b.Limit()
	lastStep := e.bytes.Load() - limit
	if lastStep > max(limit, costlyStepBytes) {
		b.stretched.Store(min(stretchedSteps*lastStep, maxStretchedBytes))
	}
}
