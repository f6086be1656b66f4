package search

// nearEnd is how many bytes a pass from the end reads before the prefilter is asked for a bound.
// Most such passes die much sooner, and then the rest of the text is never read.
const nearEnd = 1 << 10

// matchAtEnd is next for a pattern whose matches all end where the text does. It reads backward
// from there.
func (s *search) matchAtEnd(from int) (start, end int) {
	end = len(s.text)
	if from > end {
		return -1, -1
	}
	near := from
	if s.skipper.filter != nil && end-from > nearEnd {
		near = s.engine.alphabet.StartOf(s.text, from, end-nearEnd)
	}
	c := s.plainCursor()
	reversed := s.engine.backward.anchored
	start, done := c.Backward(reversed, s.text, near, end, s.edges, nil)
	if !done && near > from {
		// A match may start further left. Read again, back to the first place that the prefilter allows.
		earliest := s.candidate(from)
		if earliest >= 0 && earliest < near {
			start, _ = c.Backward(reversed, s.text, earliest, end, s.edges, nil)
		}
	}
	if start < 0 {
		return -1, -1
	}
	return start, end
}
