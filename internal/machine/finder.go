package machine

import (
	"slices"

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
}

// NewFinder returns a Finder for e whose caches keep to budget bytes each.
func NewFinder(e *syntax.Expr, ab *term.Alphabet, budget int) *Finder {
	f := &Finder{Recogniser: NewRecogniser(ab, budget), AtStart: atStart(e), largeCounters: count(e) > largeCount}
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
}

// Search begins a search at offset from. It must be closed.
func (f *Finder) Search(text string, from int, edges syntax.Context) Search {
	s := Search{Finder: f, cache: f.Get(), text: text, edges: edges, credit: 256 - from}
	if !Shortcuts.Attempts {
		s.credit = -len(text) - 1
	}
	return s
}

// Close gives back the cache.
func (s *Search) Close() { s.cache.Put() }

// Next returns the leftmost-longest match that starts at or after from, or -1
// twice. From must not be before the end of the last match.
func (s *Search) Next(from int) (start, end int) {
	for s.starts == nil {
		if from = s.candidate(from); from < 0 {
			return -1, -1
		}
		if s.credit+from < 0 && !s.AtStart {
			return s.sweep(from)
		}
		r := s.run(s.anchored, from)
		if r.End >= 0 {
			return from, r.End
		}
		s.credit -= r.Pos - from
		from = s.After(from)
	}
	if start = s.starts.Next(from); start < 0 {
		return -1, -1
	}
	return start, s.run(s.anchored, start).End
}

// After returns the place after the one at offset i, even at the end.
func (s *Search) After(i int) int {
	if i >= len(s.text) {
		return i + 1
	}
	_, width := s.Alphabet.First(s.text[i:])
	return i + width
}

// candidate skips places where no match can start. It returns -1 if none is left.
func (s *Search) candidate(from int) int {
	if from > len(s.text) || s.AtStart && from > 0 {
		return -1
	}
	return from
}

func (s *Search) sweep(from int) (start, end int) {
	if s.largeCounters {
		// Threads kept apart by where they began cannot merge their counters.
		s.starts = NewPositions(from, len(s.text))
		s.cache.Backward(s.reversedAnywhere, s.text, from, len(s.text), s.edges, s.starts)
		return s.Next(from)
	}
	if end = s.run(s.leftmost, from).End; end < 0 {
		return -1, -1
	}
	return s.cache.Backward(s.reversed, s.text, from, end, s.edges, nil), end
}

func (s *Search) begin(start Start, from int) Run {
	return s.cache.Begin(start, s.Alphabet.Before(s.text, from, s.edges), from)
}

func (s *Search) finish(r *Run) { s.cache.Finish(r, s.Alphabet.After(s.text, len(s.text), s.edges)) }

func (s *Search) run(start Start, from int) Run {
	r := s.begin(start, from)
	s.cache.Continue(&r, s.text, len(s.text), &s.memo)
	if s.finish(&r); r.End >= 0 {
		s.cache.Remember(&r, s.text, r.End, &s.memo)
	}
	return r
}

// Exists reports whether a match starts at or after from, reading little past
// the first place where one ends.
func (s *Search) Exists(from int) bool {
	const chunk = 256
	for from = s.candidate(from); from >= 0; from = s.candidate(s.After(from)) {
		start := s.anchored
		if s.credit+from < 0 && !s.AtStart {
			start = s.anywhere
		}
		r := s.begin(start, from)
		for !r.Done && r.End < 0 && r.Pos < len(s.text) {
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
