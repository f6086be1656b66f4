// Package lazy lets a pattern with lazy repeats take part in maximal munch.
//
// Perl's match is the first that backtracking finds. Call a text settled if Perl's match in it is
// the whole of it. At any place in an input, Perl's match is the longest settled text: it is
// settled itself, and in any longer text it would still be found first. So a scanner that takes the
// longest settled text gives Perl's match, and needs to know nothing of lazy repeats.
//
// The settled texts are a regular language, which [Settled] finds in three steps:
//
//  1. The pattern becomes a program, whose choices are in the order in which Perl tries them.
//  2. The program becomes a deterministic automaton. A state is a list of threads in that order,
//     and a thread that matches cuts off all those after it.
//  3. The automaton becomes an expression, as its states are eliminated one by one.
//
// For /\*.*?\*/ the result is the comment that holds no earlier */. It serves only to find tokens.
// Their groups and trees come from the pattern as it was written.
package lazy

import (
	"errors"

	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/syntax"
)

// These errors say why a pattern is refused, and what to write.
var (
	errBoolean    = errors.New(`& and ~ have no order of choices; drop them, or write .*?END as ~(?:.*END.*)END`)
	errEmptyRound = errors.New(`engines differ on a repeat of what may be empty; write (?:a*)? as a*, and (?:a*|b)*? as (?:a|b)*?`)
	errTooLarge   = errors.New(`its automaton is too large; lower the counts, split the rule, or exclude the closer, as in "[^"]*"`)
)

// These limits keep the time to compile a rule to about a second. Rules for comments and strings
// stay far below them.
const (
	maxInstructions = 5000
	maxStates       = 1000
	maxSteps        = 10_000_000 // This bounds how often a thread is tried on a class of characters.
	maxLabelSize    = 50_000     // This bounds the leaves of the result.
	maxBypasses     = 100_000    // This bounds the edges that elimination makes.
)

// Settled returns an expression without lazy repeats or groups, whose longest match at any place is
// Perl's match of e there. Its error says what to write instead of e.
func Settled(e *syntax.Expr, bytes bool) (*syntax.Expr, error) {
	e = e.WithoutAtomicGroups()
	p, err := newProgram(e)
	if err != nil {
		return nil, err
	}
	g, err := determinise(p, term.NewAlphabet(bytes, e))
	if err != nil {
		return nil, err
	}
	return g.expression()
}
