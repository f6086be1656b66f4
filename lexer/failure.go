package lexer

import (
	"fmt"

	"github.com/bitlex/bitlex/internal/engine/recognise"
)

func (s *Scanner) failToMatch(c *recognise.Cursor) {
	// The memo may have cut the run short of where it gets stuck.
	text, r := s.src.text, recognise.Pass{}
	c.Begin(&r, s.mode().start, s.before(s.queue.Pos), s.queue.Pos)
	c.Advance(&r, text, len(text))
	found := "end of input"
	if r.Pos < len(text) {
		_, width := c.Alphabet.First(text[r.Pos:])
		found = fmt.Sprintf("%q", text[r.Pos:r.Pos+width])
	}
	s.fail(r.Pos, s.underWay(c, &r), fmt.Errorf("%w: unexpected %s", ErrNoMatch, found)).Hint = s.slashHint(c, &r)
}

// underWay returns the names of the rules that r was in the middle of.
func (s *Scanner) underWay(c *recognise.Cursor, r *recognise.Pass) (names []string) {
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

// slashHint looks for a rule that stopped r because it wanted a /, as one from flex would.
func (s *Scanner) slashHint(c *recognise.Cursor, r *recognise.Pass) string {
	if r.Pos == s.queue.Pos {
		return ""
	}
	if c.Step(r, c.Alphabet.Class('/'), 1); r.Done {
		return ""
	}
	for _, tag := range c.Tags(r) {
		if rule := &s.src.rules[tag]; hasSlash(rule.Pattern) {
			return "the / in " + rule.Name + " is a character: for flex's trailing context r/s, write r(?=s)"
		}
	}
	return ""
}

func (s *Scanner) fail(at int, rules []string, err error) *Error {
	e := &Error{Begun: s.src.position(s.queue.Pos), Pos: s.src.position(at), Excerpt: excerptAt(s.src.text, at, s.src.opts.CRLF), Rules: rules, Err: err}
	s.done, s.err = true, e
	return e
}
