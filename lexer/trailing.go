package lexer

import (
	"slices"

	"github.com/bitlex/bitlex/internal/machine"
	"github.com/bitlex/bitlex/syntax"
)

// A trail serves the tokens of one rule whose trailing context ends at one place.
// Many may share it, as with a(?=a*b), and it keeps them linear.
type trail struct {
	tag, end int
	starts   *machine.Positions // where the context can start
	memo     machine.Memo
}

// giveBack returns where the trailing context of the match t starts: as late as
// it can.
func (s *Scanner) giveBack(c *machine.Cache, t machine.Token) int {
	rule, text := &s.src.rules[t.Tag], s.src.text
	s.trails = slices.DeleteFunc(s.trails, func(tr *trail) bool { return tr.end <= t.Start || tr.starts.First > t.Start })
	i := slices.IndexFunc(s.trails, func(tr *trail) bool { return tr.tag == t.Tag && tr.end == t.End })
	if i < 0 {
		if i = len(s.trails); s.spare == nil {
			s.spare = &trail{starts: new(machine.Positions)}
		}
		tr := s.spare
		tr.tag, tr.end, tr.memo = t.Tag, t.End, machine.Memo{}
		tr.starts.Reset(t.Start, t.End)
		c.Backward(rule.reversedTrail, text, t.Start, t.End, syntax.Context{}, tr.starts)
		if t.End-t.Start <= machine.Far {
			return s.ownEnd(c, t, tr)
		}
		s.trails, s.spare = append(s.trails, tr), nil
	}
	return s.ownEnd(c, t, s.trails[i])
}

func (s *Scanner) ownEnd(c *machine.Cache, t machine.Token, tr *trail) int {
	text, r := s.src.text, c.Begin(s.src.rules[t.Tag].own, s.before(t.Start), t.Start)
	r.Only = tr.starts
	c.Continue(&r, text, t.End, &tr.memo)
	c.Finish(&r, c.Alphabet.After(text, t.End, syntax.Context{}))
	c.Remember(&r, text, r.End, &tr.memo)
	return r.End
}
