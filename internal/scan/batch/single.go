package batch

import (
	"unsafe"

	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/automata/recognise"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/scan/core"
)

// A Single finds one token at a time, in a short text or for a parser that steers its scanner. What
// is around the loop then costs as much as the loop, so a Single keeps at hand all that it needs.
// Its table's cursor stays paused, but for the moments in which it folds a new entry.
type Single struct {
	Table

	text  string
	base  int
	until int // The Single gives up at a token that starts at this index of text, or later.

	entries, outcomes unsafe.Pointer
	classes           *[256]uint16
	// If no assertion looks at what comes before a token, blindStarts has each automaton's start
	// state, at its number times sides.
	blindStarts unsafe.Pointer
	sides       uint32
	wanted      entry // Each entry that ends a wanted token has this bit.
	// state is that after the first byte of the next token, or 0 if it must be looked up.
	state cache.StateID

	whole bool
	// Stalled says that the last token was too much for the Single, and needs the general way.
	Stalled bool
}

// Prepare readies s for the tokens of a text that start before an offset.
func (s *Single) Prepare(text Text, until int, keepSkipped bool) {
	s.text = text.Bytes
	s.base = text.Base
	s.whole = text.Whole
	s.until = min(until-text.Base, len(text.Bytes))
	s.wanted = endsKept
	if keepSkipped {
		s.wanted = endsToken
	}
	s.followCursor()
}

// followCursor makes s read the table that its cursor has last seen.
func (s *Single) followCursor() {
	s.entries = unsafe.Pointer(unsafe.SliceData(s.Notes()))
	s.outcomes = unsafe.Add(s.entries, wordBytes*s.Stride())
	s.classes = &s.Alphabet.ByteClass
	s.blindStarts = nil
	if s.Alphabet.Blind() {
		s.blindStarts = unsafe.Pointer(&s.Starts()[term.EdgeSide])
		s.sides = uint32(s.Alphabet.Sides())
	}
	s.state = 0
}

// Stop makes s give up until it is prepared again.
func (s *Single) Stop() {
	s.until = 0
	s.Stalled = false
}

// Ready reports whether s has been prepared, and not stopped.
func (s *Single) Ready() bool { return s.until > 0 }

// Interrupt tells s that the scanner has been put in another mode at an offset. As that will
// probably happen again, s goes on for longer.
func (s *Single) Interrupt(offset int) {
	s.state = 0
	if s.Ready() {
		s.until = max(s.until, min(offset-s.base+SingleBytes, len(s.text)))
	}
}

// Next moves a scanner to its next token that is wanted, and reports whether it could. If not, the
// scanner may have moved past some that are skipped.
func (s *Single) Next(c *core.Scanner) bool {
	start := c.Pos - s.base
	if uint(start) >= uint(s.until) {
		return false
	}
	text := s.text
	state := s.state
	if state == 0 {
		state = s.firstStep(c.Mode(), start)
		if state == 0 {
			return s.nextAfterFirstStall(c, start)
		}
	}
	entries := s.entries
	classes := s.classes
	wanted := s.wanted
	// To multiply an entry shifts its top bits out, and leaves the offset of its state's row.
	row := wordBytes * state
	for i := start + 1; ; {
		for part := text[:min(len(text), i+runBytes)]; uint(i) < uint(len(part)); i++ {
			column := wordBytes * uintptr(classes[part[i]])
			e := loadEntry(entries, column, row)
			if e&wanted != 0 {
				o := loadEntry(s.outcomes, column, row)
				c.Token = core.Token{Start: s.base + start, End: s.base + i, Rule: ruleOf(o)}
				if o&actingToken != 0 {
					return s.act(c)
				}
				c.Pos = s.base + i
				s.state = e & stateBits
				return true
			}
			if wordBytes*e == 0 {
				return s.nextAfterStall(c, start, i, row/wordBytes)
			}
			row = wordBytes * e
			if e&endsToken != 0 {
				start = i
			}
		}
		if i >= len(text) {
			return s.nextAtEnd(c, start, row/wordBytes)
		}
		i += s.runLength(row/wordBytes, text[i:])
	}
}

// startState returns the state in which the token at an index begins, or 0 if the table lacks it.
func (s *Single) startState(mode, at int) (state cache.StateID, before term.Side) {
	before = s.Alphabet.Before(s.text, at, term.Edges{})
	return s.KnownStartState(recognise.Start(mode), before), before
}

