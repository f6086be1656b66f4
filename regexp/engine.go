package regexp

import (
	std "regexp/syntax"

	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/search"
	"github.com/bitlex/bitlex/posix"
)

// An engine is a pattern as package posix runs it.
type engine struct {
	*posix.Regexp
	budget *cache.Budget
	size
	// firstEffort is the effort of building its first states, which enginePrice has paid for.
	firstEffort int64
}

// noEngine is the engine of a pattern that only the standard package can run.
var noEngine = &engine{budget: new(cache.Budget)}

// The first effort is baseEffort, and instructionEffort for each instruction, as a larger pattern
// has more states to build.
const (
	baseEffort        = 8 << 10
	instructionEffort = 512
)

func newEngine(tree *std.Regexp, longest bool) *engine {
	var cv converter
	e := cv.convert(tree)
	if cv.inexact {
		return noEngine
	}
	re, err := posix.New(e, posix.Options{Greedy: true, Longest: longest})
	if err != nil {
		return noEngine
	}
	tune.Of(re).With = &tune.AfterCheapStart
	en := &engine{Regexp: re, budget: search.Of(re).Budget, size: sizeOf(tree)}
	en.firstEffort = min(baseEffort+instructionEffort*int64(en.instructions), maxSurplus)
	return en
}

// overlapEffort is a few times what one overlap adds to a step that misses the cache.
const overlapEffort = 16

// risk returns the surplus that the engine must exceed to be given so many bytes. A search cannot
// be stopped once it has begun.
func (en *engine) risk(bytes int) int64 {
	return min(overlapEffort*int64(en.overlaps)*int64(bytes), maxSurplus-1)
}
