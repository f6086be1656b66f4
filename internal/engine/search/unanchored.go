package search

import "github.com/bitlex/bitlex/internal/engine/recognise"

// unanchored finds the end of the next match in one pass, and its start in another, backward.
// If it finds none, or hands over to another means, end is -1 and the search goes on at resume.
func (s *search) unanchored(from int) (start, end, resume int) {
	if s.usesWindows() {
		return -1, -1, s.openWindow(from)
	}
	c := s.bestCursor()
	var pass recognise.Pass
	from = s.seek(c, &pass, s.engine.best.unanchored, from)
	if s.undecided(&pass) {
		return -1, -1, from
	}
	s.complete(c, &pass)
	if !matched(&pass) {
		return -1, -1, s.pastEnd()
	}
	start, _ = s.plainCursor().Backward(s.engine.backward.anchored, s.text, from, pass.End, s.edges, nil)
	return start, pass.End, pass.End
}

// seek begins an unanchored pass at offset from, and advances it until it has matched or can read
// no more. It leaves the pass undecided where the prefilter or windows should take over. No match
// starts before the offset that it returns.
func (s *search) seek(c *recognise.Cursor, pass *recognise.Pass, start recognise.Start, from int) (earliest int) {
	s.begin(c, pass, start, from)
	earliest = from
	for s.undecided(pass) {
		c.Seek(pass, s.text, s.chunkEnd(pass))
		if matched(pass) {
			break
		}
		if c.Idle(pass) {
			earliest = pass.Pos
			if s.skipper.readyAt(earliest) {
				break
			}
		} else if pass.Uncached() && s.canSwitchToWindows(start) {
			s.engine.crowded.Store(true)
			break
		}
	}
	s.allowance.discountUnanchored(pass.Pos - from)
	return earliest
}
