package search

import (
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/simd"
	"github.com/bitlex/bitlex/internal/engine/recognise"
)

// isDense reports whether to let eachDense find the matches that follow one from start to end.
func (s *search) isDense(start, end int) bool {
	if s.skipper.filter == nil || s.skipper.filter.Gaps() == nil {
		return false
	}
	if !s.plan.has(inOneLoop) || s.plan.has(fromEnd) || start == end || s.text[start] >= utf8.RuneSelf {
		return false
	}
	return s.anchorsAt(end) && !s.startIsKnown() && s.memo.Empty(end)
}

// eachDense yields matches from offset from on, for a pattern such as \b[a-z]+\b, whose prefilter only
// passes the bytes that start no match. It goes on while the next of the other bytes starts a match
// that needs only known steps. It returns the end of the last match, or else from, and whether
// yield wants more.
func (s *search) eachDense(from int, yield func(start, end int) bool) (end int, more bool) {
	c := s.bestCursor()
	ab := s.engine.alphabet
	gaps := s.skipper.filter.Gaps()
	text := s.text
	startBySide := c.StartsOf(s.engine.best.anchored)
	for {
		start := from + simd.Span(gaps, text[from:])
		q := startBySide.Load(uint32(ab.Before(text, start, s.edges)))
		_, pos, end, done := c.RunNarrow(q, text, start, s.edges, false)
		if !done || end <= start || pos-end > recognise.Far {
			// The search will make this pass again if it has matched. If not, it may never pay for it.
			if end < 0 {
				s.allowance.spend(pos - start)
			}
			return from, true
		}
		s.engine.settings.Meter.AddBytes(start - from)
		s.allowance.earn(backwardPassCost)
		if !yield(start, end) {
			return end, false
		}
		from = end
	}
}
