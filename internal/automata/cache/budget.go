package cache

import (
	"sync"
	"sync/atomic"

	"github.com/bitlex/bitlex/internal/automata/tune"
)

// A Budget bounds the bytes that some automata hold together.
type Budget struct {
	// Bytes is the bound. If it is zero, the budget draws on the pool of the process.
	Bytes int
	// ForSet lets a budget that draws on the pool take all of it, as it serves many patterns.
	ForSet   bool
	Settings tune.Settings

	effort atomic.Int64 // See [Budget.Effort].

	mu    sync.Mutex // It guards epoch and its automata.
	epoch *epoch
	wiped atomic.Bool
	// stretched stands in for Bytes if that has proved too little for one step.
	stretched atomic.Int64
	// builders is the sum of the builders of all its epochs, those that have ended too.
	builders atomic.Int32

	keptOnce sync.Once
	kept     *atomic.Int64 // This is what Keep has counted. It lies apart, to outlive the Budget.
}

// One pattern or lexer may take DefaultBytes of the pool, or one part in patternShare if that is
// more. So one whose states never recur cannot push out all the others.
const (
	DefaultBytes = 8 << 20
	patternShare = DefaultSharedBytes / DefaultBytes
)

// maxBytes keeps each index of a table, in words of four bytes, well within the 28 bits that a
// Transition has for it.
const maxBytes = 1 << 29

// An epoch is the time between two wipes.
type epoch struct {
	budget   *Budget
	account  *account     // It is nil unless the budget draws on the pool.
	bytes    atomic.Int64 // This is what its tables and their machines hold.
	ended    atomic.Bool
	builders atomic.Int32 // This counts its cursors that have a Stepper.
	automata []*Automaton // These are the automata that have a table in it.
}

func newEpoch(b *Budget) *epoch {
	e := &epoch{budget: b}
	if b.Bytes == 0 {
		e.account = new(account)
	}
	return e
}

func (e *epoch) addBuilders(n int32) {
	e.builders.Add(n)
	e.budget.builders.Add(n)
}

// settle asks the pool for more if e has outgrown its lease. The caller must hold no lock.
func (e *epoch) settle() {
	if e.account != nil && e.bytes.Load() > e.account.lease.Load() && !e.ended.Load() {
		process.extendLease(e)
	}
}

// end drops the tables of e. It reports false if another goroutine has done so.
func (e *epoch) end() bool {
	b := e.budget
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.epoch != e {
		return false
	}
	for _, a := range e.automata {
		a.table.Store(nil)
	}
	e.ended.Store(true)
	b.epoch = nil
	return true
}

// Limit returns the most bytes that b allows.
func (b *Budget) Limit() int64 {
	bytes := int64(b.Bytes)
	if bytes == 0 {
		bytes = b.shareOfPool()
	}
	return max(min(bytes, maxBytes), b.stretched.Load())
}

func (b *Budget) shareOfPool() int64 {
	if b.ForSet {
		return process.forTables()
	}
	all := process.bytes()
	return max(min(all, DefaultBytes), all/patternShare)
}

// Wiped reports whether b has ever been spent. To be evicted from the pool does not count.
func (b *Budget) Wiped() bool { return b.wiped.Load() }

// marginShare is the inverse of the share of a budget that is left for the step which finds it
// nearly gone. That step cannot know beforehand how much it will allocate.
const marginShare = 16

// spentIn reports whether an epoch has used up b. That stays so after the epoch has ended.
func (b *Budget) spentIn(e *epoch) bool {
	limit := b.Limit()
	return e.bytes.Load() > limit-limit/marginShare || e.ended.Load()
}

// wipe ends an epoch that has spent b, unless it has already ended.
func (b *Budget) wipe(e *epoch) {
	if !e.end() {
		return
	}
	if e.account != nil {
		process.giveBack(e.account)
	}
	b.stretchFor(e)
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
