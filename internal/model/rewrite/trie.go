package rewrite

import (
	"slices"
	"sort"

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

// A branch is some sequences that start alike.
type branch struct {
	head  *syntax.Expr     // It is nil if the branch has one word, which is whole.
	words [][]*syntax.Expr // These are what follows the head.
}

// trie returns the alternation of some sequences. One may move ahead, to join another
// with the same first class, only past those that no text can share a start with. One that starts
// with an assertion may join only its neighbour.
func trie(words [][]*syntax.Expr, depth int) *syntax.Expr {
	var branches []branch
	var open openRanges
	mayJoin := len(words) > fewWords && depth < trieDepth
	for _, w := range words {
		if !mayJoin || len(w) == 0 || w[0].Op() != syntax.OpClass && w[0].Op() != syntax.OpAssert {
			branches = append(branches, branch{words: [][]*syntax.Expr{w}})
			open = open[:0]
			continue
		}
		head := w[0]
		i := len(branches) - 1
		if head.Op() == syntax.OpClass {
			i = open.branchAt(head.Set())
		}
		if i < 0 || branches[i].head == nil || !branches[i].head.Equal(head) {
			i = len(branches)
			branches = append(branches, branch{head: head})
			if head.Op() == syntax.OpAssert || open.branchAt(head.Set()) >= 0 {
				open = open[:0]
			}
			open.add(head.Set(), i)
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

// fewWords is the most sequences that are left as they are.
const fewWords = 2

// openRanges are the first characters of the branches that a sequence may still join. They are in
// order, and do not overlap.
type openRanges []openRange

type openRange struct {
	lo, hi rune
	branch int
}

// from returns the index of the first range that does not end before c.
func (open openRanges) from(c rune) int {
	return sort.Search(len(open), func(i int) bool { return open[i].hi >= c })
}

// branchAt returns a branch that may start with a character of s, or -1.
func (open openRanges) branchAt(s syntax.Set) int {
	for lo, hi := range s.Ranges() {
		if i := open.from(lo); i < len(open) && open[i].lo <= hi {
			return open[i].branch
		}
	}
	return -1
}

func (open *openRanges) add(s syntax.Set, branch int) {
	for lo, hi := range s.Ranges() {
		*open = slices.Insert(*open, open.from(lo), openRange{lo, hi, branch})
	}
}
