package participlelex

import (
	"errors"
	"slices"

	"github.com/bitlex/bitlex/syntax"
)

// Participle gives Go's regexp only the rest of the input, so each token seems to start the text.
// There ^ always holds, and \b holds just if a word character follows. A bitlex rule sees the text
// before its token, so the assertions that it can meet before its first character are rewritten.

// These are the faults of patterns that participle takes and [NewSimple] does not.
var (
	ErrEmptyRepeat = errors.New("a repeat of what prefers the empty text may end elsewhere than in Go's regexp; make each round take a character")
	ErrTangled     = errors.New(`too many ways lead to a ^, \A, \b or \B before the first character; put that first, or split the rule`)
)

// maxParts bounds a rewritten pattern, which can double with each optional part at its start.
// It is about a hundred times what a rule of a thousand characters has.
const maxParts = 100_000

var (
	nothing  = syntax.Alt()
	wordChar = syntax.MustParse(`\w`)
)

// translate returns the expression that matches, under first-match, what a pattern does in participle.
func translate(pattern string) (*syntax.Expr, error) {
	e, err := syntax.Parse(pattern, syntax.Options{Lazy: true})
	if err != nil {
		return nil, err
	}
	e, err = withGoRepeats(e)
	if err != nil || !startsByLookingBack(e) {
		return e, err
	}
	r := rewriter{stepsLeft: maxParts}
	e = r.atStart(e, syntax.Empty(), syntax.Empty())
	if partsLeft(e, r.stepsLeft) < 0 {
		return nil, ErrTangled
	}
	return e, nil
}

// withGoRepeats drops the groups of e, and allows for the empty rounds that only Go takes.
func withGoRepeats(e *syntax.Expr) (*syntax.Expr, error) {
	if len(e.Subs()) == 0 {
		return e, nil
	}
	var subs []*syntax.Expr
	for _, sub := range e.Subs() {
		sub, err := withGoRepeats(sub)
		if err != nil {
			return nil, err
		}
		subs = append(subs, sub)
	}
	if e.Op() == syntax.OpGroup {
		return subs[0], nil
	}
	if e.Op() != syntax.OpRepeat || e.Min() == e.Max() || emptyComesLast(subs[0]) {
		return e.WithSubs(subs...), nil
	}
	if e.Max() == 1 {
		return inOrderOf(e, subs[0], syntax.Empty()), nil
	}
	return nil, ErrEmptyRepeat
}

func mayBeEmpty(e *syntax.Expr) bool { return e.Nullable() != syntax.Never }

// emptyComesLast reports whether e tries all else before the empty text. An empty round of e then
// comes to the same as leaving the repeat.
func emptyComesLast(e *syntax.Expr) bool {
	subs := e.Subs()
	if !mayBeEmpty(e) || len(subs) == 0 {
		return true
	}
	if e.Lazy() || e.Op() == syntax.OpAlt && slices.ContainsFunc(subs[:len(subs)-1], mayBeEmpty) {
		return false
	}
	return !slices.ContainsFunc(subs, func(sub *syntax.Expr) bool { return !emptyComesLast(sub) })
}

// inOrderOf returns the choice between another round and leaving, as a repeat makes it.
func inOrderOf(repeat, round, leave *syntax.Expr) *syntax.Expr {
	if repeat.Lazy() {
		return syntax.Alt(leave, round)
	}
	return syntax.Alt(round, leave)
}

// assertionAtStart returns what an assertion comes to at the start of a text.
func assertionAtStart(e *syntax.Expr) *syntax.Expr {
	switch e.Assertion() {
	case syntax.Begin, syntax.BeginText, syntax.BeginLine:
		return syntax.Empty()
	case syntax.WordBoundary:
		return syntax.Look(syntax.Ahead, wordChar)
	case syntax.NoWordBoundary:
		return syntax.Look(syntax.NotAhead, wordChar)
	}
	return e
}

// startsByLookingBack reports whether e may ask about the text before it.
func startsByLookingBack(e *syntax.Expr) bool {
	if e.Op() == syntax.OpAssert {
		return assertionAtStart(e) != e
	}
	for _, sub := range e.Subs() {
		if startsByLookingBack(sub) {
			return true
		}
		if e.Op() == syntax.OpSeq && !mayBeEmpty(sub) {
			break
		}
	}
	return false
}

// A rewriter gives up once it has no steps left, and its result is then void.
type rewriter struct{ stepsLeft int }

// atStart returns e as it matches at the start of a text, with its choices in the same order.
// It is followed by afterEmpty where it has taken no character, and else by afterText.
func (r *rewriter) atStart(e, afterEmpty, afterText *syntax.Expr) *syntax.Expr {
	r.stepsLeft--
	if r.stepsLeft < 0 {
		return nothing
	}
	if !mayBeEmpty(e) && !startsByLookingBack(e) {
		return syntax.Seq(e, afterText)
	}
	subs := e.Subs()
	switch e.Op() {
	case syntax.OpAssert:
		return syntax.Seq(assertionAtStart(e), afterEmpty)
	case syntax.OpAlt:
		var branches []*syntax.Expr
		for _, sub := range subs {
			branches = append(branches, r.atStart(sub, afterEmpty, afterText))
		}
		return syntax.Alt(branches...)
	case syntax.OpSeq:
		return r.pairAtStart(subs[0], syntax.Seq(subs[1:]...), afterEmpty, afterText)
	case syntax.OpRepeat:
		return r.repeatAtStart(e, afterEmpty, afterText)
	}
	return afterEmpty
}

// pairAtStart is atStart for one expression and then another.
func (r *rewriter) pairAtStart(first, second, afterEmpty, afterText *syntax.Expr) *syntax.Expr {
	secondAtStart := nothing
	if mayBeEmpty(first) {
		secondAtStart = r.atStart(second, afterEmpty, afterText)
	}
	return r.atStart(first, secondAtStart, syntax.Seq(second, afterText))
}

func (r *rewriter) repeatAtStart(e, afterEmpty, afterText *syntax.Expr) *syntax.Expr {
	if e.Max() == 0 {
		return afterEmpty
	}
	body := e.Subs()[0]
	if e.Min() > 0 {
		return r.pairAtStart(body, laterRounds(e), afterEmpty, afterText)
	}
	// An optional round is never empty.
	round := r.atStart(body, nothing, syntax.Seq(laterRounds(e), afterText))
	return inOrderOf(e, round, afterEmpty)
}

// laterRounds returns a repeat without its first round.
func laterRounds(e *syntax.Expr) *syntax.Expr {
	least := max(e.Min()-1, 0)
	most := e.Max()
	if most != syntax.Unbounded {
		most--
	}
	if e.Lazy() {
		return syntax.LazyRepeat(e.Subs()[0], least, most)
	}
	return syntax.Repeat(e.Subs()[0], least, most)
}

// partsLeft takes the parts of e from a budget, and stops counting below zero.
func partsLeft(e *syntax.Expr, budget int) int {
	budget--
	for _, sub := range e.Subs() {
		if budget < 0 {
			break
		}
		budget = partsLeft(sub, budget)
	}
	return budget
}
