package machine

import (
	"slices"
	"sync"

	"github.com/bitlex/bitlex/internal/prefilter"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

// A Finder finds the bounds of an expression's matches.
type Finder struct {
	*Recogniser
	// AtStart says that every match begins where the text does.
	AtStart bool

	anchored, anywhere, leftmost, reversed, reversedAnywhere Start
	largeCounters                                            bool
	filter                                                   func() *prefilter.Filter
}

// NewFinder returns a Finder for e whose caches keep to budget bytes each.
func NewFinder(e *syntax.Expr, ab *term.Alphabet, budget int) *Finder {
	f := &Finder{Recogniser: NewRecogniser(ab, budget), AtStart: atStart(e), largeCounters: count(e) > largeCount}
	f.filter = sync.OnceValue(func() *prefilter.Filter { return prefilter.New(e) })
	forward, backward := Lazy(e, false), Lazy(e, true)
	f.anchored, f.anywhere, f.leftmost = f.AddStart(Anchored, forward), f.AddStart(Anywhere, forward), f.AddStart(Leftmost, forward)
	f.reversed, f.reversedAnywhere = f.AddStart(Anchored, backward), f.AddStart(Anywhere, backward)
	return f
}

// Lazy returns a function that builds the term of e, or of its reversal.
func Lazy(e *syntax.Expr, reverse bool) func() *term.Term {
	return func() *term.Term { return (&term.Converter{Reverse: reverse}).Term(e) }
}

func atStart(e *syntax.Expr) bool {
	switch e.Op() {
	case syntax.OpAssert:
		return e.Assertion() == syntax.Begin || e.Assertion() == syntax.BeginText
	case syntax.OpAlt:
		return !slices.ContainsFunc(e.Subs(), func(sub *syntax.Expr) bool { return !atStart(sub) })
	case syntax.OpNot:
		return false
	}
	return e.HasAssertions() && (e.Op() != syntax.OpRepeat || e.Min() > 0) && slices.ContainsFunc(e.Subs(), atStart)
}

const largeCount = 64

// count returns the greatest product of nested counts in e.
func count(e *syntax.Expr) int {
	n := 1
	for _, sub := range e.Subs() {
		n = max(n, count(sub))
	}
	return n * max(e.Min(), e.Max(), 1)
}

// Misfit returns how much of text can begin a match, and what could come next.
func (f *Finder) Misfit(text string) (offset int, chars syntax.Set, end bool) {
	c := f.Get()
	defer c.Put()
	r := c.Begin(f.anchored, f.Alphabet.SameSide[syntax.Edge], 0)
	c.Advance(&r, text, len(text))
	chars, end = c.Expected(&r)
	return r.Pos, chars, end
}

// A Search finds matches in one text, from left to right.
//
// Most matches are found by simply trying each place, which gives both bounds in
// one pass. That can be quadratic, so failed attempts have a budget, earned by
// progress. Without it, one pass finds the end and another, backward, the start.
type Search struct {
	*Finder
	cache  *Cache
	text   string
	edges  syntax.Context
	credit int // bytes that failed attempts may read, less the current offset
	memo   Memo
	starts *Positions
	filter *prefilter.Filter
	hit    int // the filter's last; it has nothing to add until past here
}

// shortText is too little, in all searches together, to repay building a prefilter.
const shortText = 256

// Open begins a search at offset from, in a zero Search. It must be closed.
func (s *Search) Open(f *Finder, text string, from int, edges syntax.Context) {
	s.Finder, s.cache, s.text, s.edges, s.credit, s.hit = f, f.Get(), text, edges, 256-from, -1
	s.cache.searched = min(s.cache.searched+len(text), shortText+1)
	if !f.AtStart && Shortcuts.Prefilter && (s.cache.searched > shortText || Shortcuts.Eager) {
		s.filter = f.filter()
	}
	if !Shortcuts.Attempts {
		s.credit = -len(text) - 1
	}
}

// Close gives back the cache.
func (s *Search) Close() { s.cache.Put() }

// Next returns the leftmost-longest match that starts at or after from, or -1
// twice. From must not be before the end of the last match.
func (s *Search) Next(from int) (start, end int) {
	for s.starts == nil {
		if from = s.Candidate(from); from < 0 {
			return -1, -1
		}
		if s.credit+from < 0 && !s.AtStart {
			return s.sweep(from)
		}
		end, stop := s.run(s.anchored, from)
		if end >= 0 {
			return from, end
		}
		s.credit -= stop - from
		from = s.After(from)
	}
	if start = s.starts.Next(from); start < 0 {
		return -1, -1
	}
	end, _ = s.run(s.anchored, start)
	return start, end
}

// After returns the place after the one at offset i, even at the end.
func (s *Search) After(i int) int {
	if i >= len(s.text) {
		return i + 1
	}
	_, width := s.Alphabet.First(s.text[i:])
	return i + width
}

// Candidate skips places where no match can start. It returns -1 if none is left.
func (s *Search) Candidate(from int) int {
	if from > len(s.text) || s.AtStart && from > 0 {
		return -1
	}
	if s.filter == nil || from <= s.hit {
		return from
	}
	least, hit := s.filter.Next(s.text, from)
	if s.hit = hit; least < 0 {
		return -1
	}
	countBytes(hit - from)
	return s.Alphabet.StartOf(s.text, from, least)
}

func (s *Search) sweep(from int) (start, end int) {
	if s.largeCounters {
		// Threads kept apart by where they began cannot merge their counters.
		s.starts = NewPositions(from, len(s.text))
		s.cache.Backward(s.reversedAnywhere, s.text, from, len(s.text), s.edges, s.starts)
		return s.Next(from)
	}
	if end, _ = s.run(s.leftmost, from); end < 0 {
		return -1, -1
	}
	return s.cache.Backward(s.reversed, s.text, from, end, s.edges, nil), end
}

func (s *Search) begin(r *Run, start Start, from int) {
	s.cache.begin(r, start, s.Alphabet.Before(s.text, from, s.edges), from)
}

func (s *Search) finish(r *Run) { s.cache.Finish(r, s.Alphabet.After(s.text, len(s.text), s.edges)) }

// run returns the end of the longest match, or -1, and how far it had to read.
func (s *Search) run(start Start, from int) (end, stop int) {
	var r Run
	if s.begin(&r, start, from); s.memo.points == nil {
		s.cache.advanceKnown(&r, s.text, len(s.text))
	}
	if !r.Done {
		s.cache.Continue(&r, s.text, len(s.text), &s.memo)
		s.finish(&r)
	}
	if r.End >= 0 {
		s.cache.Remember(&r, s.text, r.End, &s.memo)
	}
	return r.End, r.Pos
}

// Exists reports whether a match starts at or after from, reading little past
// the first place where one ends.
func (s *Search) Exists(from int) bool {
	const chunk = 256
	for from = s.Candidate(from); from >= 0; from = s.Candidate(s.After(from)) {
		start := s.anchored
		if s.credit+from < 0 && !s.AtStart {
			start = s.anywhere
		}
		var r Run
		for s.begin(&r, start, from); !r.Done && r.End < 0 && r.Pos < len(s.text); {
			s.cache.Advance(&r, s.text, min(r.Pos+chunk, len(s.text)))
		}
		if r.End < 0 {
			s.finish(&r)
		}
		if r.End >= 0 || start == s.anywhere {
			return r.End >= 0
		}
		s.credit -= r.Pos - from
	}
	return false
}
