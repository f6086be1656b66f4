package search

import "github.com/bitlex/bitlex/internal/automata/recognise"

// unanchoredBytesPerUnit is how far an unanchored pass must read to earn one unit of the allowance.
// It earns slowly, since anchored passes that have been failing will probably fail again.
const unanchoredBytesPerUnit = 8

// unanchored finds the end of the next match in one pass, and its start in another, backward. It is
// undecided where the prefilter should take over.
func (s *scan) unanchored(from int) answer {
	q := s.query
	if q.question != Whether && s.pattern.usesWindows() {
		return s.inWindow(from)
	}
	pass := recognise.Pass{Earliest: q.question == Whether}
	earliest, paused := s.seek(&s.cursor, &pass, s.forward.unanchored, from)
	if paused {
		return goOnFrom(earliest)
	}
	s.complete(&pass)
	if !pass.Matched() {
		return noMatch()
	}
	start := earliest
	if q.question != Whether {
		q.from = earliest
		start, _ = s.pattern.engine().leastStart(q, pass.End, s.answers)
	}
	return matchAt(start, pass.End)
}

// seek begins an unanchored pass at a place, and advances it until it has matched or can read no
// more. It pauses sooner if no match is under way and the prefilter can be asked. No match starts
// before earliest.
func (s *scan) seek(c *recognise.Cursor, pass *recognise.Pass, start recognise.Start, from int) (earliest int, paused bool) {
	text := s.query.text
	c.Begin(pass, start, c.Alphabet.Before(text, from, s.query.edges), from)
	earliest = from
	for !paused {
		c.Seek(pass, text, s.chunkEnd(pass))
		if pass.Matched() || pass.Done || pass.Pos == len(text) {
			break
		}
		if c.Idle(pass) {
			earliest = pass.Pos
			paused = s.skipper.readyAt(earliest)
		}
	}
	read := pass.Pos - from
	s.allowance -= read - read/unanchoredBytesPerUnit
	return earliest, paused
}
