package backref

import (
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/search"
	"github.com/bitlex/bitlex/posix"
)

// Each is [Regexp.All] for several patterns. It calls yield with the index of the pattern and the
// groups of each match, until that returns false. The leftmost match wins, then the longest, and
// then the first pattern's. Each pattern has its [Budget] once, for the whole call. The error is
// a [*LimitError].
func Each(patterns []*Regexp, in posix.Input, yield func(pattern int, index []int) bool) error {
	searchers := make([]searcher, len(patterns))
	for i, re := range patterns {
		searchers[i].begin(re, in)
	}
	lastEnd := -1
	for {
		at := leftmostStart(searchers)
		if at < 0 {
			return nil
		}
		pattern, index, err := longestAt(searchers, at)
		if err != nil {
			return err
		}
		if index != nil && index[1] > lastEnd {
			lastEnd = index[1]
			if !yield(pattern, index) {
				return nil
			}
		}
		for i := range searchers {
			searchers[i].skipTo(max(at+1, lastEnd))
		}
	}
}

// leftmostStart returns the least offset at which some pattern may match, or -1.
func leftmostStart(searchers []searcher) int {
	least := -1
	for i := range searchers {
		s := &searchers[i]
		if !s.done && (least < 0 || s.rest.Start < least) {
			least = s.rest.Start
		}
	}
	return least
}

// longestAt returns the longest match that starts at an offset and whose it is, or a nil index.
// Only there is a pattern matched, so that none reads far for a match that another then overlaps.
func longestAt(searchers []searcher, at int) (pattern int, index []int, err error) {
	for i := range searchers {
		s := &searchers[i]
		if s.done || s.rest.Start != at {
			continue
		}
		own, err := s.match()
		if err != nil {
			return 0, nil, err
		}
		if own != nil && (index == nil || own[1] > index[1]) {
			pattern = i
			index = own
		}
	}
	return pattern, index, nil
}

// A searcher takes one pattern through a text, from each place where it may match to the next.
type searcher struct {
	re      *Regexp
	in      posix.Input
	rest    term.Span // This starts at the place where the searcher stands.
	done    bool      // This says that there is no such place.
	sieve   sieve
	matcher *matcher // This is made when a pattern with references is first tried.
}

// begin moves a zero searcher to the first place.
func (s *searcher) begin(re *Regexp, in posix.Input) {
	s.re = re
	s.in = in
	s.rest.Cover(in.Text, in.From, in.NotBOL, in.NotEOL)
	if re.plain != nil {
		s.rest.Answers = search.Of(re.plain).SharedAnswers(in.Text, s.rest.Edges)
	} else {
		s.rest.Answers = re.looks.Shared(in.Text, s.rest.Edges)
	}
	switch {
	case re.plain != nil:
		// Package posix refuses a text far sooner than a filter does.
		m, found := re.plain.Search(in)
		s.rest.Start, _ = m.Span()
		s.done = !found
	case re.filter != nil:
		s.seek()
	default:
		s.done = true
	}
}

// skipTo moves to the first place from an offset on.
func (s *searcher) skipTo(offset int) {
	if !s.done && s.rest.Start < offset {
		s.rest.Start = offset
		s.seek()
	}
}

// seek moves the start of s.rest on to where a match may start.
func (s *searcher) seek() {
	if s.rest.Start > s.rest.End {
		s.done = true
		return
	}
	if !s.re.expr.Bytes() {
		s.rest.Align()
	}
	s.openSieve()
	s.rest.Start = s.sieve.next(&s.rest)
	s.done = s.rest.Start < 0
}

// openSieve readies the sieve on the first call.
func (s *searcher) openSieve() {
	if s.sieve.filter == nil {
		s.sieve.filter = s.re.filter()
		s.sieve.answers = s.sieve.filter.looks.Shared(s.rest.Text, s.rest.Edges)
	}
}

// match returns the groups of the match that starts where s stands, or nil.
func (s *searcher) match() ([]int, error) {
	if s.re.plain != nil {
		return s.matchPlain(), nil
	}
	if s.matcher == nil {
		s.matcher = newMatcher(s.re, s.rest, s.re.budget.withDefaults(len(s.rest.Text)))
	}
	index := s.matcher.longest(s.rest.Start)
	if err := s.matcher.err; err != nil {
		err.Offset = s.rest.Start
		return nil, err
	}
	return index, nil
}

// matchPlain is match for a pattern with no reference, which is sure to have one.
func (s *searcher) matchPlain() []int {
	if s.re.plain.Greedy() {
		in := s.in
		in.From = s.rest.Start
		return s.re.plain.AppendIndex(nil, in)
	}
	s.openSieve()
	match := s.rest
	match.End = s.sieve.longestEnd(&s.rest)
	if s.re.expr.NumGroups() == 0 {
		return []int{match.Start, match.End}
	}
	return search.Of(s.re.plain).Parser().AppendSubmatches(nil, &match)
}
