package walk

import (
	"math/bits"

	"github.com/bitlex/bitlex/internal/base/simd"
	"github.com/bitlex/bitlex/internal/model/rewrite"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/model/tree"
)

// A bitWalk is one walk that a bit code guides. It is the paper's decode, but it writes
// nodes in place of values. It trusts the bits, and so checks nothing against the text.
type bitWalk struct {
	*tree.Tree
	span  *term.Span
	tries rewrite.Tries // The bits choose the words of long lists by these.
	words []uint64      // These hold the bits, the first in the lowest place.
	bit   int           // This is the index of the next bit to read.
}

// zero reads a bit, and reports whether it is 0.
func (w *bitWalk) zero() bool {
	at := uint(w.bit)
	w.bit++
	return w.words[at/64]>>(at%64)&1 == 0
}

// zeros reads up to and including the next 1, and returns how many 0s came before it.
func (w *bitWalk) zeros() int {
	start := w.bit
	for {
		at := uint(w.bit)
		rest := w.words[at/64] >> (at % 64)
		if rest != 0 {
			w.bit += bits.TrailingZeros64(rest) + 1
			return w.bit - 1 - start
		}
		w.bit += int(64 - at%64)
	}
}

// unwrap reads the choices that lead from p through its wrappers, and returns the part inside.
func (w *bitWalk) unwrap(p *tree.Part) *tree.Part {
	for p.IsWrapper() {
		if len(p.Subs) > term.ManyAlternatives && w.tries[p.Expr] != nil {
			p = p.Subs[w.word(w.tries[p.Expr])]
		} else {
			p = p.Subs[w.choice(len(p.Subs))]
		}
	}
	return p
}

// choice reads which of n alternatives was taken.
func (w *bitWalk) choice(n int) (choice int) {
	for choice < n-1 && !w.zero() {
		choice++
	}
	return choice
}

// word reads the choices that lead through a trie, and returns the place of their word in its list.
func (w *bitWalk) word(trie *rewrite.Trie) int {
	for trie.Branches != nil {
		trie = &trie.Branches[w.choice(len(trie.Branches))]
	}
	return trie.Word
}

// decode adds the nodes of p, which matched at offset start, and returns its end.
func (w *bitWalk) decode(p *tree.Part, start int) int {
	p = w.unwrap(p)
	if p.Spliced {
		return start + len(p.Literal)
	}
	end := start
	if p.Kind == tree.Char {
		end += w.Pattern.FirstWidth(w.Text[start:])
	}
	if p.Joins {
		addJoined(w.Tree, p.ID, start, end)
		return end
	}
	node := openNode(w.Tree, p.ID, start, 0)
	switch p.Kind {
	case tree.Literal:
		end += len(p.Literal)
	case tree.Run, tree.Boolean:
		end = w.skip(start, w.zeros())
	case tree.Seq:
		for _, sub := range p.Subs {
			end = w.decode(sub, end)
		}
	case tree.Repeat:
		for w.zero() {
			end = w.decode(p.Subs[0], end)
		}
		if end == start && p.ReportsEmpty {
			w.reportEmpty(p, start)
		}
	}
	closeNode(w.Tree, node, end)
	return end
}

// skip returns the offset that lies so many characters after offset i.
func (w *bitWalk) skip(i, chars int) int {
	if w.Pattern.Bytes {
		return i + chars
	}
	text := w.Text
	ascii := simd.Span(&simd.ASCII, text[i:i+chars])
	i += ascii
	for range chars - ascii {
		i += w.Pattern.FirstWidth(text[i:])
	}
	return i
}

// reportEmpty adds the empty match of the body of a repeat at an offset, if it has one there.
func (w *bitWalk) reportEmpty(repeat *tree.Part, offset int) {
	body := repeat.Subs[0]
	if w.isNullable(body, offset) {
		w.mkeps(body, offset)
	}
}

func (w *bitWalk) isNullable(p *tree.Part, offset int) bool {
	return w.span.NullableAt(p.Expr, offset, w.Pattern.Bytes)
}

// mkeps adds the nodes of the POSIX match of p with the empty text, which must exist.
func (w *bitWalk) mkeps(p *tree.Part, offset int) {
	for p.IsWrapper() {
		choice := 0
		for !w.isNullable(p.Subs[choice], offset) {
			choice++
		}
		p = p.Subs[choice]
	}
	node := openNode(w.Tree, p.ID, offset, 0)
	switch {
	case p.Kind == tree.Seq:
		for _, sub := range p.Subs {
			w.mkeps(sub, offset)
		}
	case p.ReportsEmpty:
		w.reportEmpty(p, offset)
	case p.Kind == tree.Repeat:
		for range p.Expr.Min() {
			w.mkeps(p.Subs[0], offset)
		}
	}
	closeNode(w.Tree, node, offset)
}
