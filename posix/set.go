package posix

import (
	"fmt"
	"iter"

	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/base/hidden"
	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/search"
	"github.com/bitlex/bitlex/syntax"
)

// A Set is many patterns that are searched for together, and known by their indices.
// Goroutines may share it. The zero Set has no patterns.
type Set struct {
	hiddenSettings
	members []*Regexp
	search  search.Set
}

type hiddenSettings = hidden.Field[*tune.Settings]

// CompileSet compiles each of some patterns. [Options].CacheBytes bounds the caches of
// all of them together, and zero lets them use all of the shared cache: see
// [SetSharedCacheBytes]. The error is a [*SetError].
func CompileSet(patterns []string, opts Options) (*Set, error) {
	return newSet(patterns, opts, compile, func(pattern string) string { return pattern })
}

// NewSet is [CompileSet] for expressions built in code, as [New] takes them.
func NewSet(exprs []*syntax.Expr, opts Options) (*Set, error) {
	return newSet(exprs, opts, fromExpr, (*syntax.Expr).String)
}

func newSet[P any](patterns []P, opts Options, compile func(P, Options, *cache.Budget) (*Regexp, error), show func(P) string) (*Set, error) {
	budget := &cache.Budget{Bytes: opts.CacheBytes, ForSet: true}
	s := &Set{members: make([]*Regexp, len(patterns))}
	*hidden.In(&s.hiddenSettings) = &budget.Settings
	engines := make([]*search.Pattern, len(patterns))
	for i, pattern := range patterns {
		re, err := compile(pattern, opts, budget)
		if err != nil {
			return nil, &SetError{Index: i, Pattern: show(pattern), Err: err}
		}
		s.members[i] = re
		engines[i] = re.search
	}
	s.search = *search.NewSet(engines)
	return s, nil
}

// A SetError says which pattern of a set is bad.
type SetError struct {
	Index   int
	Pattern string
	Err     error // Err is a [*syntax.Error].
}

func (e *SetError) Error() string {
	return fmt.Sprintf("pattern %d, %s: %v", e.Index, quote.Short(e.Pattern), e.Err)
}

// Unwrap returns e.Err.
func (e *SetError) Unwrap() error { return e.Err }

// Len returns the number of patterns.
func (s *Set) Len() int { return len(s.members) }

// Regexp returns the pattern with the given index, which must be below [Set.Len].
func (s *Set) Regexp(index int) *Regexp { return s.members[index] }

// AppendMatches appends to dst, in rising order, the index of each pattern that has a
// match in text. It allocates nothing if dst has room.
func (s *Set) AppendMatches(dst []int, text string) []int {
	s.search.Candidates(text, func(i int) bool {
		if s.members[i].MatchString(text) {
			dst = append(dst, i)
		}
		return true
	})
	return dst
}

// First returns the least index of a pattern that has a match in text, and that
// pattern's first match. If there is none, the index is -1.
func (s *Set) First(text string) (index int, m Result, ok bool) {
	s.search.Candidates(text, func(i int) bool {
		m, ok = s.members[i].Search(Input{Text: text})
		index = i
		return !ok
	})
	if !ok {
		index = -1
	}
	return index, m, ok
}

// All yields the matches of any pattern that do not overlap, from left to right, each
// with its pattern's index. They are those of the alternation of the patterns: of the
// matches that start at one place, the longest wins, and of those the first pattern's.
// With [Options].Greedy, the first pattern that matches there wins.
func (s *Set) All(in Input) iter.Seq2[int, Result] {
	return func(yield func(int, Result) bool) { s.all(&in, yield) }
}

// all is the body of All, which stands apart so that All is inlined.
func (s *Set) all(in *Input, yield func(int, Result) bool) {
	if len(s.members) == 0 {
		return
	}
	var span term.Span
	in.cover(&span, s.members[0])
	var withAnswers map[int]Result // This keeps the series of each pattern whose matches share answers.
	s.search.Each(&span, func(i, start, end int) bool {
		series, kept := withAnswers[i]
		if !kept {
			series = s.members[i].series(span.Text, span.Edges)
		}
		if !kept && series.span.Answers != nil {
			if withAnswers == nil {
				withAnswers = map[int]Result{}
			}
			withAnswers[i] = series
		}
		return yield(i, series.at(start, end))
	})
}