// firstStep returns the state after the first byte of the token at an index, or 0 if that is not known.
func (s *Single) firstStep(mode, at int) cache.StateID {
	var state cache.StateID
	if s.blindStarts != nil {
		state = loadWord(s.blindStarts, wordBytes*uint32(mode)*s.sides)
	} else {
		state, _ = s.startState(mode, at)
	}
	if state == 0 {
		return 0
	}
	return s.Words.Transition(state + uint32(s.classes[s.text[at]])).Next()
}

// nextAtEnd is [Single.Next] for the token at an index, which has come to the end of the text in a state.
func (s *Single) nextAtEnd(c *core.Scanner, start int, state cache.StateID) bool {
	if !s.whole {
		return s.stall(c, start)
	}
	at := state + endColumn
	if loadWord(s.entries, wordBytes*at) == stall {
		return s.nextAfterStall(c, start, len(s.text), state)
	}
	c.Token = core.Token{Start: s.base + start, End: s.base + len(s.text), Rule: ruleOf(loadWord(s.outcomes, wordBytes*at))}
	return s.act(c)
}

// nextAfterFirstStall is [Single.Next] for the token at an index, whose first step is not in the table.
func (s *Single) nextAfterFirstStall(c *core.Scanner, start int) bool {
	if class := s.column(start); class != stallColumn {
		_, before := s.startState(c.Mode(), start)
		s.next(s.StartState(recognise.Start(c.Mode()), before), int(class))
		s.pause()
	}
	return s.nextByTextbook(c, start)
}

// nextAfterStall is [Single.Next] for the token at an index, which has come to index i in a state
// whose entry leads nowhere. If that may be only because it is new, the token's entries are folded
// for the next time.
func (s *Single) nextAfterStall(c *core.Scanner, start, i int, state cache.StateID) bool {
	column := s.column(i)
	backsUp := s.Words.Transition(state+column) == cache.Dead
	if column != stallColumn && !backsUp && s.Notes().Load(state+column) == stall {
		for e := state; e != stall && e&endsToken == 0; i++ {
			e = s.entry(e, s.column(i))
		}
		s.pause()
	}
	return s.nextByTextbook(c, start)
}

// column returns the column for index i of the text.
func (s *Single) column(i int) uint32 {
	if i == len(s.text) {
		return endColumn
	}
	return uint32(s.classes[s.text[i]])
}

// pause ends a moment in which s has added to the table.
func (s *Single) pause() {
	s.Pause()
	s.followCursor()
}

// nextByTextbook is [Single.Next] for the token at an index, by the recogniser's own loop. That
// decodes wide characters, and can back up.
func (s *Single) nextByTextbook(c *core.Scanner, start int) bool {
	state, before := s.startState(c.Mode(), start)
	if state == 0 {
		return s.stall(c, start)
	}
	var p recognise.Pass
	s.Begin(&p, recognise.Start(c.Mode()), before, start)
	s.AdvanceKnown(&p, s.text, len(s.text))
	if p.Pos == len(s.text) && s.whole {
		s.FinishKnown(&p)
	}
	if !p.Done || p.End <= start || p.Pos-p.End > core.Far {
		return s.stall(c, start)
	}
	rule := &s.Rules.ByNumber[p.Tag]
	if rule.Stalls {
		return s.stall(c, start)
	}
	c.Token = core.Token{Start: s.base + start, End: s.base + p.End, Rule: p.Tag}
	if rule.GivesBack {
		c.Token.End = c.Input.Before(c.Token.End)
	}
	return s.act(c)
}

// act does the action of the current token's rule, and moves past the token. If that is skipped, it
// reports false, and the scanner can go on by any way.
func (s *Single) act(c *core.Scanner) bool {
	t := &c.Token
	rule := &s.Rules.Grammar.Rules[t.Rule]
	if !c.Modes.Act(rule, t.Start) {
		return s.stall(c, t.Start-s.base)
	}
	c.Pos = t.End
	s.state = 0
	return !rule.Skip || s.wanted == endsToken
}

// stall leaves the token at an index to the general way, and returns false.
func (s *Single) stall(c *core.Scanner, start int) bool {
	c.Pos = s.base + start
	s.Stalled = true
	return false
}
