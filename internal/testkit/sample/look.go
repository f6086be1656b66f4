package sample

import (
	"github.com/bitlex/bitlex/internal/model/rewrite"
	"github.com/bitlex/bitlex/syntax"
)

// look returns a look with a body, which may hold others.
func (m maker) look() *syntax.Expr {
	kind := Pick(m.Source, syntax.Ahead, syntax.NotAhead, syntax.Behind, syntax.NotBehind)
	body := rewrite.Ungrouped(m.expr(1 + m.Source(3)))
	if kind.LooksBehind() && !m.Has(UnboundedLookbehinds) && rewrite.MaxChars(body) >= rewrite.Infinite {
		body = syntax.Seq(Pick(m.Source, letters...), Pick(m.Source, classes...))
	}
	return syntax.Look(kind, body)
}

// atomic returns e as an atomic group, unless that is refused.
func atomic(e *syntax.Expr) *syntax.Expr {
	if a := syntax.Atomic(e); a.Check(true) == nil {
		return a
	}
	return e
}
