package dfa

import (
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/syntax"
)

// exprNodeBytes estimates the memory of one node of an expression that is to be returned.
const exprNodeBytes = 256

// PartialDerivatives returns e, simplified, and then all of Antimirov's partial
// derivatives of it: the states of a small nondeterministic automaton. Without
// counters, & and ~, there is at most one more than e has characters.
func PartialDerivatives(e *syntax.Expr, limits Limits) ([]*syntax.Expr, error) {
	ab, err := alphabetOf([]*syntax.Expr{e})
	if err != nil {
		return nil, err
	}
	// A place is a term, by its number, after a side. The zero place is e at the start of the text.
	type place struct {
		id     int32
		before term.Side
	}
	var terms term.Table
	terms.Intern(term.Of(e))
	spent := budget{Limits: limits}
	var start place
	queue := []place{start}
	seen := map[place]bool{start: true}
	for ; len(queue) > 0; queue = queue[1:] {
		for class := term.FirstClass; class < ab.Len(); class++ {
			at := ab.Neighbours(term.InputOf(queue[0].before, class))
			for _, t := range term.Partial(nil, terms.Term(queue[0].id), term.One, ab.Sample[class], at.Context()) {
				id, fresh := terms.Intern(t)
				if fresh {
					spent.bytes += t.Size() + exprNodeBytes*t.Nodes()
				}
				if p := (place{id, ab.Side[class]}); !seen[p] {
					seen[p] = true
					queue = append(queue, p)
				}
				if err := spent.check(terms.Len()); err != nil {
					return nil, err
				}
			}
			if at.Wanted != nil {
				return nil, farLookError(at.Wanted)
			}
		}
	}
	all := make([]*syntax.Expr, terms.Len())
	for id := range all {
		all[id] = exprOf(terms.Term(int32(id)), ab)
	}
	return all, nil
}
