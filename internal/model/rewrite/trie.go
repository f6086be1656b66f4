package rewrite

import (
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/syntax"
)

// Factored returns e with each long list of alternatives a trie, so that no state has a
// thread for each word. That changes the bits, but not Perl's match or its groups.
func Factored(e *syntax.Expr) *syntax.Expr {
	e = MapSubs(e, Factored)
	if e.Op() != syntax.OpAlt || len(e.Subs()) <= term.ManyAlternatives || e.NumGroups() > 0 {
		return e
	}
	words := make([][]*syntax.Expr, len(e.Subs()))
	for i, sub := range e.Subs() {
		words[i] = sub.Subs()
		if sub.Op() != syntax.OpSeq {
			words[i] = e.Subs()[i : i+1]
		}
	}
	return trie(words, 0)
}

// trieDepth keeps a long shared prefix from nesting without end.
const trieDepth = 64

// trie returns the alternation of some sequences. One may move ahead, to join another
// with the same first class, only past those that no text can share a start with.
func trie(words [][]*syntax.Expr, depth int) *syntax.Expr {
	type branch struct {
		head  *syntax.Expr // nil if it has one word, which is whole
		words [][]*syntax.Expr
	}
	var branches []branch
	var open map[syntax.Set]int // the branches since the last that others cannot pass
	var taken syntax.Set        // by those
	for _, w := range words {
		if len(w) == 0 || w[0].Op() != syntax.OpClass || len(words) <= 2 || depth == trieDepth {
			branches = append(branches, branch{words: [][]*syntax.Expr{w}})
			open = nil
			taken = syntax.Set{}
			continue
		}
		set := w[0].Set()
		i, ok := open[set]
		if !ok {
			if open == nil || !taken.Intersect(set).IsEmpty() {
				open, taken = map[syntax.Set]int{}, syntax.Set{}
			}
			i = len(branches)
			open[set] = i
			taken = taken.Union(set)
			branches = append(branches, branch{head: w[0]})
		}
		branches[i].words = append(branches[i].words, w[1:])
	}
	alternatives := make([]*syntax.Expr, len(branches))
	for i, b := range branches {
		if b.head == nil {
			alternatives[i] = syntax.Seq(b.words[0]...)
		} else {
			alternatives[i] = syntax.Seq(b.head, trie(b.words, depth+1))
		}
	}
	return syntax.Alt(alternatives...)
}
