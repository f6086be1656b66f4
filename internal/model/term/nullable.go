package term

import "github.com/bitlex/bitlex/syntax"

// Nullable says in which contexts t matches the empty text.
func (t *Term) Nullable() syntax.Nullability { return t.nullable }

// NullableAt reports whether t matches the empty text in a context.
func (t *Term) NullableAt(at syntax.Context) bool {
	if t.nullable != syntax.Sometimes {
		return t.nullable == syntax.Always
	}
	e := emptiness{at: at}
	return e.of(t)
}

// An emptiness finds which terms are nullable in one context.
type emptiness struct {
	at syntax.Context
	// Nested Boolean terms share parts, so each is walked only once.
	booleans map[*Term]bool
}

func (e *emptiness) of(t *Term) bool {
	for ; t.op == opCat && t.nullable == syntax.Sometimes; t = t.tail {
		if !e.of(t.head) {
			return false
		}
	}
	switch {
	case t.nullable != syntax.Sometimes:
		return t.nullable == syntax.Always
	case t.op == opAssert:
		return e.at.Holds(t.assertion)
	case t.op == opRepeat:
		return e.of(t.head)
	case t.op == opAlt:
		return e.someIs(true, t.subs)
	}
	nullable, known := e.booleans[t]
	if known {
		return nullable
	}
	if t.op == opNot {
		nullable = !e.of(t.head)
	} else {
		nullable = !e.someIs(false, t.subs)
	}
	if e.booleans == nil {
		e.booleans = map[*Term]bool{}
	}
	e.booleans[t] = nullable
	return nullable
}

// someIs reports whether one of some terms is nullable, or else whether one is not.
func (e *emptiness) someIs(nullable bool, terms []*Term) bool {
	for _, t := range terms {
		if e.of(t) == nullable {
			return true
		}
	}
	return false
}

// MayBeEmpty reports whether e matches the empty text somewhere. Unlike [syntax.Expr.Nullable], it
// knows that \b\B never does. It takes each look that its neighbours do not decide to allow that.
func MayBeEmpty(e *syntax.Expr) bool {
	if e.Nullable() != syntax.Sometimes {
		return e.Nullable() == syntax.Always
	}
	e = e.WithoutAtomicGroups()
	ab := NewAlphabet(e.Bytes(), e)
	for _, before := range ab.sideSamples[:ab.forwardSides] {
		for _, after := range ab.sideSamples[ab.forwardSides:] {
			at := Neighbours{alphabet: ab, before: before, after: after}
			if e.NullableAt(at.Context()) || at.Wanted != nil {
				return true
			}
		}
	}
	return false
}
