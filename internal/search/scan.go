package search

import (
	"math"
	"sync"

	"github.com/bitlex/bitlex/internal/automata/recognise"
	"github.com/bitlex/bitlex/internal/automata/tune"
)

// A scan is the progress of the strategy anywhere through one text. It serves one goroutine.
type scan struct {
	pattern *Pattern
	query   query
	// forward answers the query from left to right, and cursor is open in its recogniser.
	forward *direction
	cursor  recognise.Cursor
	answers *recognise.Answers // It is nil if the pattern has no looks to ask.

	// allowance is what failed anchored passes may still spend, less the offset that the scan has
	// reached. So progress earns without any bookkeeping. Its unit is the time of reading one byte.
	allowance int
	skipper   skipper
	// window is nil until one is needed.
	window *window

	// parserFollows says that the parser will read the match, and could find its end.
	parserFollows bool
	inSeries      bool
	adjacency     adjacency
	// overrun counts the bytes that the passes of a series have read far past their matches.
	overrun int
	// memo is nil until the overrun is large.
	memo *recognise.Memo
}

// These are in the unit of the allowance.
const (
	// firstAllowance pays for one failure.
	firstAllowance = 32
	// patientAllowance stands in for that if unanchored passes are costly, as they need windows.
	patientAllowance = 1024
	// anchoredCost is the cost of beginning an anchored pass, beside the bytes that it reads.
	anchoredCost = 20
	// backwardCost is what a successful anchored pass saves, as it knows where its match starts.
	backwardCost = 16
	// askingCost is added to that if there are looks, which a backward pass would ask again.
	askingCost = 48
)

// open readies a zero scan. It must then be closed.
func (s *scan) open(p *Pattern, q query) {
	s.pattern = p
	s.query = q
	en := p.engine()
	s.forward = en.forward(q.question)
	s.answers = en.looks.Open(q.text, q.edges)
	s.cursor.Open(s.forward.recogniser)
	s.cursor.Answers = s.answers
	s.parserFollows = q.question == Groups && p.expr.NumGroups() > 0
	s.skipper.filter = p.prefilter()
	s.allowance = p.startingAllowance() - q.from
}

func (s *scan) close() {
	s.cursor.Close()
	s.answers.Close()
}

// startingAllowance returns the allowance with which a scan starts.
func (p *Pattern) startingAllowance() int {
	switch {
	case !p.Budget.Settings.On(tune.Anchored):
		return math.MinInt / 2
	case p.usesWindows():
		return patientAllowance
	}
	return firstAllowance
}

// saving returns what a successful anchored pass earns.
func (s *scan) saving() int {
	if s.answers != nil {
		return backwardCost + askingCost
	}
	return backwardCost
}

// scans holds the scans of series that have ended.
var scans = sync.Pool{New: func() any { return new(scan) }}

// release ends a series.
func (s *scan) release() {
	s.close()
	*s = scan{}
	scans.Put(s)
}

// next finds the first match from a place on, which must not be before the end of the last match.
func (s *scan) next(from int) answer {
	text := s.query.text
	for from <= len(text) {
		if s.skipper.readyAt(from) {
			place, hit := s.skipper.filter.Next(text, from)
			if place < 0 {
				break
			}
			s.allowance -= s.skipper.record(from, place, hit)
			s.cursor.Meter().AddBytes(hit - from)
			from = place
		}
		if s.allowance+from < 0 || s.window.covers(from) {
			a := s.unanchored(from)
			if a.verdict != undecided {
				return a
			}
			from = a.start
			continue
		}

		// Up to the prefilter's hit, pass over the places that are known to fail at once.
		before := s.cursor.Alphabet.Before(text, from, s.query.edges)
		if limit := s.skipper.limit(len(text)); from < limit {
			from, before = s.cursor.Skip(s.forward.anchored, before, text, from, limit)
		}
		pass := recognise.Pass{Earliest: s.query.question == Whether}
		if s.memo == nil && !s.parserFollows {
			s.cursor.Run(&pass, s.forward.anchored, before, text, from, s.query.edges)
			s.noteOverrun(&pass)
		} else {
			s.cursor.Begin(&pass, s.forward.anchored, before, from)
			s.complete(&pass)
		}
		if pass.Matched() {
			s.allowance += s.saving()
			return matchAt(from, pass.End)
		}
		s.allowance -= anchoredCost + pass.Pos - from
		from = s.pattern.placeAfter(text, from)
	}
	return noMatch()
}

// complete takes a pass to the end of its best match.
func (s *scan) complete(pass *recognise.Pass) {
	c, text := &s.cursor, s.query.text
	if s.memo != nil {
		c.Continue(pass, text, len(text), s.memo)
	}
	if s.parserFollows && s.leftToParser(pass) {
		pass.End = len(text)
		return
	}
	c.AdvanceToEnd(pass, text, s.query.edges)
	s.noteOverrun(pass)
}

// leftToParser advances a pass, and reports whether it has stopped for the parser to find the end of
// its match. It does so if it has matched and left the table, as the parser would take the same
// slow steps again.
func (s *scan) leftToParser(pass *recognise.Pass) bool {
	if pass.Start() != s.forward.anchored {
		return false
	}
	for !pass.Done && pass.Pos < len(s.query.text) {
		if pass.Matched() && pass.Uncached() {
			return true
		}
		s.cursor.Advance(pass, s.query.text, s.chunkEnd(pass))
	}
	return false
}

// noteOverrun counts a pass if it has read far past its match.
func (s *scan) noteOverrun(pass *recognise.Pass) {
	if pass.Pos-pass.End > recognise.Far && pass.End >= 0 && s.inSeries {
		s.remember(pass)
	}
}

// remember puts a pass in the memo, if such passes have read enough in vain to repay that.
func (s *scan) remember(pass *recognise.Pass) {
	s.overrun += pass.Pos - pass.End
	if s.overrun <= s.thresholds().FreeOverrun {
		return
	}
	if s.memo == nil {
		s.memo = new(recognise.Memo)
	}
	s.cursor.Remember(pass, s.query.text, pass.End, s.memo)
}

func (s *scan) thresholds() *tune.Thresholds { return s.pattern.Budget.Settings.Thresholds() }

// chunkEnd returns how far a pass reads before the scan looks at it again.
func (s *scan) chunkEnd(pass *recognise.Pass) int {
	return min(pass.Pos+s.thresholds().ChunkBytes, len(s.query.text))
}
