package rewrite

import (
	"slices"
	"sort"

	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/syntax"
)

// Factored returns e with each long list of alternatives a trie, so that no state has a thread for
// each word. That changes the bits, but neither the match nor its groups, under either choice: what
// words share is only characters and assertions, and words that can match at one place keep their
// order. A list with groups inside stays as it is, as they would be numbered anew.
func Factored(e *syntax.Expr) *syntax.Expr {
	e = MapSubs(e, Factored)
	if !isLongList(e) || e.NumGroups() > 0 {
		return e
	}
	factored, _ := trieOf(e.Subs())
	return factored
}

// Tries holds the trie of each long list in a pattern.
type Tries map[*syntax.Expr]*Trie

// A Trie says which word of a list the bits of its factored form choose. They choose one of the
// branches as they would an alternative, and so on down to a leaf. The word's own bits follow.
type Trie struct {
	Branches []Trie
	Word     int // In a leaf, this is the word's place in the list.
}

// FactoredForBits is [Factored] of [Ungrouped]. It also returns how to read the bits of the result
// as a parse by e.
func FactoredForBits(e *syntax.Expr) (*syntax.Expr, Tries) {
	tries := Tries{}
	return tries.factor(e), tries
}

func (tries Tries) factor(e *syntax.Expr) *syntax.Expr {
	if e.Op() == syntax.OpGroup {
		return tries.factor(e.Subs()[0])
	}
	plain := MapSubs(e, tries.factor)
	if !isLongList(e) {
		return plain
	}
	factored, trie := trieOf(plain.Subs())
	tries[e] = &trie
	return factored
}

func isLongList(e *syntax.Expr) bool {
	return e.Op() == syntax.OpAlt && len(e.Subs()) > term.ManyAlternatives
}

// A word is an alternative of a list, less what it shares with others.
type word struct {
	place int
	rest  []*syntax.Expr
}

// head returns the class or the assertion that w starts with, or nil. If that lies in an inner
// sequence, it is first taken out.
func (w *word) head() *syntax.Expr {
	if len(w.rest) == 0 {
		return nil
	}
	first := w.rest[0]
	if isAtom(first) {
		return first
	}
	if first.Op() != syntax.OpSeq || !isAtom(first.Subs()[0]) {
		return nil
	}
	inner := first.Subs()
	atoms := 1
	for atoms < len(inner) && isAtom(inner[atoms]) {
		atoms++
	}
	rest := slices.Clone(inner[:atoms])
	if atoms < len(inner) {
		// These stay a sequence, as POSIX makes that as long as it can be.
		rest = append(rest, syntax.Seq(inner[atoms:]...))
	}
	w.rest = append(rest, w.rest[1:]...)
	return inner[0]
}

// isAtom reports whether e has no bits, and at most one match at each place.
func isAtom(e *syntax.Expr) bool { return e.Op() == syntax.OpClass || e.Op() == syntax.OpAssert }

func trieOf(alternatives []*syntax.Expr) (*syntax.Expr, Trie) {
	words := make([]word, len(alternatives))
	for i, sub := range alternatives {
		words[i] = word{i, sub.Subs()}
		if sub.Op() != syntax.OpSeq {
			words[i].rest = alternatives[i : i+1]
		}
	}
	return factorWords(words, 0)
}

// A branch is some words that start with one head, which has been taken off them. If the head is
// nil, there is one word.
type branch struct {
	head  *syntax.Expr
	words []word
}

// trieDepth keeps a long shared prefix from nesting without end.
const trieDepth = 64

// factorWords returns the alternation of some words, and its trie.
func factorWords(words []word, depth int) (*syntax.Expr, Trie) {
	var branches []branch
	if len(words) > fewWords && depth < trieDepth {
		branches = branchesOf(words)
	} else {
		for i := range words {
			branches = append(branches, branch{words: words[i : i+1]})
		}
	}
	alternatives := make([]*syntax.Expr, len(branches))
	tries := make([]Trie, len(branches))
	for i, b := range branches {
		if b.head == nil {
			alternatives[i] = syntax.Seq(b.words[0].rest...)
			tries[i].Word = b.words[0].place
			continue
		}
		var tails *syntax.Expr
		tails, tries[i] = factorWords(b.words, depth+1)
		alternatives[i] = syntax.Seq(b.head, tails)
	}
	return syntax.Alt(alternatives...), Trie{Branches: tries}
}

// branchesOf sorts words by their heads. One may move ahead, to join another with the same first
// class, only past those that no text can share a start with. One that starts with an assertion may
// join only its neighbour.
func branchesOf(words []word) (branches []branch) {
	var open openRanges
	for _, w := range words {
		head := w.head()
		if head == nil {
			branches = append(branches, branch{words: []word{w}})
			open = open[:0]
			continue
		}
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
		branches[i].words = append(branches[i].words, word{w.place, w.rest[1:]})
	}
	return branches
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
