package search

import "github.com/bitlex/bitlex/internal/automata/recognise"

// The strategy fromStart makes the only pass of a pattern whose matches all start where the text does.
type fromStart struct{ *Pattern }

func (f fromStart) find(q query, _ *scan) answer {
	if q.from > 0 {
		return noMatch()
	}
	en := f.engine()
	forward := en.forward(q.question)
	var c recognise.Cursor
	c.Open(forward.recogniser)
	answers := en.looks.Open(q.text, q.edges)
	c.Answers = answers
	pass := recognise.Pass{Earliest: q.question == Whether}
	c.Run(&pass, forward.anchored, en.alphabet.Side[q.edges.StartClass()], q.text, 0, q.edges)
	c.Close()
	answers.Close()
	if !pass.Matched() {
		return noMatch()
	}
	return matchAt(0, pass.End)
}

func (f fromStart) describe(q Question) string {
	return "run from the start of the text to " + f.describeEnd(q)
}
