package search

import (
	"github.com/bitlex/bitlex/internal/automata/recognise"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/syntax"
)

// Misfit returns how much of text can begin a match, which characters could come next, and
// whether the text could end there.
func (p *Pattern) Misfit(text string) (offset int, chars syntax.Set, end bool) {
	en := p.engine()
	var c recognise.Cursor
	c.Open(en.any.recogniser)
	defer c.Close()
	answers := en.looks.Open(text, term.Edges{})
	defer answers.Close()
	c.Answers = answers
	var pass recognise.Pass
	c.Begin(&pass, en.any.anchored, term.EdgeSide, 0)
	c.Advance(&pass, text, len(text))
	chars, end = c.Expected(&pass, en.alphabet.After(text, pass.Pos, term.Edges{}))
	return pass.Pos, chars, end
}
