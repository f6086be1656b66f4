// Package annotated holds regular expressions that carry bits, and their
// derivatives, after Sulzmann and Lu.
//
// The bits on an expression are the choices that its matches have made so far.
// [Derivative] adds to them, and [Bmkeps] collects them when the text ends; the
// result is the code of the POSIX value. Package simp keeps derivatives small,
// and package posix runs the same functions with their results remembered.
//
// [Internalise], [Derivative], [Bmkeps] and [Retrieve] have a case for each of the
// paper's equations. Counters, assertions, TEXT and MARK are our additions.
//
// Expressions are immutable. Sequences nest to the right and can be long, so where
// the paper recurses on the right of one, a helper does the same in a loop.
package annotated

import (
	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/base/rope"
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
	ASSERT           // a look: the empty text, in some contexts
	TEXT             // an intersection or a complement, as a plain term
	MARK             // the empty text, leaving a tag where a group opens or closes
)

// An Expr is an annotated regular expression.
type Expr struct {
	op       Op
	derived  bool
	nullable syntax.Nullability
	asserts  bool  // It says that the empty match may depend on the context.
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
	hash     uint64
}

var (
	zero = &Expr{op: ZERO}
	one  = hashed(&Expr{op: ONE, nullable: syntax.Always})
)

// Zero returns ZERO.
func Zero() *Expr { return zero }

// Alts returns ALTS bs as, and keeps the slice.
func Alts(bs bitcode.Bits, as []*Expr) *Expr { return alts(bs, as, true) }

// Seq returns SEQ bs a1 a2.
func Seq(bs bitcode.Bits, a1, a2 *Expr) *Expr { return seq(bs, a1, a2, true) }

func alts(bs bitcode.Bits, as []*Expr, derived bool) *Expr {
	a := &Expr{op: ALTS, derived: derived, bits: bs, as: as}
	for _, sub := range as {
		a.nullable = max(a.nullable, sub.nullable)
		a.asserts = a.asserts || sub.asserts
	}
	return hashed(a)
}

func seq(bs bitcode.Bits, a1, a2 *Expr, derived bool) *Expr {
	nullable, asserts := min(a1.nullable, a2.nullable), a1.asserts || a2.asserts
	return hashed(&Expr{op: SEQ, derived: derived, bits: bs, a1: a1, a2: a2, nullable: nullable, asserts: asserts})
}

func star(body *Expr, min, max int32, lazy bool, empty *lastEmpty) *Expr {
	nullable := body.nullable
	if min == 0 {
		nullable = syntax.Always
	}
	return hashed(&Expr{op: STAR, lazy: lazy, a1: body, empty: empty, min: min, max: max, nullable: nullable, asserts: body.asserts})
}

func assert(r *syntax.Expr) *Expr {
	return hashed(&Expr{op: ASSERT, source: r, nullable: syntax.Sometimes, asserts: true})
}

func text(bs bitcode.Bits, t *term.Term, bytes, word bool) *Expr {
	if t == term.Zero {
		return zero
	}
	asserts := t.Nullable() == syntax.Sometimes
	return hashed(&Expr{op: TEXT, bits: bs, term: t, bytes: bytes, word: word, nullable: t.Nullable(), asserts: asserts})
}

// textBit returns a bit that the TEXT a leaves, or none if it stands for a literal.
func (a *Expr) textBit(bit bitcode.Bits) bitcode.Bits {
	if a.word {
		return none
	}
	return bit
}

func mark(tag int32) *Expr {
	return hashed(&Expr{op: MARK, min: tag, nullable: syntax.Always})
}

// tag returns the tag of a MARK: twice the number of its group, and one more where that closes.
func (a *Expr) tag() int { return int(a.min) }

// tagBits returns the tag of a MARK, as it travels among bits.
func (a *Expr) tagBits() bitcode.Bits { return bitcode.Bits(rope.Tag(a.tag())) }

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

// Nullable says in which contexts a matches the empty text.
func (a *Expr) Nullable() syntax.Nullability { return a.nullable }
