// Package batch finds many tokens in one pass, where that needs no backing up. It
// knows of a rule only what follows its token.
package batch

import (
	"slices"
	"sync/atomic"
	"unsafe"

	"github.com/bitlex/bitlex/internal/engine/recognise"
	"github.com/bitlex/bitlex/internal/engine/tune"
	"github.com/bitlex/bitlex/lexer/internal/common"
	"github.com/bitlex/bitlex/syntax"
)

// A Rule says what follows a token with its tag.
type Rule struct {
	Next    recognise.Start // of the next token
	Last    bool            // that is not known, so the token ends its batch
	Skip    bool            // the token is wanted only if all are
	Context bool            // the last character of a match is given back
	Unless  syntax.Set      // what may not follow it
	Stalls  bool            // ending the token takes more than a table can do
}

// A Finder finds batches with its Cursor, which must be open. It serves one goroutine.
type Finder struct {
	recognise.Cursor
	Rules    []Rule // by tag
	Settings *tune.Settings
	Contexts bool // some rule is a Context
	All      bool // the tokens of Skip rules are wanted too
	walker   walker
}

// A walk finds at most so many tokens, and leaves longer ones to a Pass, which skips loops.
const walkTokens, walkBytes = 64, 1 << 10

// Tokens adds to q those that maximal munch finds in text, as far as that needs no
// backing up. Whole says that the input ends with text.
func (c *Finder) Tokens(q *common.Queue, s recognise.Start, before syntax.Side, text string, whole bool) {
	from := q.Pos
	if q.Stalled = true; from == len(text) || !c.Settings.On(tune.Batches) {
		return
	}
	class, width := c.Alphabet.First(text[from:])
	first := c.live(c.StartState(s, before), class)
	if first == 0 {
		return
	}
	size := min(len(text)-from, maxBlock)
	if c.Settings.On(tune.Lanes) && (min(size, q.Ahead.Bytes()) > maxBlock/3 || c.Settings.Eager && q.Ahead.Bytes() > 16) {
		c.scanBlock(q, first, text, size)
	} else {
		c.walk(q, first, text, from+width, whole)
	}
	c.Earn(q.Pos - from)
}

// walk is the loop for short stretches. It goes on from state row at offset i.
func (c *Finder) walk(q *common.Queue, row uint32, text string, i int, whole bool) {
	w, part := &c.walker, text[:min(len(text), i+walkBytes)]
	w.n, w.want, w.entry, w.i = 0, q.Ahead.Tokens(walkTokens), row, i
	for {
		if w.run(unsafe.Pointer(unsafe.SliceData(c.Notes())), &c.Alphabet.ByteClass, part); w.n == w.want {
			q.Stalled = false
			break
		}
		column, width := endColumn, 0
		if w.i < len(part) {
			column, width = c.Alphabet.First(text[w.i:])
		} else if w.i < len(text) || !whole {
			q.Stalled = w.n == 0
			break
		}
		row := w.entry & rowBits
		if w.entry = c.entry(row, uint32(column)); w.entry&ends != 0 {
			w.boundaries[w.n] = boundary{row + uint32(column), uint32(w.i)}
			w.n++
		}
		if w.i += width; w.entry&rowBits == 0 {
			q.Stalled = w.entry == stall
			break
		}
	}
	c.Meter().AddBytes(w.i - q.Pos)
	q.Tokens = slices.Grow(q.Tokens, w.n)
	out, n, start, outcomes, wanted := q.Tokens[:cap(q.Tokens)], len(q.Tokens), q.Pos, c.Notes()[c.Stride():], c.wanted()
	for _, b := range w.boundaries[:w.n] {
		outcome, end := outcomes.Load(b.cell), start+int(b.at-uint32(start))
		out[n] = common.Token{Start: start, End: end, Tag: tagOf(outcome)}
		n, start = n+int(-(outcome&wanted)>>31), end
	}
	q.Tokens, q.Pos = out[:n], start
}

type walker struct {
	n, want, i int
	entry      uint32
	boundaries [walkTokens]boundary
}

// A boundary is a cell that ends a token, and the low bits of its offset.
type boundary struct{ cell, at uint32 }

// run takes the steps that are known and go on. It writes each down, and moves on only past
// a boundary, so it has no branch to miss.
func (w *walker) run(notes unsafe.Pointer, classes *[256]uint16, text string) {
	n, want, row, i := w.n, w.want, w.entry&rowBits, w.i
	for ; uint(i) < uint(len(text)) && n < want; i++ {
		cell := row + uint32(classes[text[i]])
		entry := atomic.LoadUint32((*uint32)(unsafe.Add(notes, 4*uintptr(cell))))
		if entry&rowBits == 0 {
			break
		}
		w.boundaries[n&(walkTokens-1)] = boundary{cell, uint32(i)}
		n, row = n+int(entry>>31), entry&rowBits
	}
	w.n, w.entry, w.i = n, row, i
}
