package search

import (
	"github.com/bitlex/bitlex/internal/engine/recognise"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

// A search carries out a plan on one text, from left to right, by the strategy in the package
// comment. It serves one goroutine.
//
// A place is an offset at which a character starts, or the end of the text. An offset past the
// end means that no place is left.
type search struct {
	engine *engine
	plan   plan
	text   string
	// edges says what assertions see before and after the text.
	edges syntax.Context

	// plain is the cursor of engine.recogniser. It is opened when first needed.
	plain recognise.Cursor
	// greedy is the cursor of engine.greedy. It is opened when first needed.
	greedy recognise.Cursor

	allowance allowance
	skipper   skipper
	window    window

	// overrun counts the bytes read by passes that went far past the end of their match.
	overrun int
	memo    recognise.Memo
}

// open readies a zero search for the rest of in's text. The search must then be closed.
func (s *search) open(p *Pattern, pl plan, in *term.Span) {
	s.engine = p.engine()
	s.plan = pl
	s.text = in.Text
	s.edges = in.Edges
	warm := s.engine.warmAfter(len(in.Text) - in.Start)
	s.allowance = newAllowance(pl, in, warm)
	s.skipper.idleThrough = -1
	if pl.has(byFilter) && warm {
		s.skipper.filter = s.engine.builtFilter()
	}
}

func (s *search) close() {
	s.plain.Close()
	s.greedy.Close()
}

// next returns the best leftmost match that starts at or after from, or -1 twice.
// From must not be before the end of the last match.
func (s *search) next(from int) (start, end int) {
	if s.plan.has(fromEnd) {
		return s.matchAtEnd(from)
	}
	c := s.bestCursor()
	for {
		from = s.candidate(from)
		if from < 0 {
			return -1, -1
		}
		if !s.anchorsAt(from) {
			start, end, from = s.unanchored(from)
			if end >= 0 {
				return start, end
			}
			continue
		}
		var pass recognise.Pass
		from = s.beginAnchored(c, &pass, s.engine.best.anchored, from, false)
		s.complete(c, &pass)
		if matched(&pass) {
			s.allowance.earn(backwardPassCost)
			return from, pass.End
		}
		s.allowance.spend(anchoredCost + pass.Pos - from)
		from = s.placeAfter(from)
	}
}

// exists reports whether a match starts at or after from. It reads little past the first place
// where one ends.
func (s *search) exists(from int) bool {
	if s.plan.has(fromEnd) {
		_, end := s.matchAtEnd(from)
		return end >= 0
	}
	c := s.plainCursor()
	for {
		from = s.candidate(from)
		if from < 0 {
			return false
		}
		var pass recognise.Pass
		if s.anchorsAt(from) {
			from = s.beginAnchored(c, &pass, s.engine.forward.anchored, from, true)
			for s.undecided(&pass) {
				c.Advance(&pass, s.text, s.chunkEnd(&pass))
			}
			s.allowance.spend(anchoredCost + pass.Pos - from)
			from = s.placeAfter(from)
		} else {
			from = s.seek(c, &pass, s.engine.forward.unanchored, from)
			if s.undecided(&pass) {
				continue
			}
			from = s.pastEnd()
		}
		if !matched(&pass) {
			s.finish(c, &pass)
		}
		if matched(&pass) {
			return true
		}
	}
}

// pastEnd returns the offset which means that no place is left.
func (s *search) pastEnd() int { return len(s.text) + 1 }

// placeAfter returns the place after the one at offset i.
func (s *search) placeAfter(i int) int {
	if i >= len(s.text) {
		return i + 1
	}
	_, width := s.engine.alphabet.First(s.text[i:])
	return i + width
}

// sideBefore returns what an assertion at offset i sees on its left.
func (s *search) sideBefore(i int) syntax.Side {
	return s.engine.alphabet.Before(s.text, i, s.edges)
}
