package search

import (
	"github.com/bitlex/bitlex/internal/automata/recognise"
	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/model/term"
)

// A window is a part of the text in which every start of a match is known.
//
// To find the leftmost match, an unanchored pass keeps its threads apart by where they began. Then
// they cannot merge their counters, and a pattern such as [a-z]{3,1000} has very many states. A
// pass that only asks where any match ends can merge them. So one such pass goes forward to the
// last end, and another goes backward from there and collects all the starts. Anchored passes
// from those starts then give the matches.
//
// The forward pass must read past the window, to finish the matches that began in it, and the next
// window reads that overlap again. Each window is at least twice as long as the overlap before it,
// which keeps the sum linear.
type window struct {
	// starts holds every start of a match before end.
	starts recognise.Positions
	// end is the first offset that the window does not cover.
	end int
	// overlap is how far past its end the window had to read.
	overlap int
	// lastEnd is the end of the last match, and lastSide is what an assertion there saw on its left.
	lastEnd  int
	lastSide term.Side
}

// windowPerOverlap is the least ratio of a window's length to the overlap of the one before.
const windowPerOverlap = 2

// covers reports whether w, which may be nil, reaches past offset i.
func (w *window) covers(i int) bool { return w != nil && i < w.end }

// usesWindows reports whether p has counters that are large enough for windows.
func (p *Pattern) usesWindows() bool {
	settings := &p.Budget.Settings
	return p.facts.count > settings.Thresholds().LargeCount && settings.On(tune.Windows)
}

// inWindow finds the first match from a place on that starts in the window, which it moves there
// if need be. It is undecided at the end of the window.
func (s *scan) inWindow(from int) answer {
	if !s.window.covers(from) {
		from = s.moveWindow(from)
		if !s.window.covers(from) {
			return goOnFrom(from)
		}
	}
	w, text, edges := s.window, s.query.text, s.query.edges
	ab := s.cursor.Alphabet
	if from == w.lastEnd && ab.Before(text, from, edges) != w.lastSide {
		// The caller has changed the text of the last match, so a match may now start here too.
		w.starts.Add(from)
	}
	for start := w.starts.Next(from); start >= 0 && start < w.end; start = w.starts.Next(start + 1) {
		var pass recognise.Pass
		s.cursor.Begin(&pass, s.forward.anchored, ab.Before(text, start, edges), start)
		s.complete(&pass)
		if pass.Matched() {
			w.lastEnd, w.lastSide = pass.End, ab.Before(text, pass.End, edges)
			return matchAt(start, pass.End)
		}
	}
	return goOnFrom(w.end)
}

// moveWindow finds the starts from a place up to a little past the first end of a match, and returns
// the place at which the scan goes on. If it finds no match, the window does not cover that place.
func (s *scan) moveWindow(from int) int {
	en, text, edges := s.pattern.engine(), s.query.text, s.query.edges
	var c recognise.Cursor
	c.Open(en.any.recogniser)
	defer c.Close()
	c.Answers = s.answers
	var pass recognise.Pass
	from, paused := s.seek(&c, &pass, en.any.unanchored, from)
	if paused {
		return from
	}
	if s.window != nil {
		c.Advance(&pass, text, from+min(windowPerOverlap*s.window.overlap, len(text)-from))
	}
	end := len(text) + 1
	if pass.Pos < len(text) {
		// Let no more matches begin, and finish those that have.
		end = pass.Pos
		c.StopSeeking(&pass)
	}
	c.AdvanceToEnd(&pass, text, edges)
	if !pass.Matched() {
		return end
	}

	if s.window == nil {
		s.window = new(window)
	}
	w := s.window
	w.end, w.overlap, w.lastEnd = end, pass.Pos-end, -1
	w.starts.Reset(from, pass.Pos)
	c.Backward(en.backward.unanchored, text, from, pass.End, edges, recognise.Wanted{Every: &w.starts})
	return from
}
