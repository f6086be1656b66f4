package search

import "github.com/bitlex/bitlex/internal/engine/recognise"

// A window is a part of the text in which every start of a match is known.
//
// To find the leftmost match, an unanchored pass keeps its threads apart by where they began. Then
// they cannot merge their counters, and a pattern such as [a-z]{3,1000} has very many states. A
// pass that only asks where any match ends can merge them. So one such pass goes forward to the
// last end, and another goes backward from there and collects all the starts. Anchored searches
// from those starts then give the matches.
//
// The forward pass must read past the window, to finish the matches that began in it, and the next
// window reads that overlap again. Each window is at least twice as long as the overlap before it,
// which keeps the sum linear.
type window struct {
	// starts holds every start of a match before end. It is nil while no window is open.
	starts *recognise.Positions
	// end is the first offset that the window does not cover.
	end int
	// overlap is how far past its end the last window had to read.
	overlap int
}

// windowPerOverlap is the least ratio of a window's length to the overlap of the one before.
const windowPerOverlap = 2

func (w *window) isOpen() bool { return w.starts != nil }
func (w *window) close()       { w.starts = nil }

// covers reports whether w is open and reaches past offset i.
func (w *window) covers(i int) bool { return w.isOpen() && i < w.end }

// usesWindows reports whether an unanchored search is to open a window.
func (s *search) usesWindows() bool {
	if s.plan.has(byWindows) {
		return true
	}
	return s.plan.has(mayUseWindows) && s.engine.crowded.Load()
}

// canSwitchToWindows reports whether windows, which are not in use yet, could replace a pass from start.
func (s *search) canSwitchToWindows(start recognise.Start) bool {
	return start == s.engine.best.unanchored && s.plan.windowsIfCrowded() && !s.engine.crowded.Load()
}

// openWindow finds the starts from offset from up to a little past the first end of a match, and
// returns where the search goes on. If it finds no match, it opens no window.
func (s *search) openWindow(from int) int {
	w := &s.window
	c := s.plainCursor()
	var pass recognise.Pass
	from = s.seek(c, &pass, s.engine.forward.unanchored, from)
	if s.undecided(&pass) {
		return from
	}

	minLength := min(windowPerOverlap*w.overlap, len(s.text)-from)
	c.Advance(&pass, s.text, from+minLength)
	w.end = s.pastEnd()
	if pass.Pos < len(s.text) {
		// Let no more matches begin, and finish those that have.
		w.end = pass.Pos
		c.StopSeeking(&pass)
		c.Advance(&pass, s.text, len(s.text))
	}
	s.finish(c, &pass)
	if !matched(&pass) {
		return w.end
	}

	w.overlap = pass.Pos - w.end
	w.starts = recognise.NewPositions(from, pass.Pos)
	c.Backward(s.engine.backward.unanchored, s.text, from, pass.End, s.edges, w.starts)
	return from
}
