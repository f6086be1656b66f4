package cache

import "github.com/bitlex/bitlex/internal/automata/tune"

// A state repays its building only if it is met again. So once a table is no longer small, states
// are bought with credit, which known steps earn. Uncached steps earn a little too, so that
// building is tried again now and then, and adds only a fraction to their cost.
const (
	// knownByteCredit pays for a state, at its usual price, with eight bytes that are read by known steps.
	knownByteCredit = 4
	// uncachedStepCredit is earned once for each step, and again for each keyWordsPerCredit words of
	// its key, as long keys are slow to compute.
	uncachedStepCredit = 1
	keyWordsPerCredit  = 32

	// resumeStates is how many states an uncached search must afford to enter the table again. A
	// lone state, with no transition to it or from it, would be of no use.
	resumeStates = 32
	// maxCredit keeps an easy text from paying for a whole cache of useless states later on.
	maxCredit = 256 << 10

	// freeShare is the inverse of the share of its budget that a table may fill without credit.
	freeShare = 16

	// maxStaleSearches bounds the rise in price, as a search may wait for its input for ever.
	maxStaleSearches = 15
)

// Earn tells c that n bytes were read by known steps.
func (c *Cursor) Earn(n int) { c.earned += knownByteCredit * int64(n) }

// Meter returns the meter of the automaton that c is in. It is nil outside tests.
func (c *Cursor) Meter() *tune.Work { return c.table.budget.Settings.Meter }

// Passed tells both c and the meter that n bytes were read by known steps.
func (c *Cursor) Passed(n int) {
	c.Earn(n)
	c.Meter().AddBytes(n)
}

// deposit hands what c has earned to the automaton. A cursor saves it up until then, so that
// goroutines seldom write to the shared count.
func (c *Cursor) deposit() {
	credit := &c.table.automaton.credit
	if room := maxCredit - credit.Load(); room > 0 {
		credit.Add(min(c.earned, room))
	}
	c.earned = 0
}

// statesAreFree reports whether the table is still small enough to grow without credit.
func (t *table) statesAreFree() bool {
	b := t.budget
	return t.size.Load() < b.Limit()/freeShare && !b.Wiped()
}

// mayCache reports whether c may add to its table, if it must have the credit for so many states.
func (c *Cursor) mayCache(states int64) bool {
	t := c.table
	affordable := t.automaton.credit.Load()+c.earned >= states*t.statePrice() || t.statesAreFree()
	if !affordable || t.spent() || !t.budget.Settings.On(tune.Tables) {
		return false
	}
	c.deposit()
	return true
}

func (t *table) statePrice() int64 { return t.budget.Settings.Thresholds().StatePrice }

func (t *table) payForState() {
	if !t.statesAreFree() {
		t.automaton.credit.Add(-t.statePrice() * (1 + t.staleSearches()))
	}
}

// staleSearches returns about how many searches are still building in tables that have been wiped.
// They keep those alive, and each further wipe could leave one more behind. So each of them raises
// the price of a state, which puts the next wipe off until they have had their turn to run.
func (t *table) staleSearches() int64 {
	n := t.budget.builders.Load() - t.epoch.builders.Load()
	return int64(min(max(n, 0), maxStaleSearches))
}
