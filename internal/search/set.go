package search

import (
	"math/bits"
	"sync"

	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/automata/flat"
	"github.com/bitlex/bitlex/internal/automata/recognise"
	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/model/rewrite"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/search/prefilter"
	"github.com/bitlex/bitlex/syntax"
)

// A Set searches for many patterns that share a budget and a choice. Goroutines may
// share it.
//
// An automaton that told which of the patterns match would have a state for each subset. So one
// pass over the text finds those whose required literals are there, and each of them is asked.
type Set struct {
	patterns []*Pattern
	// index and union build their results on the first call.
	index func() *prefilter.Index
	union func() *union
}

// A union finds the matches of any pattern of a set, and then says whose each is.
type union struct {
	// alternation has a branch for each pattern.
	alternation *Pattern
	// tagger reads a match from start, and gives as its tag the first branch that matches all of it.
	tagger recognise.Recogniser
	start  recognise.Start
}

// NewSet returns the Set of some patterns.
func NewSet(patterns []*Pattern) *Set {
	exprs := make([]*syntax.Expr, len(patterns))
	for i, p := range patterns {
		exprs[i] = p.expr
	}
	buildIndex := func() *prefilter.Index { return prefilter.NewIndex(exprs) }
	buildUnion := func() *union { return newUnion(exprs, patterns[0].choice, patterns[0].Budget) }
	return &Set{
		patterns: patterns,
		index:    sync.OnceValue(buildIndex),
		union:    sync.OnceValue(buildUnion),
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
	u := &union{alternation: New(e, choice, budget)}
	u.tagger.Init(u.alternation.engine().alphabet, budget, true)
	tagged := recognise.Lazy(func() *term.Term { return term.Vector(branches) })
	u.start = u.tagger.AddStart(recognise.Anchored, tagged)
	return u
}

// bitSets holds spare sets of patterns. Pattern i is bit i%wordBits of word i/wordBits.
var bitSets = sync.Pool{New: func() any { return new([]uint64) }}

const wordBits = 64

// Candidates yields, in rising order, the index of each pattern that may match in text.
func (set *Set) Candidates(text string, yield func(int) bool) {
	if len(set.patterns) == 0 {
		return
	}
	if !set.patterns[0].Budget.Settings.On(tune.Prefilter) {
		for i := range set.patterns {
			if !yield(i) {
				return
			}
		}
		return
	}
	candidates := bitSets.Get().(*[]uint64)
	defer bitSets.Put(candidates)
	*candidates = set.index().Candidates(*candidates, text)
	for w, word := range *candidates {
		for word != 0 {
			if !yield(w*wordBits + bits.TrailingZeros64(word)) {
				return
			}
			word &= word - 1 // This clears the lowest bit that is set.
		}
	}
}

// Each yields the matches of the alternation of the patterns, each with the index of the
// first pattern that matches just that text. By either choice, that is the branch that won.
func (set *Set) Each(in *term.Span, yield func(index, start, end int) bool) {
	switch len(set.patterns) {
	case 0:
		return
	case 1:
		set.patterns[0].Each(in, -1, func(start, end int) bool { return yield(0, start, end) })
		return
	}
	var c recognise.Cursor
	defer c.Close()
	u := set.union()
	answers := u.alternation.engine().looks.Open(in.Text, in.Edges)
	defer answers.Close()
	u.alternation.Each(in, -1, func(start, end int) bool {
		if !c.IsOpen() {
			c.Open(&u.tagger)
			c.Answers = answers
		}
		var pass recognise.Pass
		c.Begin(&pass, u.start, c.Alphabet.Before(in.Text, start, in.Edges), start)
		c.Advance(&pass, in.Text, end)
		c.Finish(&pass, c.Alphabet.After(in.Text, end, in.Edges))
		return yield(pass.Tag, start, end)
	})
	if c.IsOpen() {
		// The tagger has cost what the alternation's automata would, so later searches use those.
		u.alternation.untilBuilding.SetPrice(0)
	}
}
