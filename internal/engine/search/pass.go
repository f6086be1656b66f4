package search

import "github.com/bitlex/bitlex/internal/engine/recognise"

// plainCursor returns the open cursor for the engine's forward and backward starts.
func (s *search) plainCursor() *recognise.Cursor {
	if !s.plain.IsOpen() {
		s.plain.Open(&s.engine.recogniser)
	}
	return &s.plain
}

// bestCursor returns the open cursor for the engine's best starts.
func (s *search) bestCursor() *recognise.Cursor {
	if s.engine.greedy == nil {
		return s.plainCursor()
	}
	if !s.greedy.IsOpen() {
		s.greedy.Open(s.engine.greedy)
	}
	return &s.greedy
}

// begin starts a zero pass at offset from.
func (s *search) begin(c *recognise.Cursor, pass *recognise.Pass, start recognise.Start, from int) {
	before := s.engine.alphabet.Before(s.text, from, s.edges)
	c.Begin(pass, start, before, from)
}

// finish shows a pass the end of the text, where it may still accept.
func (s *search) finish(c *recognise.Cursor, pass *recognise.Pass) {
	c.Finish(pass, s.engine.alphabet.After(s.text, len(s.text), s.edges))
}

// matched reports whether a pass has met the end of some match.
func matched(pass *recognise.Pass) bool { return pass.End >= 0 }

// canAdvance reports whether a pass is alive and has text left to read.
func (s *search) canAdvance(pass *recognise.Pass) bool {
	return !pass.Done && pass.Pos < len(s.text)
}

// undecided reports whether a pass has not matched yet, but can read on.
func (s *search) undecided(pass *recognise.Pass) bool {
	return !matched(pass) && s.canAdvance(pass)
}

// A pass that the search may want to stop reads a chunk of bytes at a time.
const (
	// chunkSize is long enough to hide the cost of stopping, and bounds what is read in vain.
	chunkSize = 256
	// eagerChunkSize makes passes stop even in the short texts of tests.
	eagerChunkSize = 3
)

// chunkEnd returns how far a pass reads before the search looks at it again.
func (s *search) chunkEnd(pass *recognise.Pass) int {
	if s.engine.settings.Eager {
		return min(pass.Pos+eagerChunkSize, len(s.text))
	}
	return min(pass.Pos+chunkSize, len(s.text))
}

// freeOverrun is how many bytes may be read far past matches before the memo is worth its cost.
const freeOverrun = 1 << 20

// complete takes a pass to the end of its best match. If the parser is to read an anchored match
// next, it may leave only an upper bound in pass.End.
func (s *search) complete(c *recognise.Cursor, pass *recognise.Pass) {
	// Most matches need only steps that the cache knows.
	if !pass.Done && s.memo.Empty(pass.Pos) {
		c.AdvanceKnown(pass, s.text, len(s.text))
	}
	for s.parserFindsEnd(pass) && s.canAdvance(pass) {
		if matched(pass) && pass.Uncached() {
			// The parser would take the same slow steps again, so leave them to it.
			pass.End = len(s.text)
			return
		}
		c.Advance(pass, s.text, s.chunkEnd(pass))
	}
	if !pass.Done {
		c.Continue(pass, s.text, len(s.text), &s.memo)
		s.finish(c, pass)
	}
	if ranFarPastMatch(pass) && s.plan.has(withMemo) {
		s.overrun += pass.Pos - pass.End
		if s.overrun > freeOverrun || s.engine.settings.Eager {
			c.Remember(pass, s.text, pass.End, &s.memo)
		}
	}
}

// parserFindsEnd reports whether the parser will read the match of a pass, from a known start.
func (s *search) parserFindsEnd(pass *recognise.Pass) bool {
	return s.plan.has(byParser) && pass.Start() == s.engine.best.anchored
}

// ranFarPastMatch reports whether a pass read enough after its match to be worth remembering.
func ranFarPastMatch(pass *recognise.Pass) bool {
	return pass.Pos-pass.End > recognise.Far && matched(pass)
}
