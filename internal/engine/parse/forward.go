package parse

import (
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/engine/cache"
	"github.com/bitlex/bitlex/internal/term"
)

// The most entries, and about the most words of unkept records, before the log is settled.
const maxLog, maxUnkept = 1 << 13, 1 << 16

// forward is the first pass. It logs the steps through s, and notes in c.best
// the last place where the pattern accepts.
func (c *pass) forward(s *term.Span) {
	c.log, c.pasts, c.best = c.log[:0], nil, accepted{at: noMatch}
	ab, text := c.Alphabet, s.Text[:s.End]
	for q, i, threads := c.start(anchored, ab.Before(s.Text, s.Start, s.Edges)), s.Start, 0; ; {
		if cache.Cached(q) {
			if q, i = c.forwardKnown(q, text, i); q == 0 {
				return
			}
		}
		class, width := term.EdgeClass, 0
		if i < len(text) {
			class, width = ab.First(text[i:])
		} else {
			class = ab.After(s.Text, i, s.Edges)
		}
		if c.Stale(q, class) {
			c.settle(q)
			q = c.Renew(q)
		} else if len(c.log) >= maxLog-2 || c.UncachedRecordWords() > max(maxUnkept, 64*moveWords*threads) {
			c.settle(q)
		} else if len(c.log) >= cap(c.log)-2 {
			c.log = append(make([]entry, 0, min(2*cap(c.log)+64, maxLog)), c.log...)
		}
		e := c.Follow(q, class)
		if e.Transition&cache.Accepts != 0 {
			c.best = accepted{place(e.Record), i, len(c.log)}
		}
		if e.Transition&cache.Dead != 0 || width == 0 {
			return
		}
		if c.Meter().AddBytes(width); e.Transition&cache.Logged != 0 {
			c.log = append(c.log, entry{place(e.Record), i})
		}
		q, i, threads = e.Transition.Next(), i+width, int(e.Label)
	}
}

// forwardKnown goes on while the steps are known and the log has room. It returns
// row 0 once nothing more can match.
func (c *pass) forwardKnown(q cache.StateID, text string, i int) (cache.StateID, int) {
	words, ab, records := c.Words, c.Alphabet, 2*c.Stride()
	log, n, begun := c.log[:cap(c.log)], len(c.log), i
	for i < len(text) && n+2 < len(log) {
		at, width := q+cache.Index(ab.ByteClass[text[i]]), 1
		cell := words.Transition(at)
		if cell == cache.Unknown {
			var class int
			class, width = ab.First(text[i:])
			if at = q + cache.Index(class); words.Transition(at) == cache.Unknown {
				break
			}
			cell = words.Transition(at)
		}
		record := place(words[at+records])
		if cell&(cache.Loops|cache.Accepts|cache.Dead) != 0 {
			if from := i; cell&cache.Loops != 0 {
				if i, width = words.LastOfRun(ab, q, text, i, len(text)); cell&cache.Logged != 0 && i > from {
					// The last step is logged on its own, and leads back to a thread that stays.
					log[n] = entry{record, ^ab.Count(text[from:i])}
					n++
				}
			}
			if cell&cache.Accepts != 0 {
				c.best = accepted{record, i, n}
			}
			if cell&cache.Dead != 0 {
				q = 0
				break
			}
		}
		log[n] = entry{record, i}
		if q, i = cell.Next(), i+width; cell&cache.Logged != 0 {
			n++
		}
		// A loop that logs nothing is passed as soon as it is entered. For bits, most do log.
		if loop := words.Loop(q); loop != nil && c.output != bitCode {
			if at = words.LoopIndex(q); words.Transition(at)&(cache.Loops|cache.Logged) == cache.Loops {
				run := loop.Span(text[i:])
				if i += run; run > 0 && words.Transition(at)&cache.Accepts != 0 {
					if width = 1; text[i-1] >= utf8.RuneSelf {
						_, width = ab.Last(text[i-run : i])
					}
					c.best = accepted{place(words[at+records]), i - width, n}
				}
			}
		}
	}
	c.log = c.log[:n]
	c.Passed(i - begun)
	return q, i
}
