package annotated

import (
	"slices"
	"sync/atomic"

	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/base/rope"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/syntax"
)

// Nullable reports whether a matches the empty text in the given context.
func Nullable(a *Expr, at syntax.Context) bool { return a.nullable.Has(at) }

// Derivative returns a\c, unsimplified. The context is that of the place just
// before c: see [syntax.ContextAt]. Only assertions look at it.
func Derivative(a *Expr, c rune, at syntax.Context) *Expr {
	switch a.op {
	case CHAR:
		if a.source.Set().Contains(c) {
			return one.WithBits(a.bits)
		}
	case ALTS:
		as := make([]*Expr, len(a.as))
		for i, sub := range a.as {
			as[i] = Derivative(sub, c, at)
		}
		return Alts(a.bits, as)
	case SEQ:
		if !Nullable(a.a1, at) {
			return Seq(a.bits, Derivative(a.a1, c, at), a.a2)
		}
		// C goes to a1 if it can. Else a1 is empty, and the same holds for a2.
		as, bs, skipped := make([]*Expr, 0, 2), a.bits, none
		for more := true; more; more = a.op == SEQ && Nullable(a.a1, at) {
			if a.a1.op != MARK { // which takes no character, and is not in the papers
				as = append(as, Seq(skipped, Derivative(a.a1, c, at), a.a2))
			}
			skipped, a = skipped.Append(Bmkeps(a.a1, at)), a.a2
			if a.op == SEQ && a.bits != none {
				skipped, a = skipped.Append(a.bits), a.WithBits(none)
			}
		}
		if a.op != MARK {
			as = append(as, Fuse(skipped, Derivative(a, c, at)))
		}
		return Alts(bs, as)
	case STAR:
		if a.max == 0 {
			break
		}
		round := Fuse(bit0, Derivative(a.a1, c, at))
		if a.min <= 1 || !Nullable(a.a1, at) || a.a1.nullable == syntax.Everywhere {
			return Seq(a.bits, round, a.after(1))
		}
		// The body can be empty here but perhaps not later, as in (^|a){2}, so
		// the empty rounds that reach the minimum may have to come first.
		as, empty, skipped := make([]*Expr, a.min), a.emptyRound(at), none
		for k := range a.min {
			as[k], skipped = Seq(skipped, round, a.after(k+1)), skipped.Append(empty)
		}
		return Alts(a.bits, as)
	case TEXT:
		return text(a.bits.Append(a.textBit(bit0)), term.Derivative(a.term, c, at), a.bytes, a.word)
	}
	return zero
}

// Alike reports whether a\c and a\d are the same since each set that they would
// test has both characters or neither: these are Owens' derivative classes.
func Alike(a *Expr, c, d rune, at syntax.Context) bool {
	for ; a.op == SEQ; a = a.a2 {
		if alike := Alike(a.a1, c, d, at); !alike || !Nullable(a.a1, at) {
			return alike
		}
	}
	switch a.op {
	case CHAR:
		return a.source.Set().Contains(c) == a.source.Set().Contains(d)
	case ALTS:
		return !slices.ContainsFunc(a.as, func(sub *Expr) bool { return !Alike(sub, c, d, at) })
	case STAR:
		return Alike(a.a1, c, d, at)
	}
	return a.op != TEXT || c == d
}

func (a *Expr) textBit(bit bitcode.Bits) bitcode.Bits {
	if a.word {
		return none
	}
	return bit
}

// after returns what is left of a STAR after n rounds.
func (a *Expr) after(n int32) *Expr {
	switch {
	case a.max != syntax.Unbounded:
		return star(a.a1, max(a.min-n, 0), a.max-n, a.lazy, a.empty)
	case a.min > 0:
		return star(a.a1, max(a.min-n, 0), a.max, a.lazy, a.empty)
	}
	return a.WithBits(none)
}

// Bmkeps returns the bits of the POSIX way for a to match the empty text. A
// must be [Nullable] in the given context.
func Bmkeps(a *Expr, at syntax.Context) bitcode.Bits {
	bs := none
	for ; a.op == SEQ; a = a.a2 {
		bs = bs.Append(a.bits).Append(Bmkeps(a.a1, at))
	}
	switch bs = bs.Append(a.bits); a.op {
	case ALTS:
		for _, sub := range a.as {
			if Nullable(sub, at) {
				return bs.Append(Bmkeps(sub, at))
			}
		}
	case STAR:
		if a.min > 0 {
			bs = bs.Append(bitcode.Bits(rope.Rope(a.emptyRound(at)).Repeat(int(a.min))))
		}
		return bs.Append(bit1)
	case TEXT:
		return bs.Append(a.textBit(bit1))
	case MARK:
		return bs.Append(a.tagBits())
	}
	return bs
}

// lastEmpty remembers the last empty round of a STAR. Without it, each of n
// nested repeats would walk all those inside it.
type lastEmpty = atomic.Pointer[round]

type round struct {
	at   syntax.Context
	bits bitcode.Bits
}

// emptyRound returns the bits of one empty round of the STAR a.
func (a *Expr) emptyRound(at syntax.Context) bitcode.Bits {
	last := a.empty.Load()
	if last == nil || last.at != at {
		last = &round{at, bit0.Append(Bmkeps(a.a1, at))}
		a.empty.Store(last)
	}
	return last.bits
}
