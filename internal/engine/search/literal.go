package search

import (
	"github.com/bitlex/bitlex/internal/engine/literal"
	"github.com/bitlex/bitlex/internal/engine/tune"
	"github.com/bitlex/bitlex/internal/term"
)

// planLiteral makes the plans of a pattern that is a plain literal, and reports whether p is one.
func (p *Pattern) planLiteral() bool {
	if !p.Budget.Settings.On(tune.Literals) {
		return false
	}
	text := literal.Plain(p.expr)
	if text == "" {
		return false
	}
	p.literal = literal.Searcher(text)
	for q := range p.plans {
		p.plans[q] = asLiteral
	}
	return true
}

// findLiteral returns the first match from an offset on, or -1 twice, for a plan with asLiteral.
func (p *Pattern) findLiteral(text string, from int) (start, end int) {
	meter := p.Budget.Settings.Meter
	skipped := p.literal.Index(text[from:])
	if skipped < 0 {
		meter.AddBytes(len(text) - from)
		return -1, -1
	}
	start = from + skipped
	end = start + p.literal.Len()
	meter.AddBytes(end - from)
	return start, end
}

// eachLiteral is [Pattern.Each] for a plan with asLiteral.
func (p *Pattern) eachLiteral(in *term.Span, n int, yield func(start, end int) bool) {
	for from := in.Start; n != 0; n-- {
		start, end := p.findLiteral(in.Text, from)
		if start < 0 || !yield(start, end) {
			return
		}
		from = end
	}
}
