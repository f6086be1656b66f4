package dictionary

import (
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/engine/literal"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

// A Reader looks up the words of a Dictionary in one text. It serves one goroutine.
type Reader struct {
	// Steps counts the edges that were looked up, and the parts of words that were compared.
	Steps int

	dictionary *Dictionary
	text       string
	edges      syntax.Context
}

// Reader returns a Reader of the whole text of a span.
func (d *Dictionary) Reader(in *term.Span) Reader {
	return Reader{dictionary: d, text: in.Text, edges: in.Edges}
}

// At returns the word that matches from offset start, which is before the end of the text, and
// where it ends. Of several it takes the least, or if longest is set, the least of the longest.
// If none matches, it returns None and the end of one character.
func (r *Reader) At(start int, longest bool) (word, end int) {
	_, width := r.char(start)
	word, end = None, start+width
	at := root
	for i := start; i < len(r.text); {
		var ok bool
		at, i, ok = r.step(at, i)
		if !ok {
			break
		}
		found := r.leastMatching(at, start)
		if found != None && (longest || word == None || found < word) {
			word, end = found, i
		}
	}
	return word, end
}

// Whose returns the least word that matches from offset start to offset end, or None.
func (r *Reader) Whose(start, end int) int {
	at := root
	for i := start; i < end; {
		var ok bool
		at, i, ok = r.step(at, i)
		if !ok {
			return None
		}
	}
	return r.leastMatching(at, start)
}

// char returns the character at offset i, and its width.
func (r *Reader) char(i int) (c rune, width int) {
	if r.dictionary.alphabet.Bytes {
		return rune(r.text[i]), 1
	}
	return utf8.DecodeRuneInString(r.text[i:])
}

// step follows the edge for the character at offset i, if a node has it.
func (r *Reader) step(from node, i int) (to node, next int, ok bool) {
	r.Steps++
	c, width := r.char(i)
	to, ok = r.dictionary.children[edge{from, fold(c)}]
	return to, i + width, ok
}

// leastMatching returns the least word of a node that matches from offset start, or None. The
// text from there must lead to the node.
func (r *Reader) leastMatching(at node, start int) int {
	d := r.dictionary
	word := d.firstWord[at]
	for word != None && !r.matches(d.exprs[word], start) {
		word = d.nextWord[word]
	}
	return int(word)
}

// matches reports whether a word matches from offset i, where the text has enough characters.
func (r *Reader) matches(word *syntax.Expr, i int) bool {
	parts := literal.AppendParts(make([]*syntax.Expr, 0, usualParts), word)
	r.Steps += len(parts)
	for _, part := range parts {
		if part.Op() == syntax.OpAssert {
			if !part.Nullable().Has(r.dictionary.alphabet.ContextAt(r.text, i, r.edges)) {
				return false
			}
			continue
		}
		c, width := r.char(i)
		if !part.Set().Contains(c) {
			return false
		}
		i += width
	}
	return true
}
