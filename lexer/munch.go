package lexer

import (
	"fmt"

	"github.com/bitlex/bitlex/internal/engine/recognise"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/lexer/internal/common"
	"github.com/bitlex/bitlex/syntax"
)

func (s *Scanner) before(i int) syntax.Side {
	return s.src.recogniser.Alphabet.Before(s.src.text, i, syntax.Context{})
}

// A match is where a rule's match ends, context included. With none, end is -1.
type match struct{ end, tag int }

// munch reads the next token into the batch, or else sets s.done.
func (s *Scanner) munch(c *recognise.Cursor) {
	if s.queue.Pos == len(s.src.text) && s.whole() {
		s.finish()
		return
	}
	r, m, from := s.longest(c, 0)
	switch {
	case s.done:
	case from == len(s.src.text):
		s.finish()
	case m.end > from:
		s.accept(c, &r, m)
	case s.Recover:
		s.skipUnmatched(c, r)
	default:
		s.failToMatch(c)
	}
}

// finish gives the next token for the end of the input, or else stops there.
func (s *Scanner) finish() {
	q := &s.queue
	if n := s.mode().atEnd; n >= 0 && !q.Empty.Ended {
		rule := &s.src.rules[n]
		if q.Empty.Loops(s.offset(), s.Depth(), len(s.src.modes)) {
			if s.done = true; !s.Recover {
				s.fail(q.Pos, []string{rule.Name}, ErrEndlessLoop)
			}
			return
		}
		stays := rule.Action == Stay || rule.Action == Switch && rule.target == rule.mode
		q.Empty.Ended = !s.act(rule, q.Pos) || stays
		s.emit(common.Token{Start: q.Pos, End: q.Pos, Tag: n})
		return
	}
	if s.done = true; s.Balanced && s.Depth() > 0 {
		begun := Position(s.saveModes().Begun)
		if begun.Line == 0 {
			begun = s.src.position(begun.Offset - s.src.base)
		}
		s.fail(q.Pos, nil, fmt.Errorf("%w, %s", ErrOpenMode, s.Mode())).Begun = begun
	}
}

// longest finds the longest match from skip bytes past the next token's start, and returns the
// run of the mode's rules too.
func (s *Scanner) longest(c *recognise.Cursor, skip int) (r recognise.Pass, m match, from int) {
	s.run(c, &r, s.mode().start, skip, &s.memo)
	if m = (match{r.End, r.Tag}); !s.done && r.End > s.queue.Pos+skip && s.src.rules[r.Tag].Unless != nil {
		m = s.heedGuards(c, &r, skip)
	}
	return r, m, s.queue.Pos + skip
}

// run runs from skip bytes past the next token's start, and reads as much of a stream as that
// takes. Reading may move all offsets.
func (s *Scanner) run(c *recognise.Cursor, r *recognise.Pass, start recognise.Start, skip int, memo *recognise.Memo) {
	q := &s.queue
	c.Begin(r, start, s.before(q.Pos+skip), q.Pos+skip)
	for r.Only = s.only; ; r.Drop(s.read()) {
		if c.Continue(r, s.src.text, len(s.src.text), memo); s.stream != nil && r.Pos-q.Pos > s.maxToken() {
			s.fail(r.Pos, s.underWay(c, r), fmt.Errorf("%w (%d bytes)", ErrTooLong, s.maxToken()))
		}
		if r.Done || s.done || s.whole() || r.Pos > q.Pos+skip && s.certain(c, r) {
			break
		}
		if s.stream.err != nil {
			s.fail(r.Pos, nil, s.stream.err)
			break
		}
	}
	c.Finish(r, term.EdgeClass)
	s.reach = max(s.reach, r.Pos)
}

// certain reports whether r can end without waiting for more text. With
// assertions, the token's value may still depend on it.
func (s *Scanner) certain(c *recognise.Cursor, r *recognise.Pass) bool {
	tag := c.Certain(r)
	if tag < 0 {
		return false
	}
	rule := &s.src.rules[tag]
	return rule.Unless == nil && !rule.Expr.HasAssertions() && (rule.Trailing == nil || !rule.Trailing.HasAssertions())
}

func (s *Scanner) accept(c *recognise.Cursor, r *recognise.Pass, m match) {
	rule, t := &s.src.rules[m.tag], common.Token{Start: s.queue.Pos, End: m.end, Tag: m.tag}
	if rule.Peek {
		t.End = t.Start
	} else if rule.Trailing != nil {
		t.End = s.giveBack(c, t)
	}
	c.Remember(r, s.src.text, t.End, &s.memo)
	var fault error
	if rule.Peek && s.queue.Empty.Loops(s.offset(), s.Depth(), len(s.src.modes)) {
		fault = ErrEndlessLoop
	} else if !s.act(rule, t.Start) {
		fault = ErrEmptyStack
	}
	if fault != nil && !s.Recover {
		s.fail(t.Start, []string{rule.Name}, fault)
		return
	} else if fault != nil {
		_, width := c.Alphabet.First(s.src.text[t.Start:])
		t.End, t.Tag = max(t.End, t.Start+width), Unmatched
	}
	s.emit(t)
}

// act does a rule's action for a token at an offset, and reports whether it can.
func (s *Scanner) act(rule *rule, at int) bool {
	switch modes := s.queue.Modes(); rule.Action {
	case Push:
		modes.Push(rule.target, s.src.base+at)
	case Switch:
		modes.Switch(rule.target)
	case Pop:
		return modes.Pop()
	}
	return true
}

func (s *Scanner) emit(t common.Token) {
	if s.queue.Pos = t.End; t.Tag == Unmatched || s.KeepSkipped || !s.src.rules[t.Tag].Skip {
		s.queue.Tokens = append(s.queue.Tokens, t)
	}
}

// skipUnmatched makes one token of all the text up to where a rule matches again.
// R is the run that failed at its start.
func (s *Scanner) skipUnmatched(c *recognise.Cursor, r recognise.Pass) {
	from := s.queue.Pos
	for m := (match{}); m.end <= from && from < len(s.src.text); {
		_, width := c.Alphabet.First(s.src.text[from:])
		c.Remember(&r, s.src.text, from+width, &s.memo)
		if r, m, from = s.longest(c, from+width-s.queue.Pos); s.done {
			return
		}
	}
	s.emit(common.Token{Start: s.queue.Pos, End: from, Tag: Unmatched})
}
