package search

import "github.com/bitlex/bitlex/internal/engine/recognise"

// sweep finds the end of the next match in one pass, and its start in another, backward.
// It may instead return an end of -1, and where the search goes on.
func (s *search) sweep(from int) (start, end, resume int) {
	if s.plan&byWindows != 0 || s.plan&mayUseWindows != 0 && s.crowded.Load() {
		return -1, -1, s.openWindow(from)
	}
	var r recognise.Pass
	c := s.forEnds()
	if from = s.seek(c, &r, s.leftmost, from); s.paused(&r) {
		return -1, -1, from
	}
	if s.complete(c, &r); r.End < 0 {
		return -1, -1, len(s.text) + 1
	}
	start, _ = s.ready().Backward(s.reversed, s.text, from, r.End, s.edges, nil)
	return start, r.End, r.End
}

// seek runs r, which may begin a match anywhere from offset from on, until it has accepted
// or the text ends. It pauses where some other means should take over. No match starts
// before the offset that it returns.
func (s *search) seek(c *recognise.Cursor, r *recognise.Pass, start recognise.Start, from int) (least int) {
	s.begin(c, r, start, from)
	for least = from; !r.Done && r.End < 0 && r.Pos < len(s.text); {
		if c.Seek(r, s.text, s.chunk(r)); r.End >= 0 {
			break
		}
		if c.Idle(r) {
			if least = r.Pos; s.filter != nil && least > s.hit {
				break
			}
		} else if r.Uncached() && start == s.leftmost && s.plan&(byWindows|mayUseWindows) == mayUseWindows && !s.crowded.Load() {
			s.crowded.Store(true)
			break
		}
	}
	// Attempts that have been failing get only a small share of this progress.
	s.credit -= (r.Pos - from) - (r.Pos-from)/8
	return least
}

// paused reports whether seek left r before its end.
func (s *search) paused(r *recognise.Pass) bool {
	return !r.Done && r.End < 0 && r.Pos < len(s.text)
}

// A window is a part of the text in which every start of a match is known. Threads that
// are kept apart by where they began cannot merge their counters, so it takes one pass
// for all the ends, and another, backward, for all the starts.
type window struct {
	starts  *recognise.Positions // nil outside a window
	covered int                  // the offset before which starts is complete
	overlap int                  // how far the last window had to read past that
}

// openWindow finds the starts up to a little past the first end, and returns where the
// search goes on. Each window is twice as long as the last one's overlap, which keeps
// the sum linear.
func (s *search) openWindow(from int) int {
	var r recognise.Pass
	c := s.ready()
	if from = s.seek(c, &r, s.anywhere, from); s.paused(&r) {
		return from
	}
	c.Advance(&r, s.text, from+min(2*s.overlap, len(s.text)-from))
	if s.covered = len(s.text) + 1; r.Pos < len(s.text) {
		s.covered = r.Pos
		c.StopSeeking(&r)
		c.Advance(&r, s.text, len(s.text))
	}
	if s.finish(c, &r); r.End < 0 {
		return s.covered
	}
	s.starts, s.overlap = recognise.NewPositions(from, r.Pos), r.Pos-s.covered
	c.Backward(s.reversedAnywhere, s.text, from, r.End, s.edges, s.starts)
	return from
}

// nearEnd is how far a run from the end reads before the filter is asked for a bound.
const nearEnd = 1 << 10

// last is next for a pattern whose matches all end where the text does.
func (s *search) last(from int) (start, end int) {
	if from > len(s.text) {
		return -1, -1
	}
	near := from
	if s.filter != nil && len(s.text)-from > nearEnd {
		near = s.Alphabet.StartOf(s.text, from, len(s.text)-nearEnd)
	}
	start, done := s.ready().Backward(s.reversed, s.text, near, len(s.text), s.edges, nil)
	if !done && near > from {
		if from = s.candidate(from); 0 <= from && from < near {
			start, _ = s.runner.Backward(s.reversed, s.text, from, len(s.text), s.edges, nil)
		}
	}
	if start < 0 {
		return -1, -1
	}
	return start, len(s.text)
}
