package literal

import (
	"math"
	"math/bits"

	"github.com/bitlex/bitlex/internal/base/simd"
	"github.com/bitlex/bitlex/internal/search/needles"
	"github.com/bitlex/bitlex/syntax"
)

const (
	// needleCost is added to the cost for each needle, so that of two equal choices the smaller wins.
	needleCost = 1e-7
	// maxNeedlesPerPrefix is about how many needles the sets of one prefix may multiply into.
	maxNeedlesPerPrefix = 16
	// negligibleCost is so low that a search would gain nothing from rarer needles.
	negligibleCost = 1e-5
	// innerPenalty is how many times rarer needles must be if they do not start their branch, since
	// a search must then go back from each.
	innerPenalty = 32
)

// Needles is some short literals of which every match holds one, and what can come before them.
type Needles struct {
	List []needles.Needle
	// Near bounds the leads that have a greatest length, and Far all the others. They are kept
	// apart so that one unbounded branch does not lift the bound from the bytes of all.
	Near, Far Stage
}

// NeedlesToSkipTo returns needles that lie near the start of each match of e. It reports whether
// there are any that are rare enough to search for.
func (x *Extractor) NeedlesToSkipTo(e *syntax.Expr) (_ Needles, ok bool) {
	pk := picker{x: x, goodEnough: negligibleCost, innerPenalty: innerPenalty}
	best := pk.pick(e)
	return Needles{List: pk.stack, Near: best.near, Far: best.far}, best.cost <= maxShare
}

// RarestNeedles returns the rarest needles of which each match of e holds one, wherever they lie.
// It reports whether there are any. The result reuses the room of scratch, and may have repeats.
func (x *Extractor) RarestNeedles(scratch []needles.Needle, e *syntax.Expr) (_ []needles.Needle, ok bool) {
	pk := picker{x: x, stack: scratch[:0], innerPenalty: 1}
	best := pk.pick(e)
	return pk.stack, !best.failed()
}

// A pick describes some needles of which every match holds one. The needles themselves lie at the
// top of the picker's stack.
type pick struct {
	// cost is a guess at the share of places that hold a needle.
	cost float64
	// near and far are as in [Needles].
	near, far Stage
}

// noPick is the pick of an expression that has no needles.
var noPick = pick{cost: math.Inf(1)}

func (p *pick) failed() bool { return p.cost == noPick.cost }

// prepend puts a stage before the leads of p.
func (p *pick) prepend(before Stage) {
	if !before.Bounded() {
		before.concat(p.near)
		before.concat(p.far)
		p.near = Stage{}
		p.far = before
		return
	}
	p.near.concat(before)
	if p.far.MaxChars > 0 {
		p.far.concat(before)
	}
}

// A picker takes needles from each branch of an alternation, and from the best cut of a sequence.
type picker struct {
	x     *Extractor
	stack []needles.Needle
	// goodEnough is a cost that is not worth bettering.
	goodEnough float64
	// innerPenalty multiplies the cost of needles that do not start their branch.
	innerPenalty float64
}

// pick pushes the best needles that it finds for e.
func (pk *picker) pick(e *syntax.Expr) pick {
	const usualParts = 32 // A sequence of up to this length needs no allocation.
	switch e.Op() {
	case syntax.OpGroup:
		return pk.pick(e.Subs()[0])
	case syntax.OpSeq:
		return pk.sequence(AppendParts(make([]*syntax.Expr, 0, usualParts), e))
	case syntax.OpAlt:
		return pk.union(e.Subs())
	}
	return pk.sequence([]*syntax.Expr{e})
}

// union pushes needles for each branch. It fails if some branch has none.
func (pk *picker) union(branches []*syntax.Expr) (all pick) {
	for _, branch := range branches {
		one := pk.pick(branch)
		all.cost += one.cost
		if one.failed() {
			break
		}
		all.near.union(one.near)
		all.far.union(one.far)
	}
	return all
}

