package recognise

import (
	"slices"

	"github.com/bitlex/bitlex/internal/engine/cache"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

// A Cursor takes a Recogniser through texts, one [Pass] at a time. It serves one
// goroutine, and must be closed.
type Cursor struct {
	cache.Cursor
	Alphabet   *term.Alphabet
	recogniser *Recogniser
	tagged     bool
}

// Open readies c for r.
func (c *Cursor) Open(r *Recogniser) {
	c.Cursor.Open(&r.Automaton)
	c.Alphabet, c.recogniser, c.tagged = r.Alphabet, r, r.Shape.Labels
}

// A Pass is a Cursor's progress through a text. It can pause for more text.
type Pass struct {
	Pos  int        // how far it has read; if Done, the character it stopped at
	End  int        // the end of the longest match so far, or -1
	Tag  int        // the least tag among the matches that end at End
	Done bool       // nothing further can match
	Only *Positions // if set, where a match may end

	state  cache.StateID
	start  Start
	before syntax.Side
	from   int
}

// StartState returns the state in which a run begins after a side.
func (c *Cursor) StartState(s Start, before syntax.Side) cache.StateID {
	return c.Start(int(s)*term.Sides + int(before))
}

// Side returns what the last character before state q showed.
func (c *Cursor) Side(q cache.StateID) syntax.Side { return syntax.Side(c.Key(q)[keySide]) }

// Begin starts a zero Pass at offset from, where the given side comes before.
func (c *Cursor) Begin(r *Pass, s Start, before syntax.Side, from int) {
	r.Pos, r.End, r.state, r.start, r.before, r.from = from, -1, c.StartState(s, before), s, before, from
}

// Skip returns the first place from offset i on at which a run from s is not known to die
// on its first character, and the side before it. It goes no further than the place at limit.
func (c *Cursor) Skip(s Start, before syntax.Side, text string, i, limit int) (int, syntax.Side) {
	words, starts, ab, from := c.Words, c.Starts()[int(s)*term.Sides:], c.Alphabet, i
	for i < limit {
		class, width := int(ab.ByteClass[text[i]]), 1
		if class == term.WideClass {
			class, width = ab.First(text[i:])
		}
		if words.Transition(starts.Load(cache.Index(before))+cache.Index(class)) != cache.Dead {
			break
		}
		i, before = i+width, ab.Side[class]
	}
	c.Passed(i - from)
	return i, before
}

// Idle reports whether r, which seeks, has no match under way.
func (c *Cursor) Idle(r *Pass) bool { return len(c.Key(r.state)) == keyHeader }

// StopSeeking lets no more matches begin in r.
func (c *Cursor) StopSeeking(r *Pass) {
	r.state = c.Detach(r.state)
	c.Key(r.state)[keySeeker] = noSeeker
}

// Start returns what r runs.
func (r *Pass) Start() Start { return r.start }

// Uncached reports whether r has left the table, so that each step is computed.
func (r *Pass) Uncached() bool { return !cache.Cached(r.state) }

// Drop tells r that its text has lost its first n bytes.
func (r *Pass) Drop(n int) {
	if r.Pos, r.from = r.Pos-n, r.from-n; r.End >= 0 {
		r.End -= n
	}
}

func (r *Pass) note(e cache.Edge) {
	if e.Transition&cache.Accepts != 0 && (r.Only == nil || r.Only.Has(r.Pos)) {
		r.End, r.Tag = r.Pos, int(e.Label)
	}
}

// follow returns the step from *q on a class, and may rename *q.
func (c *Cursor) follow(q *cache.StateID, class int) cache.Edge {
	if cell := c.Words.Transition(*q + cache.Index(class)); cell != cache.Unknown && !c.tagged {
		return cache.Edge{Transition: cell}
	}
	if c.Stale(*q, class) {
		*q = c.Renew(*q)
	}
	return c.Follow(*q, class)
}

// Step reads one character, of the given class and width.
func (c *Cursor) Step(r *Pass, class, width int) {
	known := c.Words.Transition(r.state+cache.Index(class)) != cache.Unknown
	e := c.follow(&r.state, class)
	if c.Meter().AddBytes(width); known {
		c.Earn(1)
	}
	r.note(e)
	if r.Done = e.Transition&cache.Dead != 0; !r.Done {
		r.state, r.Pos = e.Transition.Next(), r.Pos+width
	}
}

// Finish ends a run where it stands, before a character of the given class.
func (c *Cursor) Finish(r *Pass, class int) {
	if !r.Done {
		r.note(c.follow(&r.state, class))
		r.Done = true
	}
}

// Advance reads the characters of text that start before limit, or until Done.
func (c *Cursor) Advance(r *Pass, text string, limit int) {
	for r.Pos < limit && !r.Done {
		if r.Only == nil && cache.Cached(r.state) {
			if c.AdvanceKnown(r, text, limit); r.Pos >= limit || r.Done {
				return
			}
		}
		class, width := c.Alphabet.First(text[r.Pos:])
		c.Step(r, class, width)
	}
}

// AdvanceKnown is Step in a loop, for as long as the steps are known. It ignores r.Only.
func (c *Cursor) AdvanceKnown(r *Pass, text string, limit int) {
	words, classes := c.Words, &c.Alphabet.ByteClass
	q, i, accepted := r.state, r.Pos, cache.Index(0)
	for part := text[:limit]; uint(i) < uint(len(part)); {
		at, width := q+cache.Index(classes[part[i]]), 1
		cell := words.Transition(at)
		if cell.Plain() {
			q, i = cache.Index(cell), i+1
			continue
		}
		if cell == cache.Unknown {
			var class int
			class, width = c.Alphabet.First(text[i:])
			if at = q + cache.Index(class); words.Transition(at) == cache.Unknown {
				break
			}
			cell = words.Transition(at)
		}
		if cell&cache.Loops != 0 {
			i, width = words.LastOfRun(c.Alphabet, q, text, i, limit)
		}
		if cell&cache.Accepts != 0 {
			r.End, accepted = i, at
		}
		if cell&cache.Dead != 0 {
			r.Done = true
			break
		}
		q, i = cell.Next(), i+width
	}
	if c.tagged && accepted != 0 {
		r.Tag = int(words[accepted+c.Stride()])
	}
	c.Passed(i - r.Pos)
	r.state, r.Pos = q, i
}

// Seek is Advance for a run that may begin a match anywhere. Its loops are mostly short, so
// that looking for the end of each would cost more than to step through it.
func (c *Cursor) Seek(r *Pass, text string, limit int) {
	const longRun = 32
	if loop := c.Words.Loop(r.state); loop == nil || loop.Span(text[r.Pos:limit]) < longRun {
		words, classes, q, i := c.Words, &c.Alphabet.ByteClass, r.state, r.Pos
		for part := text[:limit]; uint(i) < uint(len(part)); {
			cell, width := words[classes[part[i]]:].Transition(q), 1
			if cell == cache.Unknown {
				var class int
				class, width = c.Alphabet.First(text[i:])
				cell = words.Transition(q + cache.Index(class))
			}
			if !cell.Undecided() {
				break
			}
			q, i = cell.Next(), i+width
		}
		c.Passed(i - r.Pos)
		r.state, r.Pos = q, i
	}
	c.Advance(r, text, limit)
}

// Expected returns the characters that r could have read where it stopped, and
// whether the text could have ended there.
func (c *Cursor) Expected(r *Pass) (chars syntax.Set, end bool) {
	var sets []syntax.Set
	for class := term.FirstClass; class < c.Alphabet.Len(); class++ {
		if c.follow(&r.state, class).Transition&cache.Dead == 0 {
			sets = append(sets, c.Alphabet.Set(class))
		}
	}
	return chars.Union(sets...), c.follow(&r.state, term.EdgeClass).Transition&cache.Accepts != 0
}

// Certain returns the tag that r ends with where it stands, whatever comes next;
// or else -1.
func (c *Cursor) Certain(r *Pass) int {
	want := c.follow(&r.state, term.EdgeClass)
	for class := term.FirstClass; class < c.Alphabet.Len(); class++ {
		if e := c.follow(&r.state, class); e.Transition != cache.Dead|cache.Accepts || e.Transition != want.Transition || e.Label != want.Label {
			return -1
		}
	}
	return int(want.Label)
}

// Tags returns the tags of the threads that were alive where r stopped.
func (c *Cursor) Tags(r *Pass) []int {
	var tags []int
	for _, id := range c.Key(r.state)[keyHeader:] {
		if id != endGroup {
			tags = append(tags, c.Machine().(*machine).threads.At(id).term.Tag())
		}
	}
	slices.Sort(tags)
	return slices.Compact(tags)
}

// Backward runs a reversed term from offset to down to offset from, and returns
// the least offset where a match starts, or -1; and whether none could start before
// from. It adds them all to starts, if that is not nil.
func (c *Cursor) Backward(s Start, text string, from, to int, edges syntax.Context, starts *Positions) (least int, done bool) {
	ab, least := c.Alphabet, -1
	q := c.StartState(s, ab.Side[ab.After(text, to, edges)])
	for i := to; ; {
		words, known := c.Words, i
		for ; i > from; i-- {
			cell := words.Transition(q + cache.Index(ab.ByteClass[text[i-1]]))
			if cell == cache.Unknown || cell&cache.Dead != 0 {
				break
			}
			if q = cell.Next(); cell&cache.Accepts != 0 {
				if least = i; starts != nil {
					starts.Add(i)
				}
			}
		}
		c.Passed(known - i)
		class, width := term.EdgeClass, 0
		switch {
		case i > from:
			class, width = ab.Last(text[from:i])
		case i > 0:
			class, _ = ab.Last(text[:i])
		case edges.Before == syntax.Cut:
			class = term.CutClass
		}
		r := Pass{Pos: i, End: -1, state: q}
		if c.Step(&r, class, width); r.End >= 0 {
			if least = i; starts != nil {
				starts.Add(i)
			}
		}
		if r.Done || width == 0 {
			return least, r.Done
		}
		q, i = r.state, i-width
	}
}
