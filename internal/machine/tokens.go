package machine

import (
	"math/bits"

	"github.com/bitlex/bitlex/internal/simd"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

// A Rule says what follows a token with its tag.
type Rule struct {
	Next  Start // of the next token
	Skip  bool
	Plain bool // the token is the whole match, and ending it does nothing else
}

// A Token is a match and its tag.
type Token struct{ Start, End, Tag int }

// The folded table has the rows of the table of transitions, with "end this
// token and start the next" folded in, so that one loop runs through many
// tokens. An entry is the next row, with the quiet bit clear if a token ends
// before the character. Whatever else may happen is a stall, and left to a Run.
const (
	quiet = 1 << 31
	stall = 0

	// The columns of the classes that stand for no character have other uses.
	stallColumn = term.WideClass
	stayColumn  = term.EdgeClass // for a character's later bytes
	ruleColumn  = term.CutClass  // holds 1 + the tag that ends here, above a bit for "not skipped"
)

// Tokens appends the tokens that maximal munch finds in the size bytes of text
// from offset from, as far as that needs no backing up. It returns where the
// first token that it did not finish starts.
func (c *Cache) Tokens(out []Token, s Start, before syntax.Side, text string, from, size int, skipped bool) ([]Token, int) {
	if size = min(size, MaxBlock, len(text)-from); size < 2 || !Shortcuts.Batches {
		return out, from
	}
	class, _ := c.Alphabet.First(text[from:])
	first := c.peek(c.startState(s, before), class)
	if first.next <= dead {
		return out, from
	}
	countBytes(size)
	b := c.load(text[from:], size)
	c.growFolded()
	b.trace[0] = first.next | quiet
	return c.boundaries(out, from, c.fill(size), skipped)
}

func (c *Cache) growFolded() {
	for q := uint32(len(c.folded)); int(q) < len(c.table); q += c.stride {
		c.folded = extend(c.folded, int(c.stride))
		c.folded[q+stayColumn] = q | quiet
	}
}

// fold computes an entry of the folded table.
func (c *Cache) fold(q, class uint32) uint32 {
	if class == stallColumn {
		return stall
	}
	t := c.peek(q, int(class))
	entry := t.next | quiet
	if t.next <= dead {
		if t.accept == 0 || !c.Rules[t.accept-1].Plain {
			return stall
		}
		rule, ends := c.Rules[t.accept-1], uint32(t.accept)<<1
		if !rule.Skip {
			ends |= 1
		}
		// With assertions, which rule a state ends may depend on the class.
		if other := c.folded[q+ruleColumn]; other != 0 && other != ends {
			return stall
		}
		if entry = c.peek(c.startState(rule.Next, syntax.Side(c.key(q)[keySide])), int(class)).next; entry <= dead {
			return stall
		}
		c.folded[q+ruleColumn] = ends
	}
	c.growFolded()
	c.folded[q+class] = entry
	return entry
}

// fill gives the first size bytes of the block their entries in its trace, and
// returns how many come before a stall.
func (c *Cache) fill(size int) int {
	b, folded := c.block, c.folded
	entry := b.trace[0]
	for i := 1; i < size; i++ {
		q, class := entry&^quiet, b.classes[b.codes[i]]
		if entry = folded[q+class]; entry == stall {
			if entry, folded = c.fold(q, class), c.folded; entry == stall {
				return i
			}
		}
		b.trace[i] = entry
	}
	return size
}

// boundaries reads the tokens off the first size entries of the trace.
func (c *Cache) boundaries(out []Token, from, size int, skipped bool) ([]Token, int) {
	b, keep := c.block, uint32(0)
	if skipped {
		keep = 1
	}
	start := from
	for at := 0; at < size; at += 64 {
		ends := ^simd.Signs((*[64]uint32)(b.trace[at:]))
		if size-at < 64 {
			ends &= 1<<(size-at) - 1
		}
		n := len(out)
		if cap(out) < n+64 {
			out = extend(out, 64)
		}
		for out = out[:n+64]; ends != 0; ends &= ends - 1 {
			i := at + bits.TrailingZeros64(ends)
			rule := c.folded[b.trace[i-1]&^quiet+ruleColumn]
			out[n] = Token{start, from + i, int(rule>>1) - 1}
			n, start = n+int((rule|keep)&1), from+i
		}
		out = out[:n]
	}
	return out, start
}
