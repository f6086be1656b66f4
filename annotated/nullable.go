package annotated

import "github.com/bitlex/bitlex/syntax"

// Nullable reports whether a matches the empty text in the given context. Each node knows whether it
// never does or always does, so only those that depend on looks are walked.
func Nullable(a *Expr, at syntax.Context) bool {
	for ; a.op == SEQ && a.nullable == syntax.Sometimes; a = a.a2 {
		if !Nullable(a.a1, at) {
			return false
		}
	}
	switch {
	case a.nullable != syntax.Sometimes:
		return a.nullable == syntax.Always
	case a.op == ALTS:
		return firstNullable(a.as, at) != zero
	case a.op == STAR:
		return Nullable(a.a1, at)
	case a.op == TEXT:
		return a.term.NullableAt(at)
	default:
		return at.Holds(a.source)
	}
}

// firstNullable returns the first of as that is nullable, or ZERO.
func firstNullable(as []*Expr, at syntax.Context) *Expr {
	for _, a := range as {
		if Nullable(a, at) {
			return a
		}
	}
	return zero
}
