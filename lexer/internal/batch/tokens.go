// Package batch finds many tokens in one pass, where that needs no backing up. It
// knows of a rule only what follows its token.
package batch

import (
	"slices"
	"sync/atomic"
	"unsafe"

	"github.com/bitlex/bitlex/internal/recognise"
	"github.com/bitlex/bitlex/internal/tune"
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

// A Finder finds batches with its Runner, which must be open. It serves one goroutine.
type Finder struct {
	recognise.Runner
	Rules    []Rule // by tag
	Settings *tune.Settings
	Contexts bool // some rule is a Context
	All      bool // the tokens of Skip rules are wanted too
}

// A walk finds at most so many tokens, and leaves longer ones to a Run, which skips loops.
const walkTokens, walkBytes = 64, 1 << 10

// Tokens adds to q those that maximal munch finds in text, as far as that needs no
// backing up. Whole says that the input ends with text.
func (c *Finder) Tokens(q *common.Queue, s recognise.Start, before syntax.Side, text string, whole bool) {
	from := q.Pos
	if q.Stalled = true; from == len(text) || !c.Settings.On(tune.Batches) {
		return
	}
	class, width := c.Alphabet.First(text[from:])
	first := c.live(c.StartRow(s, before), class)
	if first == 0 {
		return
	}
	size := min(len(text)-from, maxBlock)
	if c.Settings.On(tune.Streams) && (min(size, q.Ahead.Bytes()) > maxBlock/3 || c.Settings.Eager) {
		c.scanBlock(q, first, text, size)
	} else {
		c.walk(q, first, text, from+width, whole)
	}
	c.Earn(q.Pos - from)
}

// walk is the loop for short stretches. It goes on from state row at offset i.
func (c *Finder) walk(q *common.Queue, row uint32, text string, i int, whole bool) {
	q.Tokens = slices.Grow(q.Tokens, walkTokens)
	w := walker{out: (*[walkTokens]common.Token)(q.Tokens[len(q.Tokens):cap(q.Tokens)]), want: q.Ahead.Tokens(walkTokens), wanted: c.wanted(), entry: row, start: q.Pos, i: i}
	part := text[:min(len(text), i+walkBytes)]
	for {
		if w.run(unsafe.Pointer(unsafe.SliceData(c.Notes())), uintptr(c.Stride()), &c.Alphabet.ByteClass, part); w.n == w.want {
			q.Stalled = false
			break
		}
		column, width := endColumn, 0
		if w.i < len(part) {
			column, width = c.Alphabet.First(text[w.i:])
		} else if w.i < len(text) || !whole {
			q.Stalled = w.start == q.Pos
			break
		}
		cell := w.entry&rowBits + uint32(column)
		if w.entry = c.entry(w.entry&rowBits, uint32(column)); w.entry&ends != 0 {
			outcome := uint32(c.Notes().Cell(cell + c.Stride()))
			if w.out[w.n], w.start = (common.Token{Start: w.start, End: w.i, Tag: tagOf(outcome)}), w.i; outcome&w.wanted != 0 {
				w.n++
			}
		}
		if w.i += width; w.entry&rowBits == 0 {
			q.Stalled = w.entry == stall
			break
		}
	}
	c.Count(w.i - q.Pos)
	q.Tokens, q.Pos = q.Tokens[:len(q.Tokens)+w.n], w.start
}

type walker struct {
	out           *[walkTokens]common.Token
	n, want       int
	entry, wanted uint32
	start, i      int
}

// run takes the steps that are known and go on. It writes a token down at each, and
// moves on only past one that is wanted, so it has no branch to miss.
func (w *walker) run(notes unsafe.Pointer, stride uintptr, classes *[256]uint16, text string) {
	out, n, entry, start, i := w.out, w.n, w.entry, w.start, w.i
	for ; uint(i) < uint(len(text)) && n < w.want; i++ {
		cell := unsafe.Add(unsafe.Add(notes, 4*uintptr(classes[text[i]])), 4*entry)
		next := atomic.LoadUint32((*uint32)(cell))
		if next&rowBits == 0 {
			break
		}
		outcome := atomic.LoadUint32((*uint32)(unsafe.Add(cell, 4*stride)))
		out[n&(walkTokens-1)] = common.Token{Start: start, End: i, Tag: tagOf(outcome)}
		n += int(-(outcome & w.wanted) >> 31)
		if entry = next; int32(next) < 0 {
			start = i
		}
	}
	w.n, w.entry, w.start, w.i = n, entry, start, i
}
