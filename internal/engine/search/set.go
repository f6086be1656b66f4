package search

import (
	"math/bits"
	"sync"

	"github.com/bitlex/bitlex/internal/engine/cache"
	"github.com/bitlex/bitlex/internal/engine/flat"
	"github.com/bitlex/bitlex/internal/engine/prefilter"
	"github.com/bitlex/bitlex/internal/engine/recognise"
	"github.com/bitlex/bitlex/internal/engine/tune"
	"github.com/bitlex/bitlex/internal/rewrite"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

// A Set searches for many patterns that share a budget and a choice. Goroutines may
// share it.
//
// An automaton that told which of them match would have a state for each subset. So one
// pass over the text finds those whose literals are there, and each of them is asked.
type Set struct {
	patterns []*Pattern
	index    func() *prefilter.Index
	union    func() *union
}

// A union finds the matches of any pattern, and then says whose each is.
type union struct {
	*Pattern
	tagger recognise.Recogniser
	tagged recognise.Start
}

// NewSet returns the Set of some patterns.
func NewSet(patterns []*Pattern) *Set {
	exprs := make([]*syntax.Expr, len(patterns))
	for i, p := range patterns {
		exprs[i] = p.expr
	}
	return &Set{
		patterns: patterns,
		index:    sync.OnceValue(func() *prefilter.Index { return prefilter.NewIndex(exprs) }),
		union:    sync.OnceValue(func() *union { return newUnion(exprs, patterns[0].choice, patterns[0].Budget) }),
	}
}

func newUnion(exprs []*syntax.Expr, choice flat.Choice, budget *cache.Budget) *union {
	branches := make([]*syntax.Expr, len(exprs))
	for i, e := range exprs {
		branches[i] = rewrite.Ungrouped(e)
	}
	e := syntax.Alt(branches...)
	if exprs[0].Bytes() {
		e = syntax.OnBytes(e)
	}
	u := &union{Pattern: New(e, choice, budget)}
	u.tagger.Init(u.engine().Alphabet, budget, true)
	u.tagged = u.tagger.AddStart(recognise.Anchored, recognise.Lazy(func() *term.Term { return term.Vector(branches) }))
	return u
}

var scratches = sync.Pool{New: func() any { return new([]uint64) }}

// Candidates yields, in rising order, the index of each pattern that may match in text.
func (set *Set) Candidates(text string, yield func(int) bool) {
	if len(set.patterns) == 0 || !set.patterns[0].Budget.Settings.On(tune.Prefilter) {
		for i := 0; i < len(set.patterns) && yield(i); i++ {
		}
		return
	}
	scratch := scratches.Get().(*[]uint64)
	defer scratches.Put(scratch)
	*scratch = set.index().Candidates(*scratch, text)
	for w, word := range *scratch {
		for ; word != 0; word &= word - 1 {
			if !yield(64*w + bits.TrailingZeros64(word)) {
				return
			}
		}
	}
}

// Each yields the matches of the alternation of the patterns, each with the index of the
// first pattern that matches just that text. By either choice, that is the branch that won.
func (set *Set) Each(in *term.Span, yield func(index, start, end int) bool) {
	if len(set.patterns) <= 1 {
		for _, p := range set.patterns {
			p.Each(in, -1, func(start, end int) bool { return yield(0, start, end) })
		}
		return
	}
	var c recognise.Cursor
	defer c.Close()
	u := set.union()
	u.Each(in, -1, func(start, end int) bool {
		if !c.IsOpen() {
			c.Open(&u.tagger)
		}
		var r recognise.Pass
		c.Begin(&r, u.tagged, c.Alphabet.Before(in.Text, start, in.Edges), start)
		c.Advance(&r, in.Text, end)
		c.Finish(&r, c.Alphabet.After(in.Text, end, in.Edges))
		return yield(r.Tag, start, end)
	})
}
