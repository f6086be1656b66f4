package recognise

import (
	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/model/term"
)

// The inner loops of this file copy what they need into locals, so that it stays in registers.
//
// They look each byte up as if it were a whole character. A byte of a wider character has
// term.WideClass, whose transition is never known. So one test finds both a miss and a character
// that must be decoded.
//
// Most scripts have characters of two bytes, so those are looked up without a call.
//
// To compare an index as unsigned spares the compiler's own check of its bounds.

// Advance reads the characters of text that start before limit, or until p is Done.
func (c *Cursor) Advance(p *Pass, text string, limit int) {
	for p.Pos < limit && !p.Done {
		if p.Only == nil && cache.Cached(p.state) {
			c.AdvanceKnown(p, text, limit)
			if p.Pos >= limit || p.Done {
				return
			}
		}
		class, width := c.Alphabet.First(text[p.Pos:])
		c.Step(p, class, width)
	}
}

// Run is [Cursor.Begin] at offset from of a text with the given edges, and then [Cursor.AdvanceToEnd].
// Most passes are short and need only known steps, so for those it makes no other call than the loop.
// It ignores p.Only.
func (c *Cursor) Run(p *Pass, s Start, before term.Side, text string, from int, edges term.Edges) {
	q := c.KnownStartState(s, before)
	if q == 0 {
		q = c.StartState(s, before)
	}
	p.begin(q, s, before, from)
	c.AdvanceKnown(p, text, len(text))
	if p.Done {
		return
	}
	if p.Pos < len(text) {
		class, width := c.Alphabet.First(text[p.Pos:])
		c.Step(p, class, width)
		c.AdvanceToEnd(p, text, edges)
		return
	}
	last := c.Words.Transition(p.state + cache.Index(edges.EndClass()))
	if last == cache.Unknown || c.tagged {
		c.AdvanceToEnd(p, text, edges)
		return
	}
	if last.Has(cache.Accepts) {
		p.End = p.Pos
	}
	p.Done = true
}

// AdvanceToEnd reads the rest of a text with the given edges, and finishes p.
func (c *Cursor) AdvanceToEnd(p *Pass, text string, edges term.Edges) {
	c.Advance(p, text, len(text))
	c.Finish(p, edges.EndClass())
}

// shortRest is the most bytes before a limit that are stepped through sooner than a vector search
// would pass them.
const shortRest = 8

// AdvanceKnown is Step in a loop, for as long as the steps are known. It ignores p.Only.
func (c *Cursor) AdvanceKnown(p *Pass, text string, limit int) {
	words := c.Words
	classes := &c.Alphabet.ByteClass
	part := text[:limit]
	q := p.state
	i := p.Pos
	lastAccept := cache.Index(0) // This is the index of the last transition that accepted.
	for uint(i) < uint(len(part)) {
		at := q + cache.Index(classes[part[i]])
		t := words.Transition(at)
		if t.Plain() {
			q = cache.StateID(t)
			i++
			continue
		}
		width := 1
		if t == cache.Unknown {
			class := term.WideClass
			if i+1 < len(text) {
				class, width = c.Alphabet.Pair(text[i], text[i+1]), 2
			}
			if class == term.WideClass {
				class, width = c.Alphabet.First(text[i:])
			}
			at = c.Index(q, class)
			t = words.Transition(at)
			if t == cache.Unknown {
				break
			}
			if t.Has(cache.Loops) && !words.Loop(q).Has(text[i]) {
				t &^= cache.Loops // No vector search can pass this character.
			}
		}
		if p.Earliest && t.Has(cache.Accepts) {
			t = cache.Accepts | cache.Dead
		}
		if t.Has(cache.Loops) && limit-i > shortRest {
			i, width = words.LastOfRun(c.Alphabet, q, text, i, limit)
		}
		if t.Has(cache.Accepts) {
			p.End = i
			lastAccept = at
		}
		if t.Has(cache.Dead) {
			p.Done = true
			break
		}
		q = t.Next()
		i += width
	}
	if c.tagged && lastAccept != 0 {
		p.Tag = int(words[lastAccept+c.Stride()])
	}
	c.Passed(i - p.Pos)
	p.state = q
	p.Pos = i
}

// longRun is the bytes from which a vector search for the end of a run repays its call.
const longRun = 32

// Seek is Advance for an unanchored search. There most runs are short, and to look for the end of
// each would cost more than to step through it. So unless it stands before a long run, Seek takes
// single steps, up to the first one that is unknown, accepts or dies.
func (c *Cursor) Seek(p *Pass, text string, limit int) {
	loop := c.Words.Loop(p.state)
	beforeLongRun := loop != nil && loop.Span(text[p.Pos:limit]) >= longRun
	if !beforeLongRun {
		words := c.Words
		classes := &c.Alphabet.ByteClass
		part := text[:limit]
		q := p.state
		i := p.Pos
		for uint(i) < uint(len(part)) {
			// To add the class first leaves only one load that must wait for the step before.
			column := words[classes[part[i]]:]
			t := column.Transition(q)
			width := 1
			if t == cache.Unknown {
				class := term.WideClass
				if i+1 < len(text) {
					class, width = c.Alphabet.Pair(text[i], text[i+1]), 2
				}
				if class == term.WideClass {
					class, width = c.Alphabet.First(text[i:])
				}
				t = words.Transition(c.Index(q, class))
			}
			if !t.Undecided() {
				break
			}
			q = t.Next()
			i += width
		}
		c.Passed(i - p.Pos)
		p.state = q
		p.Pos = i
	}
	c.Advance(p, text, limit)
}

// Skip returns the first place from offset i on at which a pass from s is not known to die on its
// first character, and the side before it. It goes no further than the place at limit.
func (c *Cursor) Skip(s Start, before term.Side, text string, i, limit int) (int, term.Side) {
	words := c.Words
	startBySide := c.Starts()[int(s)*c.Alphabet.Sides():]
	ab := c.Alphabet
	from := i
	for i < limit {
		class := int(ab.ByteClass[text[i]])
		width := 1
		if class == term.WideClass {
			class, width = ab.First(text[i:])
		}
		q := startBySide.Load(cache.Index(before))
		if words.Transition(c.Index(q, class)) != cache.Dead {
			break
		}
		i += width
		before = ab.Side[class]
	}
	c.Passed(i - from)
	return i, before
}
