package prefilter

import (
	"math"
	"math/bits"

	"github.com/bitlex/bitlex/internal/base/simd"
	"github.com/bitlex/bitlex/internal/engine/needles"
	"github.com/bitlex/bitlex/syntax"
)

// A pick is some needles of which every match holds one. They lie at the top of the
// picker's stack.
type pick struct {
	cost      float64 // a guess at the share of places that hold one
	near, far stage   // what can come before them: of bounded length, and not
}

var noPick = pick{cost: math.Inf(1)}

const (
	needleCost   = 1e-7 // favours few needles
	maxSpellings = 16   // of one strand
)

// A picker takes needles from each branch of an expression.
type picker struct {
	*spinner
	stack   []needles.Needle
	enough  float64 // a cost that is not worth bettering
	penalty float64 // the factor for needles that do not start their branch
}

// pick pushes the best needles that it finds for e.
func (pk *picker) pick(e *syntax.Expr) pick {
	switch e.Op() {
	case syntax.OpGroup:
		return pk.pick(e.Subs()[0])
	case syntax.OpSeq:
		return pk.sequence(appendParts(make([]*syntax.Expr, 0, 32), e))
	case syntax.OpAlt:
		return pk.union(e.Subs())
	}
	return pk.sequence([]*syntax.Expr{e})
}

func (pk *picker) union(branches []*syntax.Expr) (all pick) {
	for _, branch := range branches {
		one := pk.pick(branch)
		if all.cost += one.cost; one.cost == noPick.cost {
			break
		}
		all.near.widen(one.near)
		all.far.widen(one.far)
	}
	return all
}

func (s *stage) widen(t stage) {
	s.bytes.AddSet(&t.bytes)
	s.most = max(s.most, t.most)
}

func (pk *picker) sequence(parts []*syntax.Expr) pick {
	base, best, bestAt, bar := len(pk.stack), noPick, 0, noPick.cost
	offer := func(at, from int, p pick) {
		cost := p.cost
		if at > 0 {
			cost *= pk.penalty
		}
		if cost < bar {
			best, bestAt, bar = p, at, cost
			pk.stack = append(pk.stack[:base], pk.stack[from:]...)
		} else {
			pk.stack = pk.stack[:from]
		}
	}
	for len(parts) > 1 && parts[0].Op() == syntax.OpAssert {
		parts = parts[1:]
	}
	for at, cuts := 0, 0; at < len(parts) && cuts < maxCuts && bar > pk.enough; at++ {
		part, from := parts[at], len(pk.stack)
		if at > 0 && isLetter(parts[at-1]) && (at+needles.Size > len(parts) || !endsLetters(parts[at:])) {
			continue // Of a run of letters, only the first and the last are tried.
		}
		cuts++
		if part.Op() != syntax.OpAlt || len(part.Subs()) <= maxStrands {
			offer(at, from, pk.prefixes(parts[at:]))
		}
		if from = len(pk.stack); bar <= pk.enough {
			break
		}
		if part.Op() == syntax.OpAlt {
			offer(at, from, pk.union(part.Subs()))
		} else if part.Op() == syntax.OpRepeat && part.Min() > 0 && part.Subs()[0].Op() != syntax.OpClass {
			offer(at, from, pk.pick(part.Subs()[0]))
		}
	}
	if before := pk.stage(parts[:bestAt]...); before.most == longest {
		before.add(best.near)
		before.add(best.far)
		best.near, best.far = stage{}, before
	} else if best.near.add(before); best.far.most > 0 {
		best.far.add(before)
	}
	return best
}

// isLetter reports whether e is one character, perhaps in any of its cases.
func isLetter(e *syntax.Expr) bool {
	n := 0
	for lo, hi := range e.Set().Ranges() {
		if n += int(hi-lo) + 1; n > 3 {
			return false
		}
	}
	return n > 0
}

// endsLetters reports whether parts begin with just enough letters for a needle.
func endsLetters(parts []*syntax.Expr) bool {
	n := 0
	for n < len(parts) && n <= needles.Size && isLetter(parts[n]) {
		n++
	}
	return n == needles.Size
}

// prefixes pushes needles that the sequence of parts starts with.
func (pk *picker) prefixes(parts []*syntax.Expr) (p pick) {
	if pk.effort = cutEffort; len(pk.sets) > math.MaxInt16 {
		pk.sets, pk.known = pk.sets[:0], pk.known[:0] // Symbols would run out.
	}
	for _, s := range pk.spin(parts, needles.Size) {
		from := len(pk.stack)
		share := pk.spellOut(s.symbols[:min(s.len, needles.Size)])
		if pk.stack[from].Len() == 0 {
			return noPick
		}
		p.cost += share + needleCost*float64(len(pk.stack)-from)
	}
	return p
}

// spellOut pushes needles for as many of some symbols as it can, and returns their share.
func (pk *picker) spellOut(symbols []symbol) (share float64) {
	from := len(pk.stack)
	pk.stack, share = append(pk.stack, needles.Needle{}), 1
	for _, s := range symbols {
		to := len(pk.stack)
		if s < firstSet {
			for i := from; i < to; i++ {
				pk.stack[i] = pk.stack[i].Append(byte(s), false)
			}
		} else if set := &pk.sets[s-firstSet].Set; !pk.branch(from, set) {
			break
		}
		share *= pk.share(s)
	}
	return share
}

// branch appends each byte of a set to the needles from an index on, unless that makes too many.
func (pk *picker) branch(from int, set *simd.Set) bool {
	to := len(pk.stack)
	for row, members := range set {
		for ; members != 0; members &= members - 1 {
			b := byte(row&15 | row>>4<<7 | bits.TrailingZeros8(members)<<4)
			either := set.Has(b ^ needles.Case)
			if either && b&needles.Case != 0 {
				continue
			}
			if len(pk.stack)-from > maxSpellings {
				pk.stack = pk.stack[:to]
				return false
			}
			for _, n := range pk.stack[from:to] {
				pk.stack = append(pk.stack, n.Append(b, either))
			}
		}
	}
	pk.stack = append(pk.stack[:from], pk.stack[to:]...)
	return true
}
