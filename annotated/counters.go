package annotated

import (
	"sync/atomic"

	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/base/rope"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/syntax"
)

// The paper's STAR has no counters. This file holds what they add to its equations.

// after returns what is left of a STAR after n rounds, with no bits.
func (a *Expr) after(n int32) *Expr {
	switch {
	case a.max != syntax.Unbounded:
		return star(a.a1, max(a.min-n, 0), a.max-n, a.lazy, a.empty)
	case a.min > 0:
		return star(a.a1, max(a.min-n, 0), a.max, a.lazy, a.empty)
	}
	return a.WithBits(none)
}

// mayNeedEmptyRoundsFirst reports whether the STAR a needs several rounds of a body that can be
// empty here but perhaps not later, as (^|a){2} does. Elsewhere the empty rounds can come last.
func mayNeedEmptyRoundsFirst(a *Expr, at syntax.Context) bool {
	return a.min > 1 && Nullable(a.a1, at) && a.a1.nullable != syntax.Always
}

// deriveAfterEmptyRounds derives such a STAR. It has an alternative for each number of empty
// rounds that can come before the one that takes c, the fewest first.
func deriveAfterEmptyRounds(a *Expr, c rune, at syntax.Context) *Expr {
	round := Fuse(bit0, Derivative(a.a1, c, at))
	as := make([]*Expr, a.min)
	skipped := none
	for k := range a.min {
		as[k] = Seq(skipped, round, a.after(k+1))
		skipped = skipped.Append(a.emptyRound(at))
	}
	return Alts(a.bits, as)
}

// requiredEmptyRounds returns the bits of the empty rounds that bring the STAR a to its least count.
func (a *Expr) requiredEmptyRounds(at syntax.Context) bitcode.Bits {
	if a.min == 0 {
		return none
	}
	return repeatBits(a.emptyRound(at), int(a.min))
}

func repeatBits(bs bitcode.Bits, n int) bitcode.Bits {
	return bitcode.Bits(rope.Rope(bs).Repeat(n))
}

// lastEmpty remembers the last empty round of a STAR. Without it, each of n
// nested repeats would walk all those inside it.
type lastEmpty = atomic.Pointer[round]

type round struct {
	at   *term.Neighbours
	bits bitcode.Bits
}

// emptyRound returns the bits of one empty round of the STAR a.
func (a *Expr) emptyRound(at syntax.Context) bitcode.Bits {
	// The engine makes a judge for each derivative. Of any other, nothing tells whether it has changed.
	own, _ := at.Judge.(*term.Neighbours)
	last := a.empty.Load()
	if last == nil || a.asserts && (own == nil || last.at != own) {
		last = &round{own, bit0.Append(Bmkeps(a.a1, at))}
		a.empty.Store(last)
	}
	return last.bits
}
