package lexer

import (
	"fmt"

	"github.com/bitlex/bitlex/internal/recognise"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/lexer/internal/common"
	"github.com/bitlex/bitlex/syntax"
)

func (s *Scanner) before(i int) syntax.Side {
	return s.src.recogniser.Alphabet.Before(s.src.text, i, syntax.Context{})
}

// munch reads the token at s.queue.Pos into the batch, or else sets s.done.
func (s *Scanner) munch(c *recognise.Runner) {
	if s.queue.Pos == len(s.src.text) && s.whole() {
		s.finish()
		return
	}
	r, from := s.longest(c, 0)
	switch {
	case s.done:
	case from == len(s.src.text):
		s.finish()
	case r.End > from:
		s.accept(c, &r)
	case s.Recover:
		s.skipUnmatched(c, r)
	default:
		s.failToMatch(c)
	}
}

// finish stops at the end of the input.
func (s *Scanner) finish() {
	if s.done = true; s.Balanced && s.Depth() > 0 {
		begun := Position(s.saveModes().Begun)
		if begun.Line == 0 {
			begun = s.src.position(begun.Offset - s.src.base)
		}
		s.fail(s.queue.Pos, nil, fmt.Errorf("%w, %s", ErrOpenMode, s.Mode())).Begun = begun
	}
}

// longest runs the current mode's rules from skip bytes past s.queue.Pos, and reads as
// much of a stream as that takes. Reading may move s.queue.Pos.
func (s *Scanner) longest(c *recognise.Runner, skip int) (r recognise.Run, from int) {
	c.Begin(&r, s.mode().start, s.before(s.queue.Pos+skip), s.queue.Pos+skip)
	r.Only = s.only
	for {
		if c.Continue(&r, s.src.text, len(s.src.text), &s.memo); s.stream != nil && r.Pos-s.queue.Pos > s.maxToken() {
			s.fail(r.Pos, s.underWay(c, &r), fmt.Errorf("%w (%d bytes)", ErrTooLong, s.maxToken()))
		}
		if r.Done || s.done || s.whole() || r.Pos > s.queue.Pos+skip && s.certain(c, &r) {
			break
		}
		if s.stream.err != nil {
			s.fail(r.Pos, nil, s.stream.err)
			break
		}
		r.Drop(s.read())
	}
	c.Finish(&r, term.EdgeClass)
	s.reach = max(s.reach, r.Pos)
	return r, s.queue.Pos + skip
}

// certain reports whether r can end without waiting for more text. With
// assertions, the token's value may still depend on it.
func (s *Scanner) certain(c *recognise.Runner, r *recognise.Run) bool {
	tag := c.Certain(r)
	if tag < 0 {
		return false
	}
	rule := &s.src.rules[tag]
	return !rule.Expr.HasAssertions() && (rule.Trailing == nil || !rule.Trailing.HasAssertions())
}

func (s *Scanner) accept(c *recognise.Runner, r *recognise.Run) {
	rule, t := &s.src.rules[r.Tag], common.Token{Start: s.queue.Pos, End: r.End, Tag: r.Tag}
	if rule.Trailing != nil {
		t.End = s.giveBack(c, t)
	}
	c.Remember(r, s.src.text, t.End, &s.memo)
	switch modes := s.queue.Modes(); {
	case rule.Action == Push:
		modes.Push(rule.target, s.src.base+t.Start)
	case rule.Action == Switch:
		modes.Switch(rule.target)
	case rule.Action == Pop && modes.Pop():
	case rule.Action == Pop && s.Recover:
		t.Tag = Unmatched
	case rule.Action == Pop:
		s.fail(s.queue.Pos, []string{rule.Name}, ErrEmptyStack)
		return
	}
	if s.queue.Pos = t.End; !rule.Skip || s.KeepSkipped || t.Tag == Unmatched {
		s.queue.Tokens = append(s.queue.Tokens, t)
	}
}

// skipUnmatched makes one token of all the text up to where a rule matches again.
// R is the run that failed at s.queue.Pos.
func (s *Scanner) skipUnmatched(c *recognise.Runner, r recognise.Run) {
	from := s.queue.Pos
	for r.End <= from && from < len(s.src.text) {
		_, width := c.Alphabet.First(s.src.text[from:])
		c.Remember(&r, s.src.text, from+width, &s.memo)
		if r, from = s.longest(c, from+width-s.queue.Pos); s.done {
			return
		}
	}
	s.queue.Tokens, s.queue.Pos = append(s.queue.Tokens, common.Token{Start: s.queue.Pos, End: from, Tag: Unmatched}), from
}

func (s *Scanner) failToMatch(c *recognise.Runner) {
	// The memo may have cut the run short of where it gets stuck.
	text, r := s.src.text, recognise.Run{}
	c.Begin(&r, s.mode().start, s.before(s.queue.Pos), s.queue.Pos)
	c.Advance(&r, text, len(text))
	found := "end of input"
	if r.Pos < len(text) {
		_, width := c.Alphabet.First(text[r.Pos:])
		found = fmt.Sprintf("%q", text[r.Pos:r.Pos+width])
	}
	s.fail(r.Pos, s.underWay(c, &r), fmt.Errorf("%w: unexpected %s", ErrNoMatch, found))
}

// underWay returns the names of the rules that r was in the middle of.
func (s *Scanner) underWay(c *recognise.Runner, r *recognise.Run) (names []string) {
	if r.Pos == s.queue.Pos {
		return nil
	}
	seen := map[string]bool{}
	for _, tag := range c.Tags(r) {
		if name := s.src.rules[tag].Name; !seen[name] {
			seen[name], names = true, append(names, name)
		}
	}
	return names
}

func (s *Scanner) fail(at int, rules []string, err error) *Error {
	e := &Error{Begun: s.src.position(s.queue.Pos), Pos: s.src.position(at), Excerpt: excerptAt(s.src.text, at), Rules: rules, Err: err}
	s.done, s.err = true, e
	return e
}
