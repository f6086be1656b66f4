package batch

import (
	"unsafe"

	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/automata/recognise"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/scan/core"
	"github.com/bitlex/bitlex/syntax"
)

// A Single finds one token at a time, for a parser that steers its scanner. What is around the loop
// then costs as much as the loop, so a Single keeps at hand all that it needs. It reads only what
// the table already knows, and gives up at anything unusual.
type Single struct {
	finder *Finder
	rules  []core.Rule
	text   string // It is empty unless the Single is ready.
	base   int

	table, outcomes unsafe.Pointer
	classes         *[256]uint16
	wanted          entry // Each entry that ends a wanted token has this bit.
	// If no assertion looks at what comes before a token, blindStarts has each automaton's start
	// state, at its number times term.Sides.
	blindStarts cache.Words

	// state is that after the first byte of the next token, or 0 if it must be looked up.
	state cache.StateID
}

// Prepare readies s for a text. The cursor of f may be paused, and must then stay as it is.
func (s *Single) Prepare(f *Finder, rules []core.Rule, text Text) {
	s.finder = f
	s.rules = rules
	s.text = text.Bytes
	s.base = text.Base
	s.table = unsafe.Pointer(unsafe.SliceData(f.Notes()))
	s.outcomes = unsafe.Add(s.table, wordBytes*f.Stride())
	s.classes = &f.Alphabet.ByteClass
	s.wanted = endsKept
	if f.KeepSkipped {
		s.wanted = endsToken
	}
	s.blindStarts = nil
	if f.Alphabet.Blind() {
		s.blindStarts = f.Starts()[f.Alphabet.SameSide[syntax.Edge]:]
	}
	s.state = 0
}

// Stop makes s give up until it is prepared again.
func (s *Single) Stop() { s.text = "" }

// Ready reports whether s has been prepared, and not stopped.
func (s *Single) Ready() bool { return s.text != "" }

// Next puts the next token in a queue that wants a single one, and reports whether it could.
func (s *Single) Next(q *core.Queue) bool {
	text := s.text
	start := q.Pos - s.base
	if uint(start) >= uint(len(text)) {
		return false
	}
	state := s.state
	if state == 0 || q.Interrupted() {
		state = s.firstStep(q, start)
	}
	i := start + 1
	for state != 0 {
		table := s.table
		classes := s.classes
		wanted := s.wanted
		// To multiply an entry shifts its top bits out, and leaves the offset of its state's row.
		row := wordBytes * state
		for part := text[:min(len(text), i+runBytes)]; uint(i) < uint(len(part)); i++ {
			column := wordBytes * uint32(classes[part[i]])
			e := loadWord(table, row+column)
			if e&wanted != 0 {
				o := loadWord(s.outcomes, row+column)
				t := core.Token{Start: s.base + start, End: s.base + i, Rule: ruleOf(o)}
				if o&actingToken != 0 {
					return s.act(q, t)
				}
				s.state = e & stateBits
				q.PutSingle(t)
				return true
			}
			row = wordBytes * e
			if row == 0 {
				return s.nextByTextbook(q, start)
			}
			if e&endsToken != 0 {
				start = i
			}
		}
		if i >= len(text) {
			break
		}
		state = row / wordBytes
		i += s.finder.runLength(state, text[i:])
	}
	return s.nextByTextbook(q, start)
}

// startState returns the state in which the token at an index begins, or 0 if the table lacks it.
func (s *Single) startState(q *core.Queue, at int) (state cache.StateID, before syntax.Side) {
	before = s.finder.Alphabet.Before(s.text, at, syntax.Context{})
	return s.finder.KnownStartState(recognise.Start(q.Modes().Top()), before), before
}

// firstStep returns the state after the first byte of the token at an index, or 0 if that is not known.
func (s *Single) firstStep(q *core.Queue, at int) cache.StateID {
	var state cache.StateID
	if s.blindStarts != nil {
		state = s.blindStarts.Load(uint32(q.Modes().Top() * term.Sides))
	} else {
		state, _ = s.startState(q, at)
	}
	if state == 0 {
		return 0
	}
	return s.finder.Words.Transition(state + uint32(s.classes[s.text[at]])).Next()
}

// nextByTextbook is [Single.Next] for the token at an index, by the recogniser's own loop. That
// decodes wide characters, and can back up.
func (s *Single) nextByTextbook(q *core.Queue, at int) bool {
	f := s.finder
	state, before := s.startState(q, at)
	if state == 0 {
		return false
	}
	var p recognise.Pass
	f.Begin(&p, recognise.Start(q.Modes().Top()), before, at)
	f.AdvanceKnown(&p, s.text, len(s.text))
	if !p.Done || p.End <= at || p.Pos-p.End > core.Far || !s.rules[p.Tag].IsPlain() {
		return false
	}
	return s.act(q, core.Token{Start: s.base + at, End: s.base + p.End, Rule: p.Tag})
}

// act does the action of a token's rule, and queues the token. It reports whether that is wanted.
func (s *Single) act(q *core.Queue, t core.Token) bool {
	rule := &s.rules[t.Rule]
	if !q.Modes().Act(rule, t.Start) {
		return false
	}
	s.state = 0
	q.PutSingle(t)
	return !rule.Skip || s.finder.KeepSkipped
}
