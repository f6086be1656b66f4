package annotated

import (
	"slices"

	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/syntax"
)

// GreedyDerivative returns a\c for Perl's choice, unsimplified: what a backtracker
// tries before it matches a with the empty text, and what it tries after. If a is not
// [Nullable] there, after is ZERO. [Bmkeps] gives the empty match, as for POSIX.
func GreedyDerivative(a *Expr, c rune, at syntax.Context) (before, after *Expr) {
	switch {
	case a.op == ALTS:
		return greedyAlternatives(a, c, at)
	case isSequence(a):
		return greedySequence(a, c, at)
	case a.op == STAR && a.max != 0:
		// An optional round is not empty, so both of its parts come on one side of the end.
		before, after = GreedyDerivative(a.a1, c, at)
		round := followed(a.bits.Append(bit0), either(none, []*Expr{before, after}), a, 1)
		if a.lazy {
			return zero, round
		}
		return round, zero
	}
	return Derivative(a, c, at), zero
}

// greedyAlternatives splits an ALTS inside its first nullable alternative, whose empty match is
// that of the whole.
func greedyAlternatives(a *Expr, c rune, at syntax.Context) (before, after *Expr) {
	var befores, afters []*Expr
	pastEmpty := false
	for _, sub := range a.as {
		if startsWithOther(sub, c) {
			continue
		}
		before, after = GreedyDerivative(sub, c, at)
		switch {
		case pastEmpty:
			afters = append(afters, before, after)
		case Nullable(sub, at):
			befores = append(befores, before)
			afters = append(afters, after)
			pastEmpty = true
		default:
			befores = append(befores, before)
		}
	}
	return either(a.bits, befores), either(a.bits, afters)
}

// startsWithOther reports whether a begins with a CHAR that c does not match. In a long list of
// words nearly all do, and to find that out by deriving them would allocate for each.
func startsWithOther(a *Expr, c rune) bool {
	if a.op == SEQ {
		a = a.a1
	}
	return a.op == CHAR && !a.source.Set().Contains(c)
}

// isSequence reports whether a is a SEQ, or a STAR that [Expr.Unroll] turns into one.
func isSequence(a *Expr) bool { return a.op == SEQ || a.op == STAR && a.min > 0 }

// greedySequence puts all of a2\c where a1 is empty: between the two parts of a1\c.
func greedySequence(a *Expr, c rune, at syntax.Context) (before, after *Expr) {
	var befores, afters []*Expr
	nullable := Nullable(a, at)
	skipped := none // These are the bits of the parts that were left empty.
	for {
		if !isSequence(a) {
			before, after = GreedyDerivative(a, c, at)
			befores = append(befores, Fuse(skipped, before))
			afters = append(afters, Fuse(skipped, after))
			break
		}
		isRound := a.op == STAR
		a = a.Unroll()
		skipped = skipped.Append(a.bits)
		before, after = GreedyDerivative(a.a1, c, at)
		befores = append(befores, followed(skipped, before, a.a2, 0))
		afters = append(afters, followed(skipped, after, a.a2, 0))
		if !Nullable(a.a1, at) {
			break
		}
		if isRound && after == zero && a.a1.nullable == syntax.Always {
			break // A later round could only give what this one does, with fewer rounds left.
		}
		skipped = skipped.Append(Bmkeps(a.a1, at))
		a = a.a2
	}
	slices.Reverse(afters)
	if !nullable {
		return either(none, append(befores, afters...)), zero
	}
	return either(none, befores), either(none, afters)
}

// Unroll returns a STAR that needs a round as a SEQ of that round and the rest, and
// any other expression as it is.
func (a *Expr) Unroll() *Expr {
	if a.op != STAR || a.min == 0 {
		return a
	}
	return Seq(a.bits.Append(bit0), a.a1, a.after(1))
}

// followed returns SEQ bs a1 a2, less some rounds of a2, or ZERO if a1 is.
func followed(bs bitcode.Bits, a1, a2 *Expr, rounds int32) *Expr {
	if a1 == zero {
		return zero
	}
	if rounds > 0 {
		a2 = a2.after(rounds)
	}
	return Seq(bs, a1, a2)
}

// either returns ALTS bs as, less its ZEROs.
func either(bs bitcode.Bits, as []*Expr) *Expr {
	as = slices.DeleteFunc(as, func(a *Expr) bool { return a == zero })
	switch len(as) {
	case 0:
		return zero
	case 1:
		return Fuse(bs, as[0])
	}
	return Alts(bs, slices.Clone(as))
}
