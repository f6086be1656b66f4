package prefilter

import (
	"math/bits"
	"slices"

	"github.com/bitlex/bitlex/internal/engine/needles"
	"github.com/bitlex/bitlex/syntax"
)

// An Index tells in one pass over a text which of many expressions may match in it. It
// is immutable.
type Index struct {
	searcher *needles.Searcher
	owners   [][]int32 // of each needle
	always   []uint64  // the expressions that have no needles
}

// NewIndex returns the Index of some expressions.
func NewIndex(exprs []*syntax.Expr) *Index {
	x, numbers := &Index{always: make([]uint64, len(exprs)/64+1)}, map[needles.Needle]int{}
	var all []needles.Needle
	pk := picker{spinner: new(spinner), penalty: 1}
	for i, e := range exprs {
		pk.reset(e)
		if pk.stack = pk.stack[:0]; pk.pick(e).cost == noPick.cost {
			x.always[i/64] |= 1 << (i % 64)
			continue
		}
		slices.SortFunc(pk.stack, needles.Compare)
		for _, n := range slices.Compact(pk.stack) {
			k, known := numbers[n]
			if !known {
				k, numbers[n], all, x.owners = len(all), len(all), append(all, n), append(x.owners, nil)
			}
			x.owners[k] = append(x.owners[k], int32(i))
		}
	}
	x.searcher = needles.New(all)
	return x
}

// Candidates returns a bit for each expression, which is 0 only if it has no match in
// text. It uses the room that scratch has, and the result may serve as the next scratch.
func (x *Index) Candidates(scratch []uint64, text string) []uint64 {
	scratch = append(append(scratch[:0], x.always...), make([]uint64, len(x.owners)/64+1)...)
	found := scratch[len(x.always):]
	x.searcher.Mark(text, found)
	for w, word := range found {
		for ; word != 0; word &= word - 1 {
			for _, i := range x.owners[64*w+bits.TrailingZeros64(word)] {
				scratch[i/64] |= 1 << (i % 64)
			}
		}
	}
	return scratch[:len(x.always)]
}
