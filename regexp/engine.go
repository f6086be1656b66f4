package regexp

import (
	std "regexp/syntax"

	"github.com/bitlex/bitlex/internal/engine/cache"
	"github.com/bitlex/bitlex/internal/engine/search"
	"github.com/bitlex/bitlex/internal/engine/tune"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
)

// An engine is a pattern as package posix runs it.
type engine struct {
	*posix.Regexp
	budget *cache.Budget
	size
}

// noEngine is the engine of a pattern that only the standard package can run.
var noEngine = &engine{budget: new(cache.Budget)}

func newEngine(tree *std.Regexp, longest bool) *engine {
	var cv converter
	e := cv.convert(tree)
	if cv.inexact {
		return noEngine
	}
	return engineOf(e, sizeOf(tree), longest)
}

func engineOf(e *syntax.Expr, s size, longest bool) *engine {
	re, err := posix.New(e, posix.Options{Greedy: true, Longest: longest})
	if err != nil {
		return noEngine
	}
	tune.Of(re).Off |= tune.Backtracking // The standard package takes the first searches.
	return &engine{Regexp: re, budget: search.Of(re).Budget, size: s}
}

// toLongest returns an engine for the leftmost-longest match of the same pattern.
func (en *engine) toLongest() *engine {
	if en == noEngine {
		return noEngine
	}
	return engineOf(en.Expr(), en.size, true)
}

// refuses reports whether en can tell that text has no match without building an automaton.
func (en *engine) refuses(text string) bool { return search.Of(en.Regexp).RefusesAtOnce(text) }
