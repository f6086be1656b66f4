package term

import (
	"cmp"
	"slices"

	"github.com/bitlex/bitlex/syntax"
)

// countBits is enough bits for any least count, as package syntax keeps the product of nested counts below 1<<20.
const countBits = 20

// counter reads t as body{lo,hi} followed by tail.
func (t *Term) counter() (body *Term, lo, hi int, tail *Term) {
	head, tail := t.Split()
	if head.op == opRepeat {
		return head.head, int(head.min), int(head.max), tail
	}
	return head, 1, 1, tail
}

// Rank sorts the terms that differ only in their first counter next to each
// other, by least count.
func (t *Term) Rank() uint64 {
	body, lo, _, tail := t.counter()
	return Mix(body.hash, tail.hash)<<countBits | uint64(lo)
}

// SameFamily reports whether terms of these ranks may be ones to [Merge].
func SameFamily(rank1, rank2 uint64) bool { return rank1>>countBits == rank2>>countBits }

// Merge returns the union of a and b as one term, if they differ only in
// counters that touch, as a{5}|a{6} is a{5,6}; or else nil. A must rank first.
func Merge(a, b *Term) *Term {
	body, lo, hi, tail := a.counter()
	body2, lo2, hi2, tail2 := b.counter()
	leavesGap := hi != syntax.Unbounded && lo2 > hi+1
	if leavesGap || !Equal(body, body2) || !Equal(tail, tail2) {
		return nil
	}
	aCoversB := hi == syntax.Unbounded || (hi2 != syntax.Unbounded && hi2 <= hi)
	if aCoversB {
		return a
	}
	return Cat(Repeat(body, lo, hi2), tail)
}

// MergeCounters applies [Merge] throughout the alternatives ts, in place.
func MergeCounters(ts []*Term) []*Term {
	slices.SortFunc(ts, func(a, b *Term) int { return cmp.Compare(a.Rank(), b.Rank()) })
	merged := ts[:min(1, len(ts))]
	for _, t := range ts[len(merged):] {
		if both := Merge(merged[len(merged)-1], t); both != nil {
			merged[len(merged)-1] = both
		} else {
			merged = append(merged, t)
		}
	}
	return merged
}

// Optional reports whether from lo to hi rounds of a body that is so nullable match just what up to
// hi rounds do.
func Optional(lo, hi int, body syntax.Nullability) bool {
	return hi != syntax.Unbounded && (lo == 0 || body == syntax.Always)
}
