// Package sample makes patterns, values and texts from a source of choices.
// Choice 0 is always the simplest, so a source that shrinks its choices shrinks
// what they make.
package sample

import (
	"slices"

	"github.com/bitlex/bitlex/syntax"
)

// A Source returns a number from 0 to n-1.
type Source func(n int) int

// Pick returns one of the choices.
func Pick[T any](src Source, choices ...T) T { return choices[src(len(choices))] }

// Features is a set of things that a pattern may hold, beyond letters and
// concatenation. Package difftest has the public names and their meanings.
type Features uint32

// The features.
const (
	Alternatives Features = 1 << iota
	Repeats
	Counters
	Classes
	Anchors
	NullableLoops
	Empty
	Words
	Unicode
	Flags
	Names
	Boolean
	Lazy
	BackReferences
	Looks                // Looks are lookaheads and bounded lookbehinds.
	UnboundedLookbehinds // Package difftest has no name for this one.
	Atomic
)

// Has reports whether f holds any of g.
func (f Features) Has(g Features) bool { return f&g != 0 }

// Pattern returns an expression of about the given number of leaves, at most.
// Without Names, each of its parentheses is a plain group, as ERE needs.
func Pattern(src Source, f Features, size int) *syntax.Expr {
	return maker{src, f}.expr(1 + src(size))
}

type maker struct {
	Source
	Features
}

func (m maker) expr(size int) *syntax.Expr {
	var e *syntax.Expr
	if size <= 1 {
		e = m.leaf()
	} else {
		e = m.list(size)
	}
	for range Pick(m.Source, 0, 1, 0, 1, 0, 2) {
		e = m.wrap(e)
	}
	if m.Has(Atomic) && m.Source(5) == 4 {
		e = atomic(e)
	}
	return e
}

func (m maker) list(size int) *syntax.Expr {
	op, build := syntax.OpSeq, syntax.Seq
	switch choice := m.Source(9); {
	case choice%2 == 1 && m.Has(Alternatives):
		op, build = syntax.OpAlt, syntax.Alt
	case choice == 8 && m.Has(Boolean):
		op, build = syntax.OpAnd, syntax.And
	}
	var subs []*syntax.Expr
	for left := size; left > 0; {
		n := 1 + m.Source(min(left, size-1))
		sub := m.expr(n)
		if sub.Op() == op && !sub.IsAtomic() && m.Source(2) == 0 {
			subs = append(subs, sub.Subs()...)
		} else {
			subs = append(subs, m.operand(op, sub))
		}
		left -= n
	}
	return build(subs...)
}

// operand puts sub in a group, if it needs parentheses to stand under op.
func (m maker) operand(op syntax.Op, sub *syntax.Expr) *syntax.Expr {
	if !needsGroup(op, sub.Op()) || m.Has(Names) && m.Source(2) == 1 {
		return sub
	}
	return syntax.Group("", sub)
}

func needsGroup(op, sub syntax.Op) bool {
	switch op {
	case syntax.OpGroup:
		return false
	case syntax.OpAlt:
		return sub == syntax.OpAlt
	case syntax.OpSeq, syntax.OpAnd:
		return sub == syntax.OpAlt || sub == syntax.OpAnd || op == syntax.OpSeq && (sub == op || sub == syntax.OpEmpty)
	}
	return sub != syntax.OpClass && sub != syntax.OpGroup && sub != syntax.OpBackReference
}

func (m maker) wrap(e *syntax.Expr) *syntax.Expr {
	var lo, hi int
	switch choice := m.Source(10); {
	case choice == 9 && m.Has(Boolean):
		return syntax.Not(m.operand(syntax.OpNot, e))
	case choice == 8 && m.Has(Names):
		return syntax.Group(Pick(m.Source, "x", "y"), e)
	case choice == 0 || choice >= 8 || !m.Has(Repeats|Counters) || e.Nullable() != syntax.Never && !m.Has(NullableLoops):
		return syntax.Group("", e)
	case m.Has(Counters) && (choice >= 6 || !m.Has(Repeats)):
		lo = m.Source(4)
		hi = Pick(m.Source, lo+1, lo, lo+2, syntax.Unbounded)
	default:
		counts := Pick(m.Source, [2]int{0, syntax.Unbounded}, [2]int{0, 1}, [2]int{1, syntax.Unbounded}, [2]int{0, syntax.Unbounded})
		lo, hi = counts[0], counts[1]
	}
	if e = m.operand(syntax.OpRepeat, e); m.Has(Lazy) && m.Source(3) == 2 {
		return syntax.LazyRepeat(e, lo, hi)
	}
	return syntax.Repeat(e, lo, hi)
}

func parseAll(patterns ...string) (exprs []*syntax.Expr) {
	for _, pattern := range patterns {
		exprs = append(exprs, syntax.MustParse(pattern))
	}
	return exprs
}

var (
	letters = parseAll("a", "b", "a", "b", "a", "c")
	classes = parseAll("[ab]", "(?s:.)", "[^a]", "[a-c]", "[bc]")
	// K, k and the Kelvin sign fold together, and differ in length.
	wide    = parseAll("é", "世", "k", "\u212a", "[é-世]", "\ufffd", "😀")
	anchors = parseAll("^", "$")
	words   = parseAll(`\b`, `\B`, " ")
	lines   = parseAll(`\n`, "A")
)

func (m maker) leaf() *syntax.Expr {
	switch choice := m.Source(16); {
	case (choice == 5 || choice == 6) && m.Has(Classes):
		return Pick(m.Source, classes...)
	case choice == 7 && m.Has(Anchors):
		return Pick(m.Source, anchors...)
	case choice == 8 && m.Has(Empty):
		return syntax.Empty()
	case choice == 9 && m.Has(Words):
		return Pick(m.Source, words...)
	case (choice == 10 || choice == 11) && m.Has(Unicode):
		return Pick(m.Source, wide...)
	case choice == 12 && m.Has(Flags):
		return Pick(m.Source, lines...)
	case (choice == 13 || choice == 14) && m.Has(Looks):
		return m.look()
	}
	return Pick(m.Source, letters...)
}

// Within reports whether e keeps to those features that a change of shape can
// bring in.
func Within(e *syntax.Expr, f Features) bool {
	switch {
	case e.Op() == syntax.OpEmpty:
		return f.Has(Empty)
	case e.Op() == syntax.OpRepeat && e.Subs()[0].Nullable() != syntax.Never && !f.Has(NullableLoops):
		return false
	}
	return !slices.ContainsFunc(e.Subs(), func(sub *syntax.Expr) bool {
		return !Within(sub, f) || needsGroup(e.Op(), sub.Op()) && !f.Has(Names)
	})
}
