package flat

import (
	"slices"

	"github.com/bitlex/bitlex/annotated"
	"github.com/bitlex/bitlex/syntax"
)

// To ask a look costs far more than a step does. So no look is asked for a thread that dies at this
// character whatever the answer.

// mayGoOn reports false only if f can neither take c nor accept, whichever looks hold.
func (fs *Frames) mayGoOn(f *frame, c rune) bool {
	for ; f != fs.end; f = f.after {
		if mayTake(f.expr, c) {
			return true
		}
		if f.expr.Nullable() == syntax.Never {
			return false
		}
	}
	return true
}

// mayTake reports false only if no match of a starts with c, whichever looks hold.
func mayTake(a *annotated.Expr, c rune) bool {
	for a.Op() == annotated.SEQ {
		first, rest := a.Parts()
		if mayTake(first, c) {
			return true
		}
		if first.Nullable() == syntax.Never {
			return false
		}
		a = rest
	}
	switch a.Op() {
	case annotated.CHAR:
		return c >= 0 && annotated.Erase(a).Set().Contains(c)
	case annotated.ALTS:
		return slices.ContainsFunc(a.Alternatives(), func(sub *annotated.Expr) bool { return mayTake(sub, c) })
	case annotated.STAR:
		body, _, _ := a.Repeat()
		return mayTake(body, c)
	}
	return a.Op() == annotated.TEXT
}

// withoutDeadAlternatives returns a head without the alternatives that can neither take c nor be empty.
func withoutDeadAlternatives(head *annotated.Expr, c rune) *annotated.Expr {
	if head.Op() != annotated.ALTS {
		return head
	}
	live := slices.DeleteFunc(slices.Clone(head.Alternatives()), func(a *annotated.Expr) bool {
		return a.Nullable() == syntax.Never && !mayTake(a, c)
	})
	return annotated.Alts(head.Bits(), live)
}
