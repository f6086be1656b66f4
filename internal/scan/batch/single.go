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
	until int // The Single gives up at a token that starts at this offset, or later.

	entries unsafe.Pointer
	// toOutcomes is how many bytes an outcome lies past its entry.
	toOutcomes uint32
	// If no assertion looks at what comes before a token, each automaton's start state is in the words
	// of the table, at blindStarts and its number times sides. Otherwise blindStarts is 0.
	blindStarts cache.Index
	wanted      entry // Each entry that ends a wanted token has this bit.
	// state is that after the first byte of the next token, or 0 if it must be looked up.
	state cache.StateID
	// from has the low bits of the offset at which the Single was prepared.
	from  uint32
	sides uint16

	whole bool
	// Stalled says that the last token was too much for the Single, and needs the general way.
	Stalled bool
}

// Prepare readies s for the tokens of a scanner that start before an offset.
func (s *Single) Prepare(c *core.Scanner, text Text, until int, keepSkipped bool) {
	s.text = text.Bytes
	s.whole = text.Whole
	s.until = min(until, text.Base+len(text.Bytes))
	s.from = uint32(c.Pos)
	s.wanted = endsKept
	if keepSkipped {
		s.wanted = endsToken
	}
	s.followCursor()
}

// followCursor makes s read the table that its cursor has last seen.
func (s *Single) followCursor() {
	s.entries = unsafe.Pointer(unsafe.SliceData(s.Notes()))
	s.toOutcomes = wordBytes * s.Stride()
	s.blindStarts = 0
	if s.Alphabet.Blind() {
		s.blindStarts = cache.Index(len(s.Words)-len(s.Starts())) + cache.Index(term.EdgeSide)
		s.sides = uint16(s.Alphabet.Sides())
	}
	s.state = 0
}

// Stop makes s give up until it is prepared again.
func (s *Single) Stop() {
	s.until = 0
	s.Stalled = false
}

// Pay tells the cache how much s has read by known steps since it was prepared, which buys new states.
func (s *Single) Pay(c *core.Scanner) {
	if s.until > 0 {
		s.Passed(int(uint32(c.Pos) - s.from))
		s.Pause()
	}
}

// Interrupt tells s that the scanner has been put in another mode. As that will probably happen
// again, s goes on for longer.
func (s *Single) Interrupt(c *core.Scanner) {
	s.state = 0
	if s.until > 0 {
		s.until = max(s.until, min(c.Pos+SingleBytes, c.Input.Start.Offset+len(s.text)))
	}
}

// Next moves a scanner to its next token that is wanted, and reports whether it could. If not, the
// scanner may have moved past some that are skipped.
func (s *Single) Next(c *core.Scanner) bool {
	if c.Pos >= s.until {
		return false
	}
	start := c.Input.Index(c.Pos)
	text := s.text
	state := s.state
	if state == 0 {
		state = s.firstStep(c.Mode(), start)
		if state == 0 {
			return s.nextAfterFirstStall(c, start)
		}
	}
	entries := s.entries
	classes := &s.Alphabet.ByteClass
	wanted := s.wanted
	// To multiply an entry shifts its top bits out, and leaves the offset of its state's row.
	row := wordBytes * state
	for i := start + 1; ; {
		for part := text[:min(len(text), i+runBytes)]; uint(i) < uint(len(part)); i++ {
			column := wordBytes * uintptr(classes[part[i]])
			e := loadEntry(entries, column, row)
			if e&wanted != 0 {
				o := loadEntry(entries, column, row+s.toOutcomes)
				base := c.Input.Start.Offset
				c.Token = core.Token{Start: base + start, End: base + i, Rule: ruleOf(o)}
				if o&actingToken != 0 {
					return s.act(c)
				}
				c.Pos = base + i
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
	if s.blindStarts != 0 {
		state = s.Words.Load(s.blindStarts + uint32(mode)*uint32(s.sides))
	} else {
		state, _ = s.startState(mode, at)
	}
	if state == 0 {
		return 0
	}
	return s.Words.Transition(state + uint32(s.Alphabet.ByteClass[s.text[at]])).Next()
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
	c.Token = core.Token{Start: c.Input.Start.Offset + start, End: c.Input.Start.Offset + len(s.text), Rule: ruleOf(loadWord(s.entries, wordBytes*at+s.toOutcomes))}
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
	return uint32(s.Alphabet.ByteClass[s.text[i]])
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
	c.Token = core.Token{Start: c.Input.Start.Offset + start, End: c.Input.Start.Offset + p.End, Rule: p.Tag}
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
		return s.stall(c, c.Input.Index(t.Start))
	}
	c.Pos = t.End
	s.state = 0
	return !rule.Skip || s.wanted == endsToken
}

// stall leaves the token at an index to the general way, and returns false.
func (s *Single) stall(c *core.Scanner, start int) bool {
	c.Pos = c.Input.Start.Offset + start
	s.Stalled = true
	return false
}
