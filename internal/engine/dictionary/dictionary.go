// Package dictionary matches many words by a trie, which is far quicker to build than their
// automaton, and slower to run.
//
// A word is a sequence of characters and assertions, such as (?i)\bcat\b. Each character may have
// several cases. The trie ignores case and assertions, so a word at which a text arrives is then
// compared in full.
package dictionary

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/engine/literal"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

// None stands in place of the index of a word, where there is no word.
const None = -1

// usualParts is the length of a word up to which its parts need no allocation.
const usualParts = 32

// A Dictionary holds those of some expressions that are words, and knows each by its index among
// the expressions. It is immutable.
type Dictionary struct {
	exprs  []*syntax.Expr
	isWord []bool
	words  int
	// alphabet tells what the assertions of the words see of a character.
	alphabet *term.Alphabet

	children map[edge]node
	// firstWord holds for each node the least word that ends there, or None.
	firstWord []int32
	// nextWord holds for each word the next that ends at the same node, or None.
	nextWord []int32
}

// A node of the trie stands for the folded characters that lead to it.
type node int32

// root is the node of the empty text.
const root node = 0

type edge struct {
	from   node
	folded rune
}

// New returns the Dictionary of some expressions, which read bytes or else UTF-8.
func New(bytes bool, exprs []*syntax.Expr) *Dictionary {
	d := &Dictionary{
		exprs:     exprs,
		isWord:    make([]bool, len(exprs)),
		children:  make(map[edge]node, len(exprs)),
		firstWord: []int32{root: None},
		nextWord:  make([]int32, len(exprs)),
	}
	var (
		parts, assertions []*syntax.Expr
		spelling          []rune
	)
	// The words are added from the last, so that the list at each node rises.
	for i, e := range slices.Backward(exprs) {
		parts = literal.AppendParts(parts[:0], e)
		spelling, d.isWord[i] = appendSpelling(spelling[:0], parts)
		if d.isWord[i] {
			d.add(i, spelling)
			assertions = appendNewAssertions(assertions, parts)
		}
	}
	d.alphabet = term.NewAlphabet(bytes, assertions...)
	return d
}

// add puts a word first in the list of the node that its folded characters lead to.
func (d *Dictionary) add(word int, spelling []rune) {
	at := root
	for _, c := range spelling {
		child, ok := d.children[edge{at, c}]
		if !ok {
			child = node(len(d.firstWord))
			d.children[edge{at, c}] = child
			d.firstWord = append(d.firstWord, None)
		}
		at = child
	}
	d.nextWord[word] = d.firstWord[at]
	d.firstWord[at] = int32(word)
	d.words++
}

// appendSpelling appends the folded characters of a sequence, and reports whether it is a word.
func appendSpelling(spelling []rune, parts []*syntax.Expr) (_ []rune, isWord bool) {
	for _, part := range parts {
		if part.Op() == syntax.OpAssert {
			continue
		}
		if part.Op() != syntax.OpClass {
			return spelling, false
		}
		c, ok := foldSet(part.Set())
		if !ok {
			return spelling, false
		}
		spelling = append(spelling, c)
	}
	return spelling, len(spelling) > 0
}

// appendNewAssertions appends the assertions among some parts that known does not have yet.
func appendNewAssertions(known, parts []*syntax.Expr) []*syntax.Expr {
	for _, part := range parts {
		same := func(e *syntax.Expr) bool { return e.Assertion() == part.Assertion() }
		if part.Op() == syntax.OpAssert && !slices.ContainsFunc(known, same) {
			known = append(known, part)
		}
	}
	return known
}

// fold returns the least of the cases of c.
func fold(c rune) rune {
	if c < utf8.RuneSelf {
		return unicode.ToUpper(c)
	}
	least := c
	for other := unicode.SimpleFold(c); other != c; other = unicode.SimpleFold(other) {
		least = min(least, other)
	}
	return least
}

// foldSet returns what the members of a set fold to, if that is one character.
func foldSet(set syntax.Set) (folded rune, ok bool) {
	for lo, hi := range set.Ranges() {
		for c := lo; c <= hi; c++ {
			if ok && fold(c) != folded {
				return 0, false
			}
			folded, ok = fold(c), true
		}
	}
	return folded, ok
}

// Len returns the number of words.
func (d *Dictionary) Len() int { return d.words }

// Has reports whether the expression with an index is a word.
func (d *Dictionary) Has(index int) bool { return d.isWord[index] }

// Nodes returns the size of the trie.
func (d *Dictionary) Nodes() int { return len(d.firstWord) }
