package annotated

import (
	"slices"

	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/base/rope"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/syntax"
)

var (
	none       bitcode.Bits
	bit0, bit1 = bitcode.Bits(rope.Of(0, 1)), bitcode.Bits(rope.Of(1, 1))
)

// Fuse returns a with bs before the bits at its root.
func Fuse(bs bitcode.Bits, a *Expr) *Expr {
	if a.op == ZERO {
		return a
	}
	return a.WithBits(bs.Append(a.bits))
}

// Internalise returns r annotated: each alternative carries the bits that
// choose it. R must have passed [syntax.Expr.Check].
//
//	ONE↑       = ONE []
//	c↑         = CHAR [] c
//	(r1 + r2)↑ = ALTS [] [fuse [0] r1↑, fuse [1] r2↑]
//	(r1 · r2)↑ = SEQ [] r1↑ r2↑
//	(r*)↑      = STAR [] r↑
func Internalise(r *syntax.Expr) *Expr {
	in := internaliser{bytes: r.Bytes()}
	return in.internalise(r)
}

// InternaliseGroups is [Internalise], with a MARK on each side of each group.
// The tags change no bit. They are how package posix finds submatches. To save
// memory, a long literal becomes one TEXT, which has no bits.
func InternaliseGroups(r *syntax.Expr) *Expr {
	in := internaliser{bytes: r.Bytes(), tags: true}
	return in.internalise(r)
}

type internaliser struct {
	bytes, tags bool
	groups      int32
	chars       map[*syntax.Expr]*Expr
}

func (in *internaliser) internalise(r *syntax.Expr) *Expr {
	switch r.Op() {
	case syntax.OpClass:
		return in.char(r)
	case syntax.OpAlt:
		return alts(none, fuseChoices(in.each(r.Subs())), false)
	case syntax.OpSeq:
		return sequence(in.factors(r.Subs())...)
	case syntax.OpRepeat:
		return star(in.internalise(r.Subs()[0]), int32(r.Min()), int32(r.Max()), r.Lazy(), new(lastEmpty))
	case syntax.OpAssert:
		return assert(r)
	case syntax.OpGroup:
		return in.group(r.Subs()[0])
	case syntax.OpAnd, syntax.OpNot:
		in.groups += int32(r.NumGroups()) // The groups inside get no MARK, but keep their numbers.
		return text(none, term.Of(r), in.bytes, false)
	default: // This is the empty pattern.
		return one
	}
}

// fuseChoices gives each alternative, in place, the bits that choose it in a list that nests to
// the right: 0, 10, 110 and so on, and for the last only the 1s.
func fuseChoices(as []*Expr) []*Expr {
	last := len(as) - 1
	rights := none
	for i := range last {
		as[i] = Fuse(rights.Append(bit0), as[i])
		rights = rights.Append(bit1)
	}
	as[last] = Fuse(rights, as[last])
	return as
}

// sequence returns one or more parts of a pattern as SEQs that nest to the right.
func sequence(as ...*Expr) *Expr {
	last := len(as) - 1
	a := as[last]
	for _, first := range slices.Backward(as[:last]) {
		a = seq(none, first, a, false)
	}
	return a
}

// group internalises the body of a group, between two MARKs if tags are wanted.
func (in *internaliser) group(body *syntax.Expr) *Expr {
	if !in.tags {
		return in.internalise(body)
	}
	in.groups++
	opening, closing := mark(2*in.groups), mark(2*in.groups+1)
	return sequence(opening, in.internalise(body), closing)
}

func (in *internaliser) each(rs []*syntax.Expr) []*Expr {
	as := make([]*Expr, len(rs))
	for i, r := range rs {
		as[i] = in.internalise(r)
	}
	return as
}

// factors internalises the parts of a sequence. With tags, a long literal among them becomes one TEXT.
func (in *internaliser) factors(rs []*syntax.Expr) (as []*Expr) {
	if !in.tags || len(rs) < term.LongWord {
		return in.each(rs)
	}
	for run, long := range term.Runs(rs, func(r *syntax.Expr) bool { return r.Op() == syntax.OpClass }) {
		if long {
			as = append(as, text(none, term.Of(syntax.Seq(run...)), in.bytes, true))
		} else {
			as = append(as, in.each(run)...)
		}
	}
	return as
}

// char shares one node among the uses of a class, whose hash can be costly.
func (in *internaliser) char(r *syntax.Expr) *Expr {
	if in.chars == nil {
		in.chars = map[*syntax.Expr]*Expr{}
	}
	a := in.chars[r]
	if a == nil {
		a = hashed(&Expr{op: CHAR, source: r})
		in.chars[r] = a
	}
	return a
}

// Erase returns a without its bits.
func Erase(a *Expr) *syntax.Expr {
	var subs []*syntax.Expr
	switch a.op {
	case ZERO:
		return syntax.Alt()
	case CHAR, ASSERT:
		return a.source
	case ALTS:
		for _, sub := range a.as {
			subs = append(subs, Erase(sub))
		}
		return syntax.Alt(subs...)
	case SEQ:
		for ; a.op == SEQ; a = a.a2 {
			subs = append(subs, Erase(a.a1))
		}
		return syntax.Seq(append(subs, Erase(a))...)
	case STAR:
		if a.lazy {
			return syntax.LazyRepeat(Erase(a.a1), int(a.min), int(a.max))
		}
		return syntax.Repeat(Erase(a.a1), int(a.min), int(a.max))
	case TEXT:
		// The term may have lost its last Boolean operator; its value stays Text.
		return syntax.And(a.term.Expr(), syntax.And())
	}
	return syntax.Empty()
}
