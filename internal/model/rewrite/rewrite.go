// Package rewrite holds passes over the tree of a pattern: those that make another tree of it,
// and those that measure its matches. It knows no text and no automaton.
package rewrite

import (
	"slices"

	"github.com/bitlex/bitlex/syntax"
)

// MapSubs returns e with f applied to each operand, in order.
func MapSubs(e *syntax.Expr, f func(*syntax.Expr) *syntax.Expr) *syntax.Expr {
	subs, changed := e.Subs(), false
	for i, sub := range e.Subs() {
		if next := f(sub); next != sub {
			if !changed {
				subs, changed = slices.Clone(subs), true
			}
			subs[i] = next
		}
	}
	if !changed {
		return e
	}
	return e.WithSubs(subs...)
}

// Ungrouped returns e without its groups, which leave no bits.
func Ungrouped(e *syntax.Expr) *syntax.Expr {
	switch {
	case e.NumGroups() == 0:
		return e
	case e.Op() == syntax.OpGroup:
		return Ungrouped(e.Subs()[0])
	}
	return MapSubs(e, Ungrouped)
}