// sequence pushes the best needles of any cut. At each cut it tries the prefixes of the rest, and
// then needles from inside the next part.
func (pk *picker) sequence(parts []*syntax.Expr) pick {
	for len(parts) > 1 && parts[0].Op() == syntax.OpAssert {
		parts = parts[1:]
	}
	// The needles of the best pick so far lie between base and end, and those on offer above them.
	base := len(pk.stack)
	end := base
	best, bestCut := noPick, 0
	toBeat := noPick.cost
	offer := func(cut int, p pick) {
		cost := p.cost
		if cut > 0 {
			cost *= pk.innerPenalty
		}
		if cost < toBeat {
			best, bestCut = p, cut
			toBeat = cost
			end = base + copy(pk.stack[base:], pk.stack[end:])
		}
		pk.stack = pk.stack[:end]
	}
	tried := 0
	for cut := 0; cut < len(parts) && tried < maxCuts && toBeat > pk.goodEnough; cut++ {
		// Of a run of letters, only the first needle and the last are tried.
		if cut > 0 && isLetter(parts[cut-1]) && !startsLastNeedle(parts[cut:]) {
			continue
		}
		tried++
		part := parts[cut]
		if part.Op() != syntax.OpAlt || len(part.Subs()) <= maxPrefixes {
			offer(cut, pk.fromPrefixes(parts[cut:]))
		}
		if toBeat <= pk.goodEnough {
			break
		}
		switch {
		case part.Op() == syntax.OpAlt:
			offer(cut, pk.union(part.Subs()))
		case part.Op() == syntax.OpRepeat && part.Min() > 0 && part.Subs()[0].Op() != syntax.OpClass:
			offer(cut, pk.pick(part.Subs()[0]))
		}
	}
	best.prepend(pk.x.stageOf(parts[:bestCut]...))
	return best
}

// isLetter reports whether e is one character, perhaps in any of its cases.
func isLetter(e *syntax.Expr) bool {
	const maxCases = 3 // The letter k has three, with the Kelvin sign.
	chars := 0
	for lo, hi := range e.Set().Ranges() {
		chars += int(hi-lo) + 1
		if chars > maxCases {
			return false
		}
	}
	return chars > 0
}

// startsLastNeedle reports whether parts begin with just enough letters to fill a needle.
func startsLastNeedle(parts []*syntax.Expr) bool {
	if len(parts) < needles.Size {
		return false
	}
	n := 0
	for n < len(parts) && n <= needles.Size && isLetter(parts[n]) {
		n++
	}
	return n == needles.Size
}

// fromPrefixes pushes needles that the sequence of parts starts with.
func (pk *picker) fromPrefixes(parts []*syntax.Expr) (all pick) {
	x := pk.x
	if len(x.sets) > math.MaxInt16 {
		// Symbols would run out, and no earlier one is still in use.
		x.sets = x.sets[:0]
		x.known = x.known[:0]
	}
	for _, p := range x.prefixes(parts, needles.Size) {
		from := len(pk.stack)
		share := pk.spellOut(p.symbols[:min(p.len, needles.Size)])
		if pk.stack[from].Len() == 0 {
			return noPick
		}
		all.cost += share + needleCost*float64(len(pk.stack)-from)
	}
	return all
}

// spellOut pushes needles for as many of some symbols as it can, and returns their share.
func (pk *picker) spellOut(symbols []symbol) float64 {
	from := len(pk.stack)
	pk.stack = append(pk.stack, needles.Needle{})
	share := 1.0
	for _, s := range symbols {
		if s.isByte() {
			growing := pk.stack[from:]
			for i := range growing {
				growing[i] = growing[i].Append(byte(s), false)
			}
		} else if !pk.multiply(from, &pk.x.setOf(s).Set) {
			break
		}
		share *= pk.x.share(s)
	}
	return share
}

// multiply replaces each needle from index from on with one for each byte of set that may follow
// it. If that makes too many, it changes nothing and returns false.
func (pk *picker) multiply(from int, set *simd.Set) bool {
	to := len(pk.stack)
	for row, members := range set {
		for ; members != 0; members &= members - 1 {
			b := byteAt(row, bits.TrailingZeros8(members))
			bothCases := set.Has(b ^ needles.Case)
			if bothCases && b&needles.Case != 0 {
				continue // The needle for the upper case covers this one.
			}
			if len(pk.stack)-from > maxNeedlesPerPrefix {
				pk.stack = pk.stack[:to]
				return false
			}
			for _, n := range pk.stack[from:to] {
				pk.stack = append(pk.stack, n.Append(b, bothCases))
			}
		}
	}
	pk.stack = append(pk.stack[:from], pk.stack[to:]...)
	return true
}

// byteAt returns the byte that a bit of a row of a [simd.Set] stands for.
func byteAt(row, bit int) byte {
	lowNibble, topBit := row&15, row>>4
	return byte(topBit<<7 | bit<<4 | lowNibble)
}
