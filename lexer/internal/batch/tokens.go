// Package batch finds many tokens in one pass, where that needs no backing up. It
// knows of a rule only what follows its token.
package batch

import (
	"math/bits"
	"slices"
	"sync/atomic"
	"unsafe"

	"github.com/bitlex/bitlex/internal/cache"
	"github.com/bitlex/bitlex/internal/recognise"
	"github.com/bitlex/bitlex/internal/simd"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/internal/tune"
	"github.com/bitlex/bitlex/syntax"
)

// A Rule says what follows a token with its tag.
type Rule struct {
	Next  recognise.Start // of the next token
	Skip  bool
	Plain bool // the token is the whole match, and ending it does nothing else
}

// A Finder finds batches with a Runner. It serves one goroutine.
type Finder struct {
	*recognise.Runner
	Rules    []Rule // by tag
	Settings *tune.Settings
	block    *block
}

// A Token is a match and its tag.
type Token struct{ Start, End, Tag int }

// The folded table lies in the notes of the cache. It has its rows, with "end this
// token and start the next" folded in, so that one loop runs through many
// tokens. An entry is the next row, under two bits that say what ends before the
// character. Whatever else may happen is a stall, and left to a Run.
const (
	stall       = 0
	endsSkipped = 1 << 30
	quiet       = 2 << 30 // nothing does
	endsKept    = 3 << 30
	rowBits     = 1<<30 - 1

	// The columns of the classes that stand for no character have other uses.
	stallColumn = term.WideClass
	stayColumn  = term.EdgeClass // for a character's later bytes
	ruleColumn  = term.CutClass  // holds 1 + the tag that ends here
)

// Tokens appends the tokens that maximal munch finds in the size bytes of text
// from offset from, as far as that needs no backing up. It returns where the
// first token that it did not finish starts.
func (c *Finder) Tokens(out []Token, s recognise.Start, before syntax.Side, text string, from, size int, skipped bool) ([]Token, int) {
	if size = min(size, MaxBlock, len(text)-from); size < 2 || !c.Settings.On(tune.Batches) {
		return out, from
	}
	class, _ := c.Alphabet.First(text[from:])
	first := c.live(c.StartRow(s, before), class)
	if first == 0 {
		return out, from
	}
	c.Count(size)
	b := c.load(text[from:], size)
	defer c.unload()
	if c.Settings.On(tune.Streams) && (size > MaxBlock/4 || c.Settings.Eager) {
		c.guess(first | quiet)
	} else {
		clear(b.trace[:size])
	}
	b.trace[0] = first | quiet
	out, next := c.boundaries(out, from, size, skipped)
	c.Earn(next - from)
	return out, next
}

// live returns the state that q leads to on a class, or 0 if none is known.
func (c *Finder) live(q cache.Row, class int) cache.Row { return c.Peek(q, class).Cell.Row() }

// fold computes an entry of the folded table.
func (c *Finder) fold(q, class uint32) uint32 {
	if class == stallColumn {
		return stall
	}
	e := cache.Edge{Cell: cache.Cell(q)}
	if class != stayColumn {
		e = c.Peek(q, int(class))
	}
	entry := e.Cell.Row() | quiet
	if e.Cell.Row() == 0 {
		if e.Cell&cache.Accepts == 0 || !c.Rules[e.Label].Plain {
			return stall
		}
		rule := c.Rules[e.Label]
		// With assertions, which rule a state ends may depend on the class.
		if entry = c.live(c.StartRow(rule.Next, c.Side(q)), int(class)); entry == 0 || !c.Note(q+ruleColumn, 0, cache.Cell(e.Label+1)) {
			return stall
		}
		if entry |= endsSkipped; !rule.Skip {
			entry |= endsKept
		}
	}
	c.Note(q+class, stall, cache.Cell(entry))
	if class != stayColumn {
		c.teachLost(q, class, entry)
	}
	return entry
}

// repair replaces the trace from offset i by the true one, until the two meet. It
// returns the offset of a stall, or else size.
func (c *Finder) repair(i, size int) int {
	b, folded := c.block, c.Notes()
	for entry := b.trace[i-1]; i < size; i++ {
		q, class := entry&rowBits, b.columns[b.codes[i]]/4
		if entry = uint32(folded.Cell(q + class)); entry == stall {
			if entry, folded = c.fold(q, class), c.Notes(); entry == stall {
				return i
			}
		}
		if b.trace[i] == entry {
			break
		}
		b.trace[i] = entry
	}
	return size
}

// boundaries reads the tokens off the first size entries of the trace, and repairs
// it wherever it has a stall.
func (c *Finder) boundaries(out []Token, from, size int, skipped bool) ([]Token, int) {
	b, start := c.block, from
	for at := 1; at < size; {
		kept, ends := simd.TopBits((*[64]uint32)(b.trace[at:]))
		n := min(bits.TrailingZeros64(^(kept | ends)), size-at)
		if ends &= 1<<uint(n) - 1; skipped {
			kept = ends
		}
		if ends != 0 {
			if cap(out)-len(out) < 64 {
				out = slices.Grow(out, 64)
			}
			more := (*[64]Token)(out[len(out) : len(out)+64])
			out = out[:len(out)+collect(more, (*[64]uint32)(b.trace[at-1:]), &c.Notes()[ruleColumn], from+at, ends, kept&ends)]
			if more[0].Start < from+at {
				more[0].Start = start
			}
			start = from + at + bits.Len64(ends) - 1
		}
		if at += n; n < 64 && at < size {
			size = c.repair(at, size)
		}
	}
	return out, start
}

// collect writes the tokens that end at the bits of kept, given the entry before each.
// A start before origin is left open. No address that it stores to depends on a load,
// so no load has to wait for one; and inlined, it would run out of registers.
//
//go:noinline
func collect(out *[64]Token, before *[64]uint32, rules *int32, origin int, ends, kept uint64) (n int) {
	for ends <<= 1; kept != 0; kept, n = kept&(kept-1), n+1 {
		i := bits.TrailingZeros64(kept)
		rule := atomic.LoadInt32((*int32)(unsafe.Add(unsafe.Pointer(rules), uintptr(4*before[i&63]))))
		out[n&63] = Token{origin + bits.Len64(ends&(kept^(kept-1))|1) - 2, origin + i, int(rule) - 1}
	}
	return n
}
