package flavor

import "github.com/bitlex/bitlex/syntax"

// Model returns an expression of the same shape as p, from which to draw texts. It has no groups, no
// repeat in it is lazy or atomic, and its anchors and back-references match only the empty text.
func (p *Pattern) Model() *syntax.Expr { return p.root.model() }

func (n *node) model() *syntax.Expr {
	subs := make([]*syntax.Expr, len(n.subs))
	for i, sub := range n.subs {
		subs[i] = sub.model()
	}
	switch {
	case n.op == opClass:
		return syntax.Class(n.set)
	case n.op == opAlt:
		return syntax.Alt(subs...)
	case n.op == opLook:
		return syntax.Look(n.assertion(), subs[0])
	case n.op == opRepeat && n.max == unbounded:
		return syntax.Repeat(subs[0], n.min, syntax.Unbounded)
	case n.op == opRepeat:
		return syntax.Repeat(subs[0], n.min, n.max)
	}
	return syntax.Seq(subs...)
}

func (n *node) assertion() syntax.Assertion {
	switch {
	case n.behind && n.negated:
		return syntax.NotBehind
	case n.behind:
		return syntax.Behind
	case n.negated:
		return syntax.NotAhead
	}
	return syntax.Ahead
}
