package parse

import (
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/model/term"
)

const (
	// maxLog is the most entries in the log. They take 32 KiB.
	maxLog = 1 << 11
	// logMargin is the most entries that one turn of forwardKnown adds: a run, and its last step.
	logMargin = 2
	// leastLogGrowth is enough entries for most tokens, so that they need only one allocation.
	leastLogGrowth = 64

	// maxUncachedWords bounds the records of uncached steps that the log keeps alive, to 32 KiB.
	maxUncachedWords = 1 << 13
	// leastStepsPerFold raises that bound for a state with very many threads. A fold makes a
	// history for each of them, which is too dear to do after every few steps.
	leastStepsPerFold = 64
)

// forward is the forward pass. It logs the steps through s, and notes in c.best the last place
// where the pattern accepts.
func (c *pass) forward(s *term.Span) {
	c.log = c.log[:0]
	c.histories = nil
	c.cursor.Answers = s.Answers
	c.best = matchEnd{at: noMatch}
	ab := c.alphabet()
	text := s.Text[:s.End]
	i := s.Start
	q := c.start(anchored, ab.Before(s.Text, i, s.Edges))
	threads := 0 // This is how many threads the last step outside forwardKnown led to.
	for {
		if cache.Cached(q) {
			q, i = c.forwardKnown(q, text, i)
			if q == noState {
				return
			}
		}
		var class, width int
		if i < len(text) {
			class, width = ab.First(text[i:])
		} else {
			class = ab.After(s.Text, i, s.Edges)
		}
		switch {
		case c.cursor.Stale(q, class):
			c.fold(q)
			q = c.cursor.Renew(q)
		case c.logIsTooLong(threads):
			c.fold(q)
		case len(c.log) >= cap(c.log)-logMargin:
			c.growLog()
		}
		e := c.cursor.Follow(q, class, i)
		if e.Transition.Has(cache.Accepts) {
			c.best = matchEnd{record: place(e.Record), at: i, logged: len(c.log)}
		}
		if e.Transition.Has(cache.Dead) || width == 0 {
			return
		}
		c.cursor.Meter().AddBytes(width)
		if e.Transition.Has(cache.Logged) {
			c.log = append(c.log, entry{place: place(e.Record), at: i})
		}
		q = e.Transition.Next()
		i += width
		threads = int(e.Label)
	}
}

// logIsTooLong reports whether it is time to fold the log, in a state of so many threads.
func (c *pass) logIsTooLong(threads int) bool {
	allowedWords := max(maxUncachedWords, leastStepsPerFold*moveWords*threads)
	return len(c.log) >= maxLog-logMargin || c.cursor.UncachedRecordWords() > allowedWords
}

func (c *pass) growLog() {
	grown := make([]entry, 0, min(2*cap(c.log)+leastLogGrowth, maxLog))
	c.log = append(grown, c.log...)
}

// forwardKnown is the inner loop of forward. It goes on while the steps are known and the log has
// room, and returns the state and the offset that it has come to. The state is noState once nothing
// more can match.
func (c *pass) forwardKnown(q cache.StateID, text string, i int) (cache.StateID, int) {
	words := c.cursor.Words
	ab := c.alphabet()
	toRecord := 2 * c.cursor.Stride() // The place of a record lies so far past its transition.
	log := c.log[:cap(c.log)]
	n := len(c.log)
	begun := i
	for i < len(text) && n+logMargin < len(log) {
		at := q + cache.Index(ab.ByteClass[text[i]])
		t := words.Transition(at)
		width := 1
		if t == cache.Unknown {
			// Either the step is unknown, or the byte is only the start of a character.
			var class int
			class, width = ab.First(text[i:])
			at = c.cursor.Index(q, class)
			t = words.Transition(at)
			if t == cache.Unknown {
				break
			}
		}
		record := place(words[at+toRecord])
		if t.Has(cache.Loops | cache.Accepts | cache.Dead) {
			if t.Has(cache.Loops) {
				// One entry stands for all of the run but its last step. That step is logged on
				// its own, and leads back to a thread that stays in place: see spellMoves.
				from := i
				i, width = words.LastOfRun(ab, q, text, i, len(text))
				if t.Has(cache.Logged) && i > from {
					log[n] = repeated(record, ab.Count(text[from:i]))
					n++
				}
			}
			if t.Has(cache.Accepts) {
				c.best = matchEnd{record: record, at: i, logged: n}
			}
			if t.Has(cache.Dead) {
				q = noState
				break
			}
		}
		// The entry is always written, and only counted if it is wanted. That needs no branch.
		log[n] = entry{place: record, at: i}
		if t.Has(cache.Logged) {
			n++
		}
		q = t.Next()
		i += width

		// A loop that logs nothing is passed as soon as it is entered. For bits, most do log.
		loop := words.Loop(q)
		if loop == nil || c.automaton.output == bitCode {
			continue
		}
		at = words.LoopIndex(q)
		if !isSilentLoop(words.Transition(at)) {
			continue
		}
		run := loop.Span(text[i:])
		i += run
		if run > 0 && words.Transition(at).Has(cache.Accepts) {
			width = 1
			if text[i-1] >= utf8.RuneSelf {
				_, width = ab.Last(text[i-run : i])
			}
			c.best = matchEnd{record: place(words[at+toRecord]), at: i - width, logged: n}
		}
	}
	c.log = c.log[:n]
	c.cursor.Passed(i - begun)
	return q, i
}

// isSilentLoop reports whether t belongs to a loop, and needs no entry in the log.
func isSilentLoop(t cache.Transition) bool { return t&(cache.Loops|cache.Logged) == cache.Loops }
