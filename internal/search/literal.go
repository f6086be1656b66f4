package search

import (
	"strings"

	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/base/simd"
	"github.com/bitlex/bitlex/internal/search/literal"
	"github.com/bitlex/bitlex/syntax"
)

// A plainLiteral is a pattern that is one text, perhaps with an anchor at either end, such as
// timeout, ^net/ or \.go$. As a strategy, it needs no automaton.
type plainLiteral struct {
	text string
	// begin and end are the anchors, or nil. With neither, searcher finds the text.
	begin, end *syntax.Expr
	searcher   *simd.Literal
	settings   *tune.Settings
}

// plainLiteralOf returns e as a plainLiteral, or nil if it is none.
func plainLiteralOf(e *syntax.Expr, settings *tune.Settings) *plainLiteral {
	var begin, end *syntax.Expr
	parts := []*syntax.Expr{e}
	if e.Op() == syntax.OpSeq {
		parts = e.Subs()
		if isAssertion(parts[0], syntax.Begin, syntax.BeginText) {
			begin, parts = parts[0], parts[1:]
		}
		if last := len(parts) - 1; isAssertion(parts[last], syntax.End, syntax.EndText) {
			end, parts = parts[last], parts[:last]
		}
	}
	text := literal.Plain(e.Bytes(), parts...)
	if text == "" {
		return nil
	}
	l := &plainLiteral{text: text, begin: begin, end: end, settings: settings}
	if begin == nil && end == nil {
		l.searcher = literal.Searcher(text)
	}
	return l
}

func (l *plainLiteral) find(q query, _ *scan) answer {
	if l.searcher == nil {
		return l.compare(q)
	}
	skipped := l.searcher.Index(q.rest())
	if skipped < 0 {
		l.settings.Meter.AddBytes(len(q.rest()))
		return noMatch()
	}
	l.settings.Meter.AddBytes(skipped + len(l.text))
	start := q.from + skipped
	return matchAt(start, start+len(l.text))
}

// compare is find for a literal with an anchor, which has only one place to be.
func (l *plainLiteral) compare(q query) answer {
	start := 0
	if l.end != nil {
		start = len(q.text) - len(l.text)
		if l.end.Assertion() == syntax.End && q.edges.NotEOL {
			return noMatch()
		}
	}
	if l.begin != nil && (start != 0 || l.begin.Assertion() == syntax.Begin && q.edges.NotBOL) {
		return noMatch()
	}
	if start < q.from || !strings.HasPrefix(q.text[start:], l.text) {
		return noMatch()
	}
	return matchAt(start, start+len(l.text))
}

func (l *plainLiteral) describe(Question) string {
	if l.searcher == nil {
		return "compare the literal with the text at its anchor"
	}
	return "search for the literal by its rarest bytes"
}
