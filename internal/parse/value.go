package parse

import (
	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/flat"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// Value returns the value on the whole of s, or nil.
func (p *Parser) Value(s Span) values.Value {
	bits, ok := p.Bits(s)
	if !ok {
		return nil
	}
	if p.decoding.Load() == nil {
		p.decoding.Store(unchecked(p.expr))
	}
	v, err := bitcode.Decode(p.decoding.Load(), bits, s.Text[s.Start:s.End])
	if err != nil {
		panic("bitlex: the parser's bits do not decode: " + err.Error())
	}
	return v
}

// unchecked returns an expression that decodes as e does, but asks nothing that
// the parser has settled: so decoding needs no context and no derivatives.
func unchecked(e *syntax.Expr) *syntax.Expr {
	var u *syntax.Expr
	switch e.Op() {
	case syntax.OpAssert:
		u = syntax.Empty()
	case syntax.OpAnd, syntax.OpNot:
		u = syntax.And()
	default:
		u = flat.MapSubs(e, unchecked)
	}
	if e.Bytes() && !u.Bytes() {
		return syntax.OnBytes(u)
	}
	return u
}
