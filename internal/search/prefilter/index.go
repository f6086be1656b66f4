package prefilter

import (
	"math/bits"
	"slices"

	"github.com/bitlex/bitlex/internal/search/literal"
	"github.com/bitlex/bitlex/internal/search/needles"
	"github.com/bitlex/bitlex/syntax"
)

// An Index tells in one pass over a text which of many expressions may match in it. It searches
// for the needles of all of them at once. It is immutable.
type Index struct {
	searcher *needles.Searcher
	// owners holds, for each needle, the expressions that it came from.
	owners [][]int32
	// always has a bit set for each expression that has no needles, and so is always a candidate.
	always []uint64
}

// NewIndex returns the Index of some expressions.
func NewIndex(exprs []*syntax.Expr) *Index {
	index := &Index{always: make([]uint64, len(exprs)/64+1)}
	var (
		x        literal.Extractor
		own      []needles.Needle
		distinct []needles.Needle
	)
	numbers := map[needles.Needle]int{}
	for i, e := range exprs {
		x.Reset(e)
		var ok bool
		own, ok = x.RarestNeedles(own, e)
		if !ok {
			index.always[i/64] |= 1 << (i % 64)
			continue
		}
		slices.SortFunc(own, needles.Compare)
		for _, n := range slices.Compact(own) {
			number, known := numbers[n]
			if !known {
				number = len(distinct)
				numbers[n] = number
				distinct = append(distinct, n)
				index.owners = append(index.owners, nil)
			}
			index.owners[number] = append(index.owners[number], int32(i))
		}
	}
	index.searcher = needles.New(distinct)
	return index
}

// Candidates returns a bit for each expression, which is 0 only if it has no match in
// text. It uses the room that scratch has, and the result may serve as the next scratch.
func (index *Index) Candidates(scratch []uint64, text string) []uint64 {
	// The scratch holds a bit for each expression, and after those a bit for each needle.
	scratch = append(scratch[:0], index.always...)
	scratch = append(scratch, make([]uint64, len(index.owners)/64+1)...)
	candidates, found := scratch[:len(index.always)], scratch[len(index.always):]
	index.searcher.FindAll(text, found)
	for w, word := range found {
		for ; word != 0; word &= word - 1 {
			needle := 64*w + bits.TrailingZeros64(word)
			for _, i := range index.owners[needle] {
				candidates[i/64] |= 1 << (i % 64)
			}
		}
	}
	return candidates
}
