package annotated

import (
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/syntax"
)

// Derivative returns a\c, unsimplified. The context is that of the place just
// before c: see [syntax.ContextAt]. Only assertions look at it.
//
//	ZERO \ c           = ZERO
//	(ONE bs) \ c       = ZERO
//	(CHAR bs set) \ c  = ONE bs if c is in the set, or else ZERO
//	(ALTS bs as) \ c   = ALTS bs [a\c for each a in as]
//	(SEQ bs a1 a2) \ c = ALTS bs [SEQ [] (a1\c) a2, fuse (bmkeps a1) (a2\c)] if a1 is nullable,
//	                     or else SEQ bs (a1\c) a2
//	(STAR bs a) \ c    = SEQ bs (fuse [0] (a\c)) (STAR [] a)
func Derivative(a *Expr, c rune, at syntax.Context) *Expr {
	switch a.op {
	case ZERO, ONE:
		return zero
	case CHAR:
		if a.source.Set().Contains(c) {
			return one.WithBits(a.bits)
		}
		return zero
	case ALTS:
		return Alts(a.bits, deriveEach(a.as, c, at))
	case SEQ:
		if !Nullable(a.a1, at) {
			return Seq(a.bits, Derivative(a.a1, c, at), a.a2)
		}
		if startsNullable(a.a2, at) {
			return deriveNullableRun(a, c, at)
		}
		return Alts(a.bits, []*Expr{
			Seq(none, Derivative(a.a1, c, at), a.a2),
			Fuse(Bmkeps(a.a1, at), Derivative(a.a2, c, at)),
		})
	case STAR:
		if a.max == 0 {
			return zero
		}
		if mayNeedEmptyRoundsFirst(a, at) {
			return deriveAfterEmptyRounds(a, c, at)
		}
		return Seq(a.bits, Fuse(bit0, Derivative(a.a1, c, at)), a.after(1))
	case TEXT:
		return text(a.bits.Append(a.textBit(bit0)), term.Derivative(a.term, c, at), a.bytes, a.word)
	default: // An ASSERT or a MARK takes no character.
		return zero
	}
}

func deriveEach(as []*Expr, c rune, at syntax.Context) []*Expr {
	derivatives := make([]*Expr, len(as))
	for i, a := range as {
		derivatives[i] = Derivative(a, c, at)
	}
	return derivatives
}

// startsNullable reports whether a is a SEQ whose first part is nullable.
func startsNullable(a *Expr, at syntax.Context) bool {
	return a.op == SEQ && Nullable(a.a1, at)
}

// deriveNullableRun derives a SEQ that starts with several nullable parts, such as a?b?c?d. It
// applies the equation for SEQ in a loop, and gives one ALTS where that would nest one for each
// part. So a long run needs no stack, here or in the functions that read the result.
func deriveNullableRun(a *Expr, c rune, at syntax.Context) *Expr {
	as := make([]*Expr, 0, 4)
	skipped := none // These are the bits of the parts that were left empty.
	rest := a.WithBits(none)
	for startsNullable(rest, at) {
		skipped = skipped.Append(rest.bits)
		as = append(as, Seq(skipped, Derivative(rest.a1, c, at), rest.a2))
		skipped = skipped.Append(Bmkeps(rest.a1, at))
		rest = rest.a2
	}
	as = append(as, Fuse(skipped, Derivative(rest, c, at)))
	return Alts(a.bits, as)
}
