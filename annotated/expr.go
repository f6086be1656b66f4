// Package annotated holds regular expressions that carry bits, and their
// derivatives, after Sulzmann and Lu.
//
// The bits on an expression are the choices that its matches have made so far.
// [Derivative] adds to them, and [Bmkeps] collects them when the text ends; the
// result is the code of the POSIX value. Package simp keeps derivatives small,
// and package posix runs the same functions with their results remembered.
//
// Expressions are immutable. Lists nest to the right and can be long, so the
// functions here loop where the papers recurse on the right of a sequence.
package annotated

import (
	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/base/contexts"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/syntax"
)

// An Op is a constructor of annotated expressions.
type Op uint8

// The constructors, with the papers' names.
const (
	ZERO   Op = iota // no text
	ONE              // the empty text
	CHAR             // one character of a set
	ALTS             // one of a list
	SEQ              // one expression and then another
	STAR             // rounds of an expression, between two counters
	ASSERT           // the empty text, in some contexts
	TEXT             // an intersection or a complement, as a plain term
	MARK             // the empty text, leaving a tag where a group opens or closes
)

// An Expr is an annotated regular expression.
type Expr struct {
	op       Op
	derived  bool
	lazy     bool  // STAR
	bytes    bool  // TEXT
	word     bool  // TEXT: it is a run of classes, and leaves no bits
	min, max int32 // STAR; the tag of a MARK is in min
	bits     bitcode.Bits
	a1, a2   *Expr        // SEQ; the body of a STAR is in a1
	as       []*Expr      // ALTS
	source   *syntax.Expr // CHAR and ASSERT
	term     *term.Term   // TEXT
	empty    *lastEmpty   // STAR
	nullable syntax.Contexts
	hash     uint64
}

var (
	zero = &Expr{op: ZERO}
	one  = &Expr{op: ONE, nullable: syntax.Everywhere, hash: 1}
)

// Zero returns ZERO.
func Zero() *Expr { return zero }

// Alts returns ALTS bs as, and keeps the slice.
func Alts(bs bitcode.Bits, as []*Expr) *Expr { return alts(bs, as, true) }

// Seq returns SEQ bs a1 a2.
func Seq(bs bitcode.Bits, a1, a2 *Expr) *Expr { return seq(bs, a1, a2, true) }

func seed(op Op, derived bool) uint64 {
	if derived {
		return ^uint64(op)
	}
	return uint64(op)
}

func alts(bs bitcode.Bits, as []*Expr, derived bool) *Expr {
	a := &Expr{op: ALTS, derived: derived, bits: bs, as: as, hash: seed(ALTS, derived)}
	for _, sub := range as {
		a.nullable, a.hash = contexts.Union(a.nullable, sub.nullable), term.Mix(a.hash, sub.hash)
	}
	return a
}

func seq(bs bitcode.Bits, a1, a2 *Expr, derived bool) *Expr {
	return &Expr{op: SEQ, derived: derived, bits: bs, a1: a1, a2: a2, nullable: contexts.Intersect(a1.nullable, a2.nullable),
		hash: term.Mix(term.Mix(seed(SEQ, derived), a1.hash), a2.hash)}
}

func star(body *Expr, min, max int32, lazy bool, empty *lastEmpty) *Expr {
	a := &Expr{op: STAR, lazy: lazy, a1: body, empty: empty, min: min, max: max, nullable: body.nullable,
		hash: term.Mix(term.Mix(uint64(STAR), body.hash), uint64(min)<<32|uint64(uint32(max)))}
	if min == 0 {
		a.nullable = syntax.Everywhere
	}
	return a
}

func text(bs bitcode.Bits, t *term.Term, bytes, word bool) *Expr {
	if t == term.Zero {
		return zero
	}
	return &Expr{op: TEXT, bits: bs, term: t, bytes: bytes, word: word, nullable: t.Nullable(), hash: term.Mix(uint64(TEXT), t.Hash())}
}

// Op returns the constructor of a.
func (a *Expr) Op() Op { return a.op }

// Bits returns the bits at the root of a.
func (a *Expr) Bits() bitcode.Bits { return a.bits }

// WithBits returns a with bs in place of the bits at its root.
func (a *Expr) WithBits(bs bitcode.Bits) *Expr {
	if a.op == ZERO || a.bits == bs {
		return a
	}
	b := *a
	b.bits = bs
	return &b
}

// Alternatives returns the list of an ALTS. The caller must not change it.
func (a *Expr) Alternatives() []*Expr { return a.as }

// Parts returns the two parts of a SEQ.
func (a *Expr) Parts() (a1, a2 *Expr) { return a.a1, a.a2 }

// Repeat returns the body and the counters of a STAR.
func (a *Expr) Repeat() (body *Expr, min, max int) { return a.a1, int(a.min), int(a.max) }

// Derived reports whether a is an ALTS or a SEQ made after [Internalise].
// These form the left spine of a derivative. All else is still as the pattern
// had it, and counts as one leaf.
func (a *Expr) Derived() bool { return a.derived }

// Nullable returns the contexts in which a matches the empty text.
func (a *Expr) Nullable() syntax.Contexts { return a.nullable }

// Hash returns a hash that expressions of the [SameShape] share. It may
// change between releases.
func (a *Expr) Hash() uint64 { return a.hash }

// Weight estimates the bytes that the root of a holds beyond its pattern.
func (a *Expr) Weight() int { return 256 + a.term.Size() } // It may hold a STAR of its own.

// SameShape reports whether a and b are equal once their bits are erased.
func SameShape(a, b *Expr) bool {
	for ; a != b; a, b = a.a2, b.a2 {
		if a.hash != b.hash || a.op != b.op || a.derived != b.derived || a.min != b.min || a.max != b.max ||
			a.nullable != b.nullable || a.word != b.word || a.lazy != b.lazy || len(a.as) != len(b.as) || !SameShape(a.a1, b.a1) ||
			a.op == CHAR && a.source.Set() != b.source.Set() || a.op == TEXT && !term.Equal(a.term, b.term) {
			return false
		}
		for i := 0; i < len(a.as) && &a.as[0] != &b.as[0]; i++ {
			if !SameShape(a.as[i], b.as[i]) {
				return false
			}
		}
	}
	return true
}

// Size returns the number of nodes in a, seen as a tree.
func Size(a *Expr) int {
	size := 0
	for ; a != nil; a = a.a2 {
		size += 1 + Size(a.a1)
		for _, sub := range a.as {
			size += Size(sub)
		}
	}
	return size
}
