package annotated

import (
	"strings"

	"github.com/bitlex/bitlex/syntax"
)

// String shows a as a pattern, with the bits of each node before it in angle
// brackets, ∅ for ZERO and ε for ONE. It is for people and may change.
func (a *Expr) String() string {
	var b strings.Builder
	a.print(&b)
	return b.String()
}

func (a *Expr) print(b *strings.Builder) {
	for ; ; a = a.a2 {
		if a.bits.Len() > 0 {
			b.WriteString("⟨" + a.bits.String() + "⟩")
		}
		if a.op != SEQ {
			break
		}
		a.a1.print(b)
	}
	switch a.op {
	case ZERO:
		b.WriteString("∅")
	case ONE, MARK:
		b.WriteString("ε")
	case CHAR, ASSERT:
		b.WriteString(a.source.String())
	case TEXT:
		b.WriteString("(" + a.term.Expr().String() + ")")
	case ALTS:
		b.WriteByte('(')
		for i, sub := range a.as {
			if i > 0 {
				b.WriteByte('|')
			}
			sub.print(b)
		}
		b.WriteByte(')')
	case STAR:
		if a.a1.op == SEQ || a.a1.op == STAR {
			b.WriteString("(" + a.a1.String() + ")")
		} else {
			a.a1.print(b)
		}
		b.WriteString(syntax.Repeat(syntax.Literal("x"), int(a.min), int(a.max)).String()[1:])
		if a.lazy {
			b.WriteByte('?')
		}
	}
}
