package recognise

import (
	"github.com/bitlex/bitlex/internal/engine/cache"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

// Attempts describes a series of anchored passes, from one place after another.
type Attempts struct {
	Start Start
	Edges syntax.Context
	// AnyEnd says that a pass may stop at the first end of a match.
	AnyEnd bool
	// Last is the offset at which the series ends.
	Last int
	// Cost is what it takes to begin a pass.
	Cost int
	// Allowance pays for the passes that fail: Cost each, and one for each byte that they
	// read. No pass begins at an offset that, added to it, leaves it negative.
	Allowance int
}

// Attempt makes the passes of a series in one loop, from offset from on. It takes only known steps
// on characters of one byte, and reads no tags. It stops at the first pass that matches, that needs
// any other step, or that must be the last. It leaves that one in a zero p, not yet paid for, and
// returns where it began.
func (c *Cursor) Attempt(p *Pass, a *Attempts, text string, from int) int {
	ab := c.Alphabet
	startBySide := c.StartsOf(a.Start)
	before := ab.Before(text, from, a.Edges)
	for {
		if from < a.Last {
			from, before = c.skipNarrow(a.Start, before, text, from, a.Last)
		}
		p.start = a.Start
		p.before = before
		p.from = from
		p.Pos = from
		p.End = -1
		p.state = startBySide.Load(cache.Index(before))
		if p.state == 0 {
			p.state = c.StartState(a.Start, before)
			return from
		}
		p.state, p.Pos, p.End, p.Done = c.RunNarrow(p.state, text, from, a.Edges, a.AnyEnd)
		if !p.Done || p.End >= 0 || from >= a.Last {
			return from
		}
		left := a.Allowance - a.Cost - (p.Pos - from)
		if left+from+1 < 0 {
			return from
		}
		a.Allowance = left
		p.Done = false
		before = ab.Side[ab.ByteClass[text[from]]]
		from++
	}
}

// StartsOf returns a word for each side: the state in which a pass from s begins after that side,
// or 0 if the table lacks it.
func (c *Cursor) StartsOf(s Start) cache.Words { return c.Starts()[int(s)*term.Sides:] }

// skipNarrow is [Cursor.Skip], with a quicker loop for where all places share one start state.
func (c *Cursor) skipNarrow(s Start, before syntax.Side, text string, from, limit int) (int, syntax.Side) {
	ab := c.Alphabet
	if !ab.Blind() {
		return c.Skip(s, before, text, from, limit)
	}
	row := c.Words[c.KnownStartState(s, before):]
	classes := &ab.ByteClass
	part := text[:limit]
	i := from
	for uint(i) < uint(len(part)) && row.Transition(cache.Index(classes[part[i]])) == cache.Dead {
		i++
	}
	c.Passed(i - from)
	if i < limit && classes[part[i]] == term.WideClass {
		return c.Skip(s, before, text, i, limit)
	}
	return i, before
}

// shortRest is the most bytes at the end of a text that are stepped through sooner than a vector
// search would pass them.
const shortRest = 8

// RunNarrow takes known steps from state q at offset from, on characters of one byte and then over
// the end of the text. It returns what a [Pass] would hold. If anyEnd is set, it is done at the first
// end of a match. State 0 has no known steps.
func (c *Cursor) RunNarrow(q cache.StateID, text string, from int, edges syntax.Context, anyEnd bool) (_ cache.StateID, pos, end int, done bool) {
	words := c.Words
	classes := &c.Alphabet.ByteClass
	i := from
	end = -1
	var t cache.Transition
	for {
		if uint(i) >= uint(len(text)) {
			t = words.Transition(q + endClass(edges))
			break
		}
		t = words.Transition(q + cache.Index(classes[text[i]]))
		if t.Plain() {
			q = cache.StateID(t)
			i++
			continue
		}
		if !t.Live() {
			break
		}
		if t.Has(cache.Accepts) && anyEnd {
			break
		}
		width := 1
		if t.Has(cache.Loops) && len(text)-i > shortRest {
			i, width = words.LastOfRun(c.Alphabet, q, text, i, len(text))
		}
		if t.Has(cache.Accepts) {
			end = i
		}
		q = t.Next()
		i += width
	}
	if t.Has(cache.Accepts) {
		end = i
	}
	c.Passed(i - from)
	return q, i, end, t != cache.Unknown
}

// endClass returns the class that stands for the end of a text with the given edges.
func endClass(edges syntax.Context) cache.Index {
	if edges.After == syntax.Cut {
		return term.CutClass
	}
	return term.EdgeClass
}
