package term

import (
	"math/bits"
	"sort"
)

// WideUnion is the number of alternatives past which a derivative should not look at each. The
// trie of a list of Chinese words starts with thousands, and is derived by as many classes.
const WideUnion = 64

// firstBit returns the only bit that is set in the filter [Term.First], or else -1.
func (t *Term) firstBit() int {
	if bits.OnesCount64(t.first) != 1 {
		return -1
	}
	return bits.TrailingZeros64(t.first)
}

// mayStartWith returns two runs of the operands of a union. No other can start with c.
func (t *Term) mayStartWith(c rune) [2][]*Term {
	if len(t.subs) <= WideUnion {
		return [2][]*Term{t.subs}
	}
	past := func(bit int) int {
		return sort.Search(len(t.subs), func(i int) bool { return t.subs[i].firstBit() > bit })
	}
	bit := int(c % firstBits)
	return [2][]*Term{t.subs[:past(-1)], t.subs[past(bit-1):past(bit)]}
}
