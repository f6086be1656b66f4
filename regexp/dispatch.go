package regexp

import (
	"io"
	"regexp"
	"regexp/syntax"
	"sync/atomic"

	"github.com/bitlex/bitlex/internal/base/breakeven"
)

// A dispatcher gives each search to the standard package or to the engine. The two give the same
// answers, so goroutines need not agree on the choice, and none waits for another.
//
// The standard package is the cheap start, as it has nothing to build. The engine has a price: that
// of converting the pattern, and that of each step which it has had to compute. It gets the searches
// while they have added up to that price. So it loses them again if its cache keeps missing.
//
// The unit of cost is about what the standard package spends on a byte.
type dispatcher struct {
	source
	standard    atomic.Pointer[regexp.Regexp] // It is nil while no search is expected to need it.
	engine      atomic.Pointer[engine]        // It is nil until the pattern has been converted.
	untilEngine breakeven.Counter
}

const (
	// enginePrice is the price of converting a pattern, and of building its first states.
	enginePrice = 8 << 10
	// callCost is the cost of a search, beside its bytes.
	callCost = 32
	// maxSurplus keeps easy texts from paying for a long run of hard ones. At this surplus nothing
	// is counted, so goroutines do not contend for a warm pattern.
	maxSurplus = 256 << 10
	// retryShare is the inverse of the share of its cost that a search counts for once the engine
	// has lost the searches. It is likely to lose them again.
	retryShare = 4
	// On a stream of under shortReaderBytes, the standard package has often finished before the
	// engine has set up its search.
	shortReaderBytes = 256
	// unknownBytes stands for the length of a stream, which is taken to be long.
	unknownBytes = 1 << 20
)

// forText returns what should search a text of so many bytes.
func (d *dispatcher) forText(bytes int) matcher {
	if en := d.engine.Load(); en != nil && d.surplus(en) >= maxSurplus {
		return en.Regexp
	}
	return d.choose(bytes)
}

// forReader returns what should search the text of r.
func (d *dispatcher) forReader(r io.RuneReader) matcher {
	bytes := unknownBytes
	if sized, ok := r.(interface{ Len() int }); ok {
		bytes = min(max(sized.Len(), 0), unknownBytes)
	}
	if bytes < shortReaderBytes {
		return d.compiledStandard()
	}
	return d.forText(bytes)
}

// atHand returns a matcher that needs no compiling, for the methods that search nothing.
func (d *dispatcher) atHand() matcher {
	if en := d.engine.Load(); en != nil && en != noEngine {
		return en.Regexp
	}
	return d.compiledStandard()
}

// surplus returns by how much the searches so far exceed the price of an engine.
func (d *dispatcher) surplus(en *engine) int64 {
	return en.firstEffort - en.budget.Effort() - d.untilEngine.Left()
}

// choose is forText for a search that must be counted.
func (d *dispatcher) choose(bytes int) matcher {
	cost := callCost + min(bytes, maxSurplus)
	en := d.engine.Load()
	if en == nil {
		if !d.untilEngine.Spend(cost) {
			return d.compiledStandard()
		}
		en = d.convert()
	}
	if en == noEngine {
		return d.compiledStandard()
	}
	surplus := d.surplus(en)
	if en.standardBacktracks(bytes) && surplus <= en.risk(bytes) {
		d.untilEngine.Spend(cost / retryShare)
		return d.compiledStandard()
	}
	d.untilEngine.Spend(int(min(int64(cost), maxSurplus-surplus)))
	return en.Regexp
}

// convert makes the engine, which may be noEngine.
func (d *dispatcher) convert() *engine {
	tree, _ := syntax.Parse(d.expr, d.flags) // The standard package has accepted the pattern.
	d.untilEngine.SetPrice(0)
	d.engine.CompareAndSwap(nil, newEngine(tree, d.longest))
	en := d.engine.Load()
	if en != noEngine && en.overlaps == 0 {
		d.standard.Store(nil) // Few such patterns ever go back, so this frees their programs.
	}
	return en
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
