package search

import (
	"github.com/bitlex/bitlex/internal/automata/recognise"
	"github.com/bitlex/bitlex/internal/model/term"
)

// A stream can be read only once, and from left to right, which leaves no choice of strategy.

// Streams reports whether p can search a text that it does not keep. It cannot if it has to ask looks.
func (p *Pattern) Streams() bool { return !p.expr.HasLookaround() || !p.engine().alphabet.Asks() }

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
	c.Begin(&pass, start, term.EdgeSide, 0)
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
