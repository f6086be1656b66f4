package recognise

import (
	"slices"

	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/syntax"
)

// A Cursor takes a Recogniser through texts, one [Pass] at a time. It serves one goroutine, and
// must be closed. It extends the cache's cursor, so that a client can write its own inner loop.
type Cursor struct {
	cache.Cursor
	Alphabet   *term.Alphabet
	recogniser *Recogniser
	tagged     bool // It says that each transition has a tag as its label.
}

// Open readies c for r.
func (c *Cursor) Open(r *Recogniser) {
	c.Cursor.Open(&r.Automaton)
	c.Alphabet = r.Alphabet
	c.recogniser = r
	c.tagged = r.Layout.Labels
}

// StartState returns the state in which a pass begins after a side.
func (c *Cursor) StartState(s Start, before term.Side) cache.StateID {
	return c.Start(s.stateNumber(c.Alphabet, before))
}

// KnownStartState is [Cursor.StartState], but returns 0 if the table lacks that state.
func (c *Cursor) KnownStartState(s Start, before term.Side) cache.StateID {
	return c.Starts().Load(cache.Index(s.stateNumber(c.Alphabet, before)))
}

// Side returns the side that the last character before state q showed to assertions.
func (c *Cursor) Side(q cache.StateID) term.Side { return term.Side(c.Key(q)[keySide]) }

// Begin starts a zero Pass at offset from, where the given side comes before.
func (c *Cursor) Begin(p *Pass, s Start, before term.Side, from int) {
	p.begin(c.StartState(s, before), s, before, from)
}

// Idle reports whether p, which is an unanchored search, has no match under way.
func (c *Cursor) Idle(p *Pass) bool { return len(c.Key(p.state)) == keyHeader }

// StopSeeking lets no more matches begin in p.
func (c *Cursor) StopSeeking(p *Pass) {
	p.state = c.Detach(p.state)
	c.Key(p.state)[keySeeker] = noSeeker
}

// seeking reports whether more matches may yet begin in p.
func (c *Cursor) seeking(p *Pass) bool { return c.Key(p.state)[keySeeker] != noSeeker }

// edge returns the step from the state of p on a class, and does not take it. If the cache has to
// be wiped for that, the state of p gets its new ID. Looks are asked at an offset, which may be
// [cache.NoText].
func (c *Cursor) edge(p *Pass, class, offset int) cache.Edge {
	t := c.Words.Transition(c.Index(p.state, class))
	if t == cache.Unknown && !c.tagged && offset != cache.NoText {
		t = c.FollowKnown(p.state, class, offset)
	}
	if t != cache.Unknown && !c.tagged {
		return cache.Edge{Transition: t}
	}
	if c.Stale(p.state, class) {
		p.state = c.Renew(p.state)
	}
	return c.Follow(p.state, class, offset)
}

// Step reads one character, of the given class and width.
func (c *Cursor) Step(p *Pass, class, width int) {
	known := c.Words.Transition(c.Index(p.state, class)) != cache.Unknown
	e := c.edge(p, class, p.Pos)
	c.Meter().AddBytes(width)
	if known {
		c.Earn(1)
	}
	p.noteAccept(e)
	p.Done = e.Transition.Has(cache.Dead) || p.Earliest && p.Matched()
	if !p.Done {
		p.state = e.Transition.Next()
		p.Pos += width
	}
}

// Finish ends a pass where it stands, before a character of the given class.
func (c *Cursor) Finish(p *Pass, class int) {
	if !p.Done {
		p.noteAccept(c.edge(p, class, p.Pos))
		p.Done = true
	}
}

// FinishKnown is [Cursor.Finish] at the end of the text, if the table has that step.
func (c *Cursor) FinishKnown(p *Pass) {
	at := c.Index(p.state, term.EdgeClass)
	if t := c.Words.Transition(at); t != cache.Unknown && !p.Done {
		p.noteAccept(cache.Edge{Transition: t, Label: c.Words[at+c.Stride()]})
		p.Done = true
	}
}

// Expected returns the characters that p could have read where it stopped, before a character of the
// class found, and whether the text could have ended there. Of any other class, it takes a step that
// asks to be possible, as some other text might have answered otherwise.
func (c *Cursor) Expected(p *Pass, found int) (chars syntax.Set, end bool) {
	suppose := func(class int) cache.Transition {
		if class == found {
			return c.edge(p, class, p.Pos).Transition
		}
		return c.edge(p, class, cache.NoText).Transition
	}
	var sets []syntax.Set
	for class := term.FirstClass; class < c.Alphabet.Len(); class++ {
		if !suppose(class).Has(cache.Dead) {
			sets = append(sets, c.Alphabet.Set(class))
		}
	}
	return chars.Union(sets...), suppose(term.EdgeClass) != cache.Dead
}

// Certain returns the tag with which p ends where it stands, whatever comes next. If that depends
// on what comes next, it returns -1.
func (c *Cursor) Certain(p *Pass) int {
	const acceptsAndStops = cache.Accepts | cache.Dead
	atEnd := c.edge(p, term.EdgeClass, cache.NoText)
	for class := term.FirstClass; class < c.Alphabet.Len(); class++ {
		e := c.edge(p, class, cache.NoText)
		sameAsAtEnd := e.Transition == atEnd.Transition && e.Label == atEnd.Label
		if e.Transition != acceptsAndStops || !sameAsAtEnd {
			return -1
		}
	}
	return int(atEnd.Label)
}

// A tagger is the machine of a lexer.
type tagger interface{ tags(key []int32) []int }

// Tags returns the tags of the threads that were alive where p stopped, sorted.
func (c *Cursor) Tags(p *Pass) []int {
	tags := c.Machine().(tagger).tags(c.Key(p.state))
	slices.Sort(tags)
	return slices.Compact(tags)
}
