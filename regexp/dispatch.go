package regexp

import (
	"io"
	"regexp"
	"regexp/syntax"
	"sync/atomic"
	"unsafe"
)

// A dispatcher gives each search to the standard package or to the engine. The two give the same
// answers, so goroutines need not agree on the choice, and none waits for another.
//
// The standard package has nothing to build, so it takes the first searches. Once they have paid
// a price, the engine takes over with some credit. Each search adds to the credit, and each step
// that the engine must compute takes from it. Without credit, searches go back to the standard
// package, and earn slowly until the engine may try again.
//
// Prices and credit are in units of about what the standard package spends on a byte.
type dispatcher struct {
	source
	standard atomic.Pointer[regexp.Regexp] // It is nil while no search is expected to need it.
	engine   atomic.Pointer[engine]        // It is nil until the pattern has been converted.
	// balance is negative until the price is paid. From then on it is all that has been earned,
	// and the credit is that less the engine's effort.
	balance atomic.Int64
}

const (
	// enginePrice is the price of converting a pattern, and of building its first states.
	enginePrice = 8 << 10
	// automataPrice is the price for a pattern that was converted to be screened.
	automataPrice = 2 << 10
	// searchWage is earned by each search, as well as one unit for each byte.
	searchWage = 32
	// The engine starts with baseCredit, and with instructionCredit for each instruction, as a
	// larger pattern has more states to build.
	baseCredit        = 8 << 10
	instructionCredit = 512
	// overlapStake is the credit that a search needs for each byte and overlap. A search cannot be
	// stopped once it has begun, so that is a few times what it costs if every step misses.
	overlapStake = 16
	// maxCredit keeps easy texts from paying for a long run of hard ones. At this credit nothing
	// is written, so goroutines do not contend for a warm pattern.
	maxCredit = 256 << 10
	// debtShare is the inverse of the share of its wage that a search earns without credit.
	debtShare = 4
	// On a stream of under shortReaderBytes, the standard package has often finished before the
	// engine has set up its search.
	shortReaderBytes = 256
	// unknownBytes stands for the length of a stream, which is taken to be long.
	unknownBytes = 1 << 20
)

// forString returns what should search s.
func (d *dispatcher) forString(s string) matcher {
	en := d.engine.Load()
	if en != nil && d.credit(en) >= maxCredit {
		return en.Regexp
	}
	if d.useEngine(len(s)) || en != nil && en != noEngine && en.refuses(s) {
		return d.engine.Load().Regexp
	}
	return d.compiledStandard()
}

// forBytes returns what should search b. The view of b as a string does not outlive the call.
func (d *dispatcher) forBytes(b []byte) matcher {
	return d.forString(unsafe.String(unsafe.SliceData(b), len(b)))
}

// forReader returns what should search the text of r.
func (d *dispatcher) forReader(r io.RuneReader) matcher {
	bytes := unknownBytes
	if sized, ok := r.(interface{ Len() int }); ok {
		bytes = min(max(sized.Len(), 0), unknownBytes)
	}
	if bytes >= shortReaderBytes && d.useEngine(bytes) {
		return d.engine.Load().Regexp
	}
	return d.compiledStandard()
}

// atHand returns a matcher that needs no compiling, for the methods that search nothing.
func (d *dispatcher) atHand() matcher {
	if en := d.engine.Load(); en != nil && en != noEngine {
		return en.Regexp
	}
	return d.compiledStandard()
}

func (d *dispatcher) credit(en *engine) int64 { return d.balance.Load() - en.budget.Effort() }

// useEngine accounts for a search of so many bytes, and reports whether the engine should do it.
func (d *dispatcher) useEngine(bytes int) bool {
	en := d.engine.Load()
	if en == noEngine {
		return false
	}
	wage := searchWage + int64(bytes)
	if d.balance.Load() < 0 {
		if d.balance.Add(wage) < 0 && (en == nil || en.standardBacktracks(bytes)) {
			return false
		}
		en = d.handOver()
	}
	if en == nil || en == noEngine { // It is nil while another goroutine hands over.
		return false
	}
	credit := d.credit(en)
	if en.standardBacktracks(bytes) && credit <= en.stake(bytes) {
		d.balance.Add(wage / debtShare)
		return false
	}
	if credit < maxCredit {
		d.balance.Add(min(wage, maxCredit-credit))
	}
	return true
}

// handOver readies the engine and gives it its first credit. It may return noEngine.
func (d *dispatcher) handOver() *engine {
	if d.engine.Load() == nil {
		tree, _ := syntax.Parse(d.expr, d.flags) // The standard package has accepted the pattern.
		d.engine.CompareAndSwap(nil, newEngine(tree, d.longest))
	}
	en := d.engine.Load()
	d.balance.Store(en.firstCredit())
	if en != noEngine && en.overlaps == 0 {
		d.standard.Store(nil) // Few such patterns ever go back, so this frees their programs.
	}
	return en
}

func (s size) firstCredit() int64 {
	return min(baseCredit+instructionCredit*int64(s.instructions), maxCredit)
}

// stake returns the credit that the engine must exceed to be given so many bytes.
func (s size) stake(bytes int) int64 {
	return min(overlapStake*int64(s.overlaps)*int64(bytes), maxCredit-1)
}

// compiledStandard returns the pattern as the standard package compiles it.
func (d *dispatcher) compiledStandard() *regexp.Regexp {
	standard := d.standard.Load()
	if standard == nil {
		standard, _ = d.compileStandard() // The pattern is known to parse.
		d.standard.Store(standard)
	}
	return standard
}

// inheritLongest starts a new d with what old has compiled, changed to find the longest match.
func (d *dispatcher) inheritLongest(old *dispatcher) {
	if standard := old.standard.Load(); standard != nil {
		copied := *standard
		copied.Longest()
		d.standard.Store(&copied)
	}
	en := old.engine.Load()
	if en == nil {
		d.balance.Store(-enginePrice)
		return
	}
	d.engine.Store(en.toLongest())
	d.balance.Store(min(old.balance.Load(), en.firstCredit()))
}
