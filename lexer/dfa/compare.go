package dfa

import (
	"github.com/bitlex/bitlex/syntax"
)

// Empty reports whether e matches no whole text. If it does match one, the witness
// is a shortest.
func Empty(e *syntax.Expr, limits Limits) (empty bool, witness string, err error) {
	return Subset(e, syntax.Alt(), limits)
}

// Subset reports whether b matches every whole text that a does. If not, the witness
// is a shortest that only a matches.
func Subset(a, b *syntax.Expr, limits Limits) (subset bool, witness string, err error) {
	return compare(a, b, limits, true)
}

// Equivalent reports whether a and b match the same whole texts. If not, the witness
// is a shortest that only one of them matches.
func Equivalent(a, b *syntax.Expr, limits Limits) (equivalent bool, witness string, err error) {
	return compare(a, b, limits, false)
}

// compare builds the automaton of both expressions only as far as the first difference. If subset
// is set, a text that only e2 matches is no difference.
func compare(e1, e2 *syntax.Expr, limits Limits, subset bool) (same bool, witness string, err error) {
	b, err := newBuilder([]*syntax.Expr{e1, e2}, Options{Limits: limits})
	if err != nil {
		return false, "", err
	}
	for q := 0; q < len(b.states); q++ {
		accepts := b.Accepts(q, syntax.Edge)
		if len(accepts) == 1 && (!subset || accepts[0] == 0) {
			return false, b.Witness(q), nil
		}
		vector := b.states[q].vector
		alike := len(vector) == 2 && vector[0].term == vector[1].term
		onlySecondIsLeft := vector[0].index == 1
		if alike || subset && onlySecondIsLeft {
			b.addDeadRow() // No difference lies past here.
			continue
		}
		if err := b.explore(q); err != nil {
			return false, "", err
		}
	}
	return true, "", nil
}
