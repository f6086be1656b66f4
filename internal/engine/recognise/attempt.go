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
	// Allowance pays for the passes that fail: [AttemptCost] each, and one for each byte that they
	// read. No pass begins at an offset that, added to it, leaves it negative.
	Allowance int
}

// AttemptCost is the time that it takes to begin an anchored pass, in units of the time in which
// an unanchored one reads a byte.
const AttemptCost = 28

// Attempt makes the passes of a series in one loop, from offset from on. It takes only known steps
// on characters of one byte, and reads no tags. It stops at the first pass that matches, that needs
// any other step, or that must be the last. It leaves that one in a zero p, not yet paid for, and
// returns where it began.
func (c *Cursor) Attempt(p *Pass, a *Attempts, text string, from int) int {
	ab := c.Alphabet
	startBySide := c.Starts()[int(a.Start)*term.Sides:]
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
		c.runNarrow(p, a, text)
		if !p.Done || p.End >= 0 || from >= a.Last {
			return from
		}
		left := a.Allowance - AttemptCost - (p.Pos - from)
		if left+from+1 < 0 {
			return from
		}
		a.Allowance = left
		p.Done = false
		before = ab.Side[ab.ByteClass[text[from]]]
		from++
	}
}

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

// shortRun is how many bytes of a run are stepped through before a vector search finds its end.
// Most runs are words or numbers, which end sooner than that search would repay its call.
const shortRun = 8

// runNarrow advances p by known steps on characters of one byte, and then over the end of the text.
func (c *Cursor) runNarrow(p *Pass, a *Attempts, text string) {
	words := c.Words
	classes := &c.Alphabet.ByteClass
	q := p.state
	i := p.Pos
	var t cache.Transition
	for {
		if uint(i) >= uint(len(text)) {
			t = words.Transition(q + endClass(a.Edges))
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
		if t.Has(cache.Accepts) && a.AnyEnd {
			break
		}
		next := i + 1
		if t.Has(cache.Loops) {
			stepped := text[:min(i+shortRun, len(text))]
			for uint(next) < uint(len(stepped)) && words.Transition(q+cache.Index(classes[stepped[next]])) == t {
				next++
			}
			if next == i+shortRun {
				last, width := words.LastOfRun(c.Alphabet, q, text, next-1, len(text))
				i, next = last, last+width
			} else {
				i = next - 1
			}
		}
		if t.Has(cache.Accepts) {
			p.End = i
		}
		q = t.Next()
		i = next
	}
	if t.Has(cache.Accepts) {
		p.End = i
	}
	c.Passed(i - p.Pos)
	p.Done = t != cache.Unknown
	p.state = q
	p.Pos = i
}

// endClass returns the class that stands for the end of a text with the given edges.
func endClass(edges syntax.Context) cache.Index {
	if edges.After == syntax.Cut {
		return term.CutClass
	}
	return term.EdgeClass
}
