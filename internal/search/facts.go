package search

import (
	"math"

	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/model/rewrite"
	"github.com/bitlex/bitlex/syntax"
)

// The facts are all that the planner knows of a pattern.
type facts struct {
	// minBytes is a lower bound on the length of a match.
	minBytes int
	// maxChars is an upper bound on the characters of a text that has a match, or rewrite.Infinite.
	maxChars int64
	// atStart says that every match starts where the text does, and atEnd that each ends with it.
	atStart, atEnd bool
	// count is the greatest product of nested counts: 100 for (a{10}){10}.
	count int
	// wideBound is the least upper bound of a wide counter, or MaxInt if there is none.
	wideBound int
	// literal is nil unless the pattern is one text, and class unless it is one class or a run of it.
	literal *plainLiteral
	class   *loneClass
}

func factsOf(e *syntax.Expr, settings *tune.Settings) facts {
	f := facts{
		minBytes:  rewrite.MinBytes(e),
		maxChars:  rewrite.Infinite,
		atStart:   alwaysAsserts(e, syntax.Begin, syntax.BeginText),
		atEnd:     alwaysAsserts(e, syntax.End, syntax.EndText),
		count:     nestedCount(e),
		wideBound: math.MaxInt,
		literal:   plainLiteralOf(e, settings),
		class:     loneClassOf(e, settings),
	}
	if f.atStart && f.atEnd {
		f.maxChars = rewrite.MaxChars(e)
	}
	if rounds := settings.Thresholds().WideRounds; f.count >= rounds {
		f.wideBound = leastWideBound(e, rounds)
	}
	return f
}

// isAssertion reports whether e is one of two assertions.
func isAssertion(e *syntax.Expr, a, b syntax.Assertion) bool {
	return e.Op() == syntax.OpAssert && (e.Assertion() == a || e.Assertion() == b)
}

// alwaysAsserts reports whether every match of e is sure to pass one of two assertions.
func alwaysAsserts(e *syntax.Expr, a, b syntax.Assertion) bool {
	if !e.HasAssertions() {
		return false
	}
	switch e.Op() {
	case syntax.OpAssert:
		return isAssertion(e, a, b)
	case syntax.OpNot:
		return false
	case syntax.OpRepeat:
		return e.Min() > 0 && alwaysAsserts(e.Subs()[0], a, b)
	case syntax.OpAlt:
		for _, branch := range e.Subs() {
			if !alwaysAsserts(branch, a, b) {
				return false
			}
		}
		return true
	}
	for _, sub := range e.Subs() {
		if alwaysAsserts(sub, a, b) {
			return true
		}
	}
	return false
}

// nestedCount returns the greatest product of nested counts in e: 100 for (a{10}){10}.
func nestedCount(e *syntax.Expr) int {
	inner := 1
	for _, sub := range e.Subs() {
		inner = max(inner, nestedCount(sub))
	}
	return inner * max(e.Min(), e.Max(), 1)
}
