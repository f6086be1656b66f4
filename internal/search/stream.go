package search

import (
	"github.com/bitlex/bitlex/internal/automata/recognise"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/syntax"
)

// A stream can be read only once, and from left to right, which leaves no choice of strategy.

// ExistsIn reports whether a stream holds a match.
func (p *Pattern) ExistsIn(next term.Stream) bool {
	p.studyOnce.Do(p.study)
	en := p.engine()
	start := en.any.unanchored
	if p.facts.atStart {
		start = en.any.anchored
	}
	var c recognise.Cursor
	c.Open(en.any.recogniser)
	defer c.Close()
	var pass recognise.Pass
	c.Begin(&pass, start, en.alphabet.SameSide[syntax.Edge], 0)
	for !pass.Done && !pass.Matched() {
		class, _ := en.alphabet.Read(next)
		c.Step(&pass, class, 0)
	}
	return pass.Matched()
}

// IndexIn returns the bounds of the first match in a stream, and of its groups if they
// are wanted. It returns nil if there is no match.
func (p *Pattern) IndexIn(next term.Stream, groups bool) []int {
	p.studyOnce.Do(p.study)
	return p.Parser().SubmatchesIn(next, p.facts.atStart, groups)
}
