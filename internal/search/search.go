package search

import (
	"github.com/bitlex/bitlex/internal/parse"
	"github.com/bitlex/bitlex/internal/prefilter"
	"github.com/bitlex/bitlex/internal/recognise"
	"github.com/bitlex/bitlex/internal/tune"
	"github.com/bitlex/bitlex/syntax"
)

// A search finds matches in one text, from left to right.
//
// Most matches are found by simply trying each place, which gives both bounds in
// one pass. That can be quadratic, so failed attempts have a budget, earned by
// progress. Without it, one pass finds the end and another, backward, the start.
type search struct {
	*engine
	runner  recognise.Runner
	ender   recognise.Runner // of the greedy recogniser
	text    string
	edges   syntax.Context
	atStart bool
	many    bool // more than one match is wanted
	parsed  bool // the parser reads the match next, and needs only a bound on its end
	credit  int  // bytes that failed attempts may read, less the current offset
	memo    recognise.Memo
	starts  *recognise.Positions
	filter  *prefilter.Filter
	hit     int // the filter's last; it has nothing to add until past here
}

// open readies a zero search for the rest of in's text, unless that holds no match. It
// must then be closed.
func (s *search) open(p *Pattern, in *parse.Span) bool {
	if in.Start > len(in.Text) || p.atStart && in.Start > 0 || !p.admits(in.Text[in.Start:]) {
		return false
	}
	s.engine, s.text, s.edges, s.atStart, s.credit, s.hit = p.engine(), in.Text, in.Edges, p.atStart, 256-in.Start, -1
	s.filter = p.earnedFilter(s.engine, len(in.Text)-in.Start)
	if !s.On(tune.Attempts) {
		s.credit = -len(in.Text) - 1
	}
	return true
}

func (s *search) close() {
	s.runner.Close()
	s.ender.Close()
}

// next returns the best leftmost match that starts at or after from, or -1
// twice. From must not be before the end of the last match.
func (s *search) next(from int) (start, end int) {
	for {
		if from = s.candidate(from); from < 0 {
			return -1, -1
		}
		if s.credit+from < 0 && !s.atStart && s.starts == nil {
			return s.sweep(from)
		}
		end, stop := s.run(s.attempt, from)
		if end >= 0 {
			return from, end
		}
		s.credit -= stop - from
		from = s.after(from)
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
	switch {
	case from > len(s.text) || s.atStart && from > 0:
		return -1
	case s.starts != nil:
		return s.starts.Next(from)
	case s.filter == nil || from <= s.hit:
		return from
	}
	least, hit := s.filter.Next(s.text, from)
	if s.hit = hit; least < 0 {
		return -1
	}
	s.Read(hit - from)
	return s.Alphabet.StartOf(s.text, from, least)
}

func (s *search) sweep(from int) (start, end int) {
	if s.largeCounters {
		// Threads kept apart by where they began cannot merge their counters.
		s.starts = recognise.NewPositions(from, len(s.text))
		s.ready().Backward(s.reversedAnywhere, s.text, from, len(s.text), s.edges, s.starts)
		return s.next(from)
	}
	if end, _ = s.run(s.leftmost, from); end < 0 {
		return -1, -1
	}
	return s.ready().Backward(s.reversed, s.text, from, end, s.edges, nil), end
}

func (s *search) ready() *recognise.Runner {
	if !s.runner.IsOpen() {
		s.runner.Open(&s.Recogniser)
	}
	return &s.runner
}

// forEnds returns the runner of s.attempt and s.leftmost.
func (s *search) forEnds() *recognise.Runner {
	if s.greedy == nil {
		return s.ready()
	}
	if !s.ender.IsOpen() {
		s.ender.Open(s.greedy)
	}
	return &s.ender
}

func (s *search) begin(c *recognise.Runner, r *recognise.Run, start recognise.Start, from int) {
	c.Begin(r, start, s.Alphabet.Before(s.text, from, s.edges), from)
}

func (s *search) finish(c *recognise.Runner, r *recognise.Run) {
	c.Finish(r, s.Alphabet.After(s.text, len(s.text), s.edges))
}

// chunk is how much a run reads before it looks whether it may stop.
const chunk = 256

// run returns the end of the best match, or -1, and how far it had to read.
func (s *search) run(start recognise.Start, from int) (end, stop int) {
	var r recognise.Run
	c := s.forEnds()
	if s.begin(c, &r, start, from); s.memo.Empty(from) {
		c.AdvanceKnown(&r, s.text, len(s.text))
	}
	for s.parsed && start == s.attempt && !r.Done && r.Pos < len(s.text) {
		if r.End >= 0 && r.Bare() {
			return len(s.text), r.Pos
		}
		c.Advance(&r, s.text, min(r.Pos+chunk, len(s.text)))
	}
	if !r.Done {
		c.Continue(&r, s.text, len(s.text), &s.memo)
		s.finish(c, &r)
	}
	if r.End >= 0 && s.many {
		c.Remember(&r, s.text, r.End, &s.memo)
	}
	return r.End, r.Pos
}

// exists reports whether a match starts at or after from, reading little past
// the first place where one ends.
func (s *search) exists(from int) bool {
	for from = s.candidate(from); from >= 0; from = s.candidate(s.after(from)) {
		start := s.anchored
		if s.credit+from < 0 && !s.atStart {
			start = s.anywhere
		}
		var r recognise.Run
		for s.begin(s.ready(), &r, start, from); !r.Done && r.End < 0 && r.Pos < len(s.text); {
			s.runner.Advance(&r, s.text, min(r.Pos+chunk, len(s.text)))
		}
		if r.End < 0 {
			s.finish(&s.runner, &r)
		}
		if r.End >= 0 || start == s.anywhere {
			return r.End >= 0
		}
		s.credit -= r.Pos - from
	}
	return false
}
