package search

import (
	"github.com/bitlex/bitlex/internal/engine/prefilter"
	"github.com/bitlex/bitlex/internal/engine/recognise"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

// A search carries out a plan on one text, from left to right.
//
// Most matches are found by simply trying each place, which gives both bounds in
// one pass. That can be quadratic, so failed attempts have a budget, earned by
// progress. Without it, the search sweeps.
type search struct {
	*engine
	plan   plan
	runner recognise.Cursor
	ender  recognise.Cursor // of the greedy recogniser
	text   string
	edges  syntax.Context
	credit int // that failed attempts may spend, less the current offset
	waste  int // bytes read past the ends of matches
	memo   recognise.Memo
	filter *prefilter.Filter
	hit    int // the filter is not asked again until past here
	gain   int // what it has lately skipped, less its cost
	window
}

// Costs are in bytes that a sweep could have read in the time.
const (
	firstCredit = 1024
	attemptCost = 28      // beside the bytes that it reads
	matchCost   = 16      // that a sweep pays to find a start
	maxGain     = 128     // of a filter, and its greatest loss before it gets a rest
	filterRest  = 4 << 10 // in bytes
	freeWaste   = 1 << 20 // the memo is not worth its cost before this
)

// open readies a zero search for the rest of in's text. It must then be closed.
func (s *search) open(p *Pattern, pl plan, in *term.Span) {
	s.engine, s.plan, s.text, s.edges, s.credit, s.hit = p.engine(), pl, in.Text, in.Edges, firstCredit-in.Start, -1
	if pl&byFilter != 0 {
		s.filter = p.earnedFilter(s.engine, len(in.Text)-in.Start)
	}
}

func (s *search) close() {
	s.runner.Close()
	s.ender.Close()
}

// next returns the best leftmost match that starts at or after from, or -1
// twice. From must not be before the end of the last match.
func (s *search) next(from int) (start, end int) {
	if s.plan&fromEnd != 0 {
		return s.last(from)
	}
	c := s.forEnds()
	for {
		if from = s.candidate(from); from < 0 {
			return -1, -1
		}
		if !s.attempts(from) {
			if start, end, from = s.sweep(from); end >= 0 {
				return start, end
			}
			continue
		}
		var r recognise.Pass
		from = s.try(c, &r, s.attempt, from)
		if s.complete(c, &r); r.End >= 0 {
			s.credit += matchCost
			return from, r.End
		}
		s.credit -= attemptCost + r.Pos - from
		from = s.after(from)
	}
}

// exists reports whether a match starts at or after from, reading little past
// the first place where one ends.
func (s *search) exists(from int) bool {
	if s.plan&fromEnd != 0 {
		_, end := s.last(from)
		return end >= 0
	}
	c := s.ready()
	for from = s.candidate(from); from >= 0; from = s.candidate(from) {
		var r recognise.Pass
		if s.attempts(from) {
			for from = s.try(c, &r, s.anchored, from); !r.Done && r.End < 0 && r.Pos < len(s.text); {
				c.Advance(&r, s.text, s.chunk(&r))
			}
			s.credit -= attemptCost + r.Pos - from
			from = s.after(from)
		} else if from = s.seek(c, &r, s.anywhere, from); s.paused(&r) {
			continue
		} else {
			from = len(s.text) + 1
		}
		if r.End < 0 {
			s.finish(c, &r)
		}
		if r.End >= 0 {
			return true
		}
	}
	return false
}

// attempts reports whether to try the place at offset i by itself.
func (s *search) attempts(i int) bool {
	return s.plan&byAttempts != 0 && s.credit+i >= 0 || s.plan&fromStart != 0 || s.starts != nil
}

// try begins a run at the first place from offset from on where it does not end at once,
// or where the filter knows better, and returns that place.
func (s *search) try(c *recognise.Cursor, r *recognise.Pass, start recognise.Start, from int) int {
	before, limit := s.Alphabet.Before(s.text, from, s.edges), len(s.text)
	if s.plan&fromStart != 0 || s.starts != nil {
		limit = from
	} else if s.filter != nil {
		limit = min(s.hit, limit)
	}
	if from < limit {
		from, before = c.Skip(start, before, s.text, from, limit)
	}
	c.Begin(r, start, before, from)
	return from
}

// complete takes r to the end of its best match.
func (s *search) complete(c *recognise.Cursor, r *recognise.Pass) {
	if !r.Done && s.memo.Empty(r.Pos) {
		c.AdvanceKnown(r, s.text, len(s.text))
	}
	for s.plan&byParser != 0 && !r.Done && r.Pos < len(s.text) && r.Start() == s.attempt {
		if r.End >= 0 && r.Uncached() {
			r.End = len(s.text) // The parser needs only a bound, and would take the same slow steps.
			return
		}
		c.Advance(r, s.text, s.chunk(r))
	}
	if !r.Done {
		c.Continue(r, s.text, len(s.text), &s.memo)
		s.finish(c, r)
	}
	if r.Pos-r.End > recognise.Far && r.End >= 0 && s.plan&withMemo != 0 {
		if s.waste += r.Pos - r.End; s.waste > freeWaste || s.Budget.Settings.Eager {
			c.Remember(r, s.text, r.End, &s.memo)
		}
	}
}

// after returns the place after the one at offset i, even at the end.
func (s *search) after(i int) int {
	if i >= len(s.text) {
		return i + 1
	}
	_, width := s.Alphabet.First(s.text[i:])
	return i + width
}

// candidate skips places where no match can start. It returns -1 if none is left.
func (s *search) candidate(from int) int {
	if s.starts != nil {
		if start := s.starts.Next(from); 0 <= start && start < s.covered {
			return start
		}
		s.starts, from = nil, max(from, s.covered)
	}
	switch {
	case from > len(s.text) || s.plan&fromStart != 0 && from > 0:
		return -1
	case s.filter == nil || from <= s.hit:
		return from
	}
	least, hit := s.filter.Next(s.text, from)
	if s.hit = hit; least < 0 {
		return -1
	}
	cost := s.filter.Cost()
	if s.gain = min(s.gain+least-from-cost, maxGain); s.gain < -maxGain {
		s.gain, s.hit = -maxGain/2, hit+filterRest
	}
	s.credit -= cost
	s.Budget.Settings.Meter.AddBytes(hit - from)
	return s.Alphabet.StartOf(s.text, from, least)
}

func (s *search) ready() *recognise.Cursor {
	if !s.runner.IsOpen() {
		s.runner.Open(&s.Recogniser)
	}
	return &s.runner
}

// forEnds returns the runner of s.attempt and s.leftmost.
func (s *search) forEnds() *recognise.Cursor {
	if s.greedy == nil {
		return s.ready()
	}
	if !s.ender.IsOpen() {
		s.ender.Open(s.greedy)
	}
	return &s.ender
}

func (s *search) begin(c *recognise.Cursor, r *recognise.Pass, start recognise.Start, from int) {
	c.Begin(r, start, s.Alphabet.Before(s.text, from, s.edges), from)
}

func (s *search) finish(c *recognise.Cursor, r *recognise.Pass) {
	c.Finish(r, s.Alphabet.After(s.text, len(s.text), s.edges))
}

// chunk returns how far r reads before the search looks at it again.
func (s *search) chunk(r *recognise.Pass) int {
	if s.Budget.Settings.Eager {
		return min(r.Pos+3, len(s.text))
	}
	return min(r.Pos+256, len(s.text))
}
