package machine

import (
	"github.com/bitlex/bitlex/syntax"
)

// A Span is a part of a text. Assertions see the rest, and then the edges.
type Span struct {
	Text       string
	Start, End int
	Edges      syntax.Context
}

// forward is the first pass. It logs the steps through s, and notes in c.best
// the last place where the pattern accepts.
func (c *parseCache) forward(s *Span) {
	c.trail.begin()
	q, i := c.startState(c.alphabet.Before(s.Text, s.Start, s.Edges)), s.Start
	for {
		if q, i = c.forwardKnown(q, s.Text[:s.End], i); q == dead {
			return
		}
		if len(c.log) >= maxLog-2 {
			c.settle(q)
		} else if len(c.log) >= cap(c.log)-2 {
			c.log = append(make([]entry, 0, min(2*cap(c.log)+64, maxLog)), c.log...)
		}
		t := c.follow(&q, c.alphabet.After(s.Text, i, s.Edges))
		if i == s.End {
			if t.edge&accepts != 0 {
				c.best = accepted{edge: t.moves(), at: i, logged: len(c.log)}
			}
			return
		}
	}
}

// forwardKnown goes on while the steps are known and the log has room.
func (c *parseCache) forwardKnown(q uint32, text string, i int) (uint32, int) {
	table, classes := c.table, &c.alphabet.ByteClass
	log, n, begun := c.log[:cap(c.log)], len(c.log), i
	for i < len(text) && n+2 < len(log) {
		t, width := table[q+uint32(classes[text[i]])], 1
		if t.next == unknown {
			var class int
			class, width = c.alphabet.First(text[i:])
			if t = table[q+uint32(class)]; t.next == unknown {
				break
			}
		}
		if t.edge&loops != 0 {
			if l, from := &c.loops[table[q].moves()], i; l.label == t.edge && l.bytes.Has(text[i]) {
				if i, width = l.lastOfRun(c.alphabet, text, i, len(text)); t.edge&logged != 0 && i > from {
					// The last step is logged on its own, and leads back to a thread that stays.
					log[n] = entry{t.moves(), ^c.alphabet.Count(text[from:i])}
					n++
				}
			}
		}
		if t.edge&accepts != 0 {
			c.best = accepted{edge: t.moves(), at: i, logged: n}
		}
		if q = t.next; q == dead {
			break
		}
		if t.edge&logged != 0 {
			log[n] = entry{t.moves(), i}
			n++
		}
		i += width
	}
	c.log = log[:n]
	countBytes(i - begun)
	return q, i
}
