package lexer

import (
	"slices"

	"github.com/bitlex/bitlex/internal/engine/recognise"
	"github.com/bitlex/bitlex/lexer/internal/common"
	"github.com/bitlex/bitlex/lexer/internal/plan"
	"github.com/bitlex/bitlex/syntax"
)

// A trailingContext says how to part a rule's token from what follows it in a match.
type trailingContext struct {
	ownChars, chars int             // of the token and of the context, or -1 if that varies
	own, reversed   recognise.Start // if both do
}

func newContext(rec *recognise.Recogniser, r Rule) trailingContext {
	c := trailingContext{ownChars: plan.Chars(r.Expr), chars: plan.Chars(r.Trailing)}
	if c.ownChars < 0 && c.chars < 0 {
		c.own = rec.AddStart(recognise.Anchored, recognise.Of(r.Expr, false))
		c.reversed = rec.AddStart(recognise.Anchored, recognise.Of(r.Trailing, true))
	}
	return c
}

// A trail serves the tokens of one rule whose trailing context ends at one place.
// Many may share it, as with a(?=a*b), and it keeps them linear.
type trail struct {
	tag, end int
	starts   *recognise.Positions // where the context can start; for a guard, where it cannot
	memo     recognise.Memo
}

// giveBack returns where the trailing context of the match t starts: as late as
// it can.
func (s *Scanner) giveBack(c *recognise.Cursor, t common.Token) int {
	context, text := &s.src.rules[t.Tag].context, s.src.text
	if context.chars >= 0 {
		for range context.chars {
			_, width := c.Alphabet.Last(text[t.Start:t.End])
			t.End -= width
		}
		return t.End
	} else if context.ownChars >= 0 {
		for range context.ownChars {
			_, width := c.Alphabet.First(text[t.Start:])
			t.Start += width
		}
		return t.Start
	}
	s.dropTrails(t.Start)
	i := slices.IndexFunc(s.trails, func(tr *trail) bool { return tr.tag == t.Tag && tr.end == t.End })
	if i < 0 {
		if i = len(s.trails); s.spare == nil {
			s.spare = &trail{starts: new(recognise.Positions)}
		}
		tr := s.spare
		tr.tag, tr.end, tr.memo = t.Tag, t.End, recognise.Memo{}
		tr.starts.Reset(t.Start, t.End)
		c.Backward(context.reversed, text, t.Start, t.End, syntax.Context{}, tr.starts)
		if t.End-t.Start <= recognise.Far {
			return s.ownEnd(c, t, tr)
		}
		s.trails, s.spare = append(s.trails, tr), nil
	}
	return s.ownEnd(c, t, s.trails[i])
}

// dropTrails keeps those that may serve a token from an offset.
func (s *Scanner) dropTrails(from int) {
	s.trails = slices.DeleteFunc(s.trails, func(tr *trail) bool { return tr.end <= from || tr.starts.First > from })
}

// ownEnd returns the last of the trail's places at which the token of t can end, or -1.
func (s *Scanner) ownEnd(c *recognise.Cursor, t common.Token, tr *trail) int {
	text, r := s.src.text, recognise.Pass{Only: tr.starts}
	c.Begin(&r, s.src.rules[t.Tag].context.own, s.before(t.Start), t.Start)
	c.Continue(&r, text, t.End, &tr.memo)
	c.Finish(&r, c.Alphabet.After(text, t.End, syntax.Context{}))
	next := r.End
	if s.src.rules[t.Tag].Unless != nil { // Another rule may win, with less.
		next = t.Start
	}
	c.Remember(&r, text, next, &tr.memo)
	return r.End
}
