// Package simp keeps annotated derivatives small without changing the POSIX
// value that they lead to.
//
// [Simp] is the simplification of Tan and Urban. It makes the derivatives of a
// pattern finite in number; [Prune] makes them small. Both work on the left
// spine only (see [annotated.Expr.Derived]), since the rest of a derivative is
// the pattern itself and does not grow.
package simp

import (
	"slices"

	"github.com/bitlex/bitlex/annotated"
	"github.com/bitlex/bitlex/bitcode"
)

// Simp removes ZEROs and ONEs, flattens nested alternatives, and keeps the
// first of those that differ only in their bits.
//
//	simp (SEQ bs a1 a2) = ZERO              if simp a1 or simp a2 is ZERO
//	                    | fuse (bs@bs1) a2' if they are ONE bs1 and a2'
//	                    | fuse bs a1'       if they are a1' and ONE []
//	                    | SEQ bs a1' a2'    if they are any other a1' and a2'
//	simp (ALTS bs as)   = ZERO              if distinct (flatten (map simp as)) is []
//	                    | fuse bs a         if it is [a]
//	                    | ALTS bs as'       if it is any other as'
//	simp a              = a                 for any other a
func Simp(a *annotated.Expr) *annotated.Expr {
	switch {
	case a.Derived() && a.Op() == annotated.SEQ:
		a1, a2 := a.Parts()
		return seq(a, Simp(a1), Simp(a2))
	case a.Derived() && a.Op() == annotated.ALTS:
		as := make([]*annotated.Expr, 0, fewAlternatives)
		for _, sub := range a.Alternatives() {
			as = flatten(as, Simp(sub))
		}
		return alts(a, distinct(as))
	default:
		return a
	}
}

// fewAlternatives is the length up to which a list is worked on with no allocation.
const fewAlternatives = 8

// seq rebuilds the SEQ a from its new parts.
func seq(a, a1, a2 *annotated.Expr) *annotated.Expr {
	old1, old2 := a.Parts()
	switch {
	case a1.Op() == annotated.ZERO || a2.Op() == annotated.ZERO:
		return annotated.Zero()
	case a1.Op() == annotated.ONE:
		return annotated.Fuse(a.Bits().Append(a1.Bits()), a2)
	case a2.Op() == annotated.ONE && a2.Bits() == bitcode.Bits{}:
		// Bits on this ONE would have to come after a1, where nothing can hold them.
		return annotated.Fuse(a.Bits(), a1)
	case a1 == old1 && a2 == old2:
		return a
	}
	return annotated.Seq(a.Bits(), a1, a2)
}

// alts rebuilds the ALTS a from its new list.
func alts(a *annotated.Expr, as []*annotated.Expr) *annotated.Expr {
	switch {
	case len(as) == 0:
		return annotated.Zero()
	case len(as) == 1:
		return annotated.Fuse(a.Bits(), as[0])
	case slices.Equal(as, a.Alternatives()):
		return a
	}
	return annotated.Alts(a.Bits(), append([]*annotated.Expr(nil), as...))
}

// flatten appends the alternatives in a to as.
func flatten(as []*annotated.Expr, a *annotated.Expr) []*annotated.Expr {
	switch {
	case a.Op() == annotated.ZERO:
		return as
	case a.Op() != annotated.ALTS || !a.Derived():
		return append(as, a)
	}
	for _, sub := range a.Alternatives() {
		as = append(as, annotated.Fuse(a.Bits(), sub))
	}
	return as
}

// distinct drops, in place, each alternative that has an earlier one's shape.
func distinct(as []*annotated.Expr) []*annotated.Expr {
	var seen index[*annotated.Expr]
	kept := as[:0]
	for _, a := range as {
		if earlier := seen.get(a.Hash()); earlier == nil || !annotated.SameShape(earlier, a) {
			seen.put(a.Hash(), a)
			kept = append(kept, a)
		}
	}
	return kept
}
