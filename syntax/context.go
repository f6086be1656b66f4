package syntax

import "slices"

// A Context is a place in a text, as a pattern sees it: it tells which looks hold there. The zero
// Context is that of the empty text.
type Context struct{ Judge Judge }

// A Judge answers the looks at one place.
type Judge interface {
	// Holds reports whether an [OpAssert] holds.
	Holds(look *Expr) bool
}

// Holds reports whether an [OpAssert] holds.
func (at Context) Holds(look *Expr) bool {
	if at.Judge == nil {
		return Place{}.Holds(look)
	}
	return at.Judge.Holds(look)
}

// A Nullability says in which contexts an expression matches the empty text. That of a sequence is
// the least of its operands', and that of an alternation the greatest.
type Nullability uint8

// The degrees of nullability.
const (
	Never     Nullability = iota
	Sometimes             // It depends on looks, which may even rule each other out.
	Always
)

// Not returns the nullability of the complement.
func (n Nullability) Not() Nullability { return Always - n }

// Nullable says in which contexts e matches the empty text, taking it that each back-reference may.
func (e *Expr) Nullable() Nullability { return e.nullable }

// NullableAt reports whether e matches the empty text in a context.
func (e *Expr) NullableAt(at Context) bool {
	if e.nullable != Sometimes {
		return e.nullable == Always
	}
	switch e.op {
	case OpAssert:
		return at.Holds(e)
	case OpAlt:
		return slices.ContainsFunc(e.subs, func(sub *Expr) bool { return sub.NullableAt(at) })
	case OpNot:
		return !e.subs[0].NullableAt(at)
	}
	return !slices.ContainsFunc(e.subs, func(sub *Expr) bool { return !sub.NullableAt(at) })
}
