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
	bit0, bit1 = bitcode.Zero(), bitcode.One()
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
	case syntax.OpAssert:
		return &Expr{op: ASSERT, source: r, nullable: r.Nullable(), hash: term.Mix(uint64(ASSERT), uint64(r.Nullable()))}
	case syntax.OpSeq:
		as := in.factors(r.Subs())
		a := as[len(as)-1]
		for _, first := range slices.Backward(as[:len(as)-1]) {
			a = seq(none, first, a, false)
		}
		return a
	case syntax.OpAlt:
		as, rights := in.each(r.Subs()), none
		for i := range as[:len(as)-1] {
			as[i], rights = Fuse(rights.Append(bit0), as[i]), rights.Append(bit1)
		}
		as[len(as)-1] = Fuse(rights, as[len(as)-1])
		return alts(none, as, false)
	case syntax.OpRepeat:
		return star(in.internalise(r.Subs()[0]), int32(r.Min()), int32(r.Max()), r.Lazy(), new(lastEmpty))
	case syntax.OpGroup:
		if !in.tags {
			return in.internalise(r.Subs()[0])
		}
		in.groups++
		opening, closing := tagNode(2*in.groups), tagNode(2*in.groups+1)
		return seq(none, opening, seq(none, in.internalise(r.Subs()[0]), closing, false), false)
	case syntax.OpAnd, syntax.OpNot:
		in.groups += int32(r.NumGroups())
		return text(none, term.Of(r), in.bytes, false)
	}
	return one
}

func (in *internaliser) each(rs []*syntax.Expr) []*Expr {
	as := make([]*Expr, len(rs))
	for i, r := range rs {
		as[i] = in.internalise(r)
	}
	return as
}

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
		a = &Expr{op: CHAR, source: r, hash: term.HashSet(r.Set())}
		in.chars[r] = a
	}
	return a
}

func tagNode(m int32) *Expr {
	return &Expr{op: MARK, min: m, nullable: syntax.Everywhere, hash: term.Mix(uint64(MARK), uint64(m))}
}

func (a *Expr) tagBits() bitcode.Bits { return bitcode.Bits(rope.Tag(int(a.min))) }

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
