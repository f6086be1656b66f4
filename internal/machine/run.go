package machine

import (
	"slices"

	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

// A Run is a Recogniser's progress through a text. It can pause for more text.
type Run struct {
	Pos  int        // how far it has read; if Done, the character it stopped at
	End  int        // the end of the longest match so far, or -1
	Tag  int        // the least tag among the matches that end at End
	Done bool       // nothing further can match
	Only *Positions // if set, where a match may end

	state  uint32
	start  Start
	before syntax.Side
	from   int
}

// Begin starts a run at offset from, where the given side comes before.
func (c *Cache) Begin(s Start, before syntax.Side, from int) (r Run) {
	c.begin(&r, s, before, from)
	return r
}

// begin is Begin in a zero Run, for a search, which cannot afford to copy one for each match.
func (c *Cache) begin(r *Run, s Start, before syntax.Side, from int) {
	r.Pos, r.End, r.state, r.start, r.before, r.from = from, -1, c.startState(s, before), s, before, from
}

// Drop tells r that its text has lost its first n bytes.
func (r *Run) Drop(n int) {
	if r.Pos, r.from = r.Pos-n, r.from-n; r.End >= 0 {
		r.End -= n
	}
}

func (r *Run) note(t transition) {
	if t.accept != 0 && (r.Only == nil || r.Only.Has(r.Pos)) {
		r.End, r.Tag = r.Pos, int(t.accept-1)
	}
}

// Step reads one character, of the given class and width.
func (c *Cache) Step(r *Run, class, width int) {
	t := c.follow(&r.state, class)
	countBytes(width)
	r.note(t)
	if r.Done = t.next == dead; !r.Done {
		r.state, r.Pos = t.next, r.Pos+width
	}
}

// Finish ends a run where it stands, before a character of the given class.
func (c *Cache) Finish(r *Run, class int) {
	if !r.Done {
		r.note(c.follow(&r.state, class))
		r.Done = true
	}
}

// Advance reads the characters of text that start before limit, or until Done.
func (c *Cache) Advance(r *Run, text string, limit int) {
	for r.Pos < limit && !r.Done {
		if r.Only == nil {
			if c.advanceKnown(r, text, limit); r.Pos >= limit || r.Done {
				return
			}
		}
		class, width := c.Alphabet.First(text[r.Pos:])
		c.Step(r, class, width)
	}
}

// advanceKnown is Step in a loop, for as long as the transitions are known.
func (c *Cache) advanceKnown(r *Run, text string, limit int) {
	table, classes := c.table, &c.Alphabet.ByteClass
	q, i, end, accept := r.state, r.Pos, r.End, int32(r.Tag+1)
	for part := text[:limit]; i < len(part); {
		t, width := table[q+uint32(classes[part[i]])], 1
		if t.next == unknown {
			var class int
			class, width = c.Alphabet.First(text[i:])
			if t = table[q+uint32(class)]; t.next == unknown {
				break
			}
			if l := &c.loops[table[q].accept]; t.next == q && l.bytes.Has(part[i]) {
				i, width = l.lastOfRun(c.Alphabet, text, i, limit)
			}
		} else if t.next == q {
			if l := &c.loops[table[q].accept]; l.label == uint32(t.accept) {
				i, width = l.lastOfRun(c.Alphabet, text, i, limit)
			}
		}
		if t.accept != 0 {
			end, accept = i, t.accept
		}
		if t.next == dead {
			r.Done = true
			break
		}
		q, i = t.next, i+width
	}
	countBytes(i - r.Pos)
	r.state, r.Pos, r.End, r.Tag = q, i, end, int(accept-1)
}

// Expected returns the characters that r could have read where it stopped, and
// whether the text could have ended there.
func (c *Cache) Expected(r *Run) (chars syntax.Set, end bool) {
	var sets []syntax.Set
	for class := term.FirstClass; class < c.Alphabet.Len(); class++ {
		if c.follow(&r.state, class).next != dead {
			sets = append(sets, c.Alphabet.Set(class))
		}
	}
	return chars.Union(sets...), c.follow(&r.state, term.EdgeClass).accept != 0
}

// Certain returns the tag that r ends with where it stands, whatever comes next;
// or else -1.
func (c *Cache) Certain(r *Run) int {
	want := c.follow(&r.state, term.EdgeClass)
	for class := term.FirstClass; class < c.Alphabet.Len(); class++ {
		if c.follow(&r.state, class) != want {
			return -1
		}
	}
	return int(want.accept - 1)
}

// Tags returns the tags of the threads that were alive where r stopped.
func (c *Cache) Tags(r *Run) []int {
	var tags []int
	for _, t := range c.appendTerms(nil, r.state) {
		tags = append(tags, t.Tag())
	}
	slices.Sort(tags)
	return slices.Compact(tags)
}

// Backward runs a reversed term from offset to down to offset from, and returns
// the least offset where a match starts, or -1. It adds them all to starts, if
// that is not nil.
func (c *Cache) Backward(s Start, text string, from, to int, edges syntax.Context, starts *Positions) int {
	ab, least := c.Alphabet, -1
	q := c.startState(s, ab.Side[ab.After(text, to, edges)])
	for i := to; ; {
		class, width := term.EdgeClass, 0
		switch {
		case i > from:
			class, width = ab.Last(text[from:i])
		case i > 0:
			class, _ = ab.Last(text[:i])
		case edges.Before == syntax.Cut:
			class = term.CutClass
		}
		t := c.table[q+uint32(class)]
		if t.next == unknown {
			t = c.follow(&q, class)
		}
		if t.accept != 0 {
			if least = i; starts != nil {
				starts.add(i)
			}
		}
		if t.next == dead || width == 0 {
			countBytes(to - i)
			return least
		}
		q, i = t.next, i-width
	}
}
