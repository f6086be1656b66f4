package dfa

import (
	"slices"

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

// compare builds the automaton of both only as far as the first difference.
func compare(e1, e2 *syntax.Expr, limits Limits, subset bool) (same bool, witness string, err error) {
	b, err := newBuilder([]*syntax.Expr{e1, e2}, Options{Limits: limits})
	for q := 0; err == nil && q < len(b.states); q++ {
		switch accepts, v := b.Accepts(q, syntax.Edge), b.states[q].vector; {
		case len(accepts) == 1 && (!subset || slices.Contains(accepts, 0)):
			return false, b.Witness(q), nil
		case len(v) == 2 && v[0].term == v[1].term || subset && v[0].index == 1:
			b.skip() // No difference lies past here.
		default:
			err = b.explore(q)
		}
	}
	return err == nil, "", err
}
