// Package locate gives the lines and columns of a text to the tokens that lie in it, which many
// goroutines may share. Most questions take no lock, and a short text needs no memory of its own.
package locate

import (
	"sync"
	"sync/atomic"

	"github.com/bitlex/bitlex/internal/scan/core"
)

// A Locator counts the lines and columns of one text, only as far as it is asked. Set its fields
// before the first question.
type Locator struct {
	Text string
	Base int // Base is the offset of Text in the input.
	// First is the position from which to count. Any text before that is never asked about.
	First   core.Position
	Measure core.Measure

	stretch atomic.Uint64         // In a short text, this packs the stretch of the last question.
	page    atomic.Pointer[page]  // In a long text, it spares most questions the lock of index.
	index   atomic.Pointer[index] // It is made when a long text is first asked about.
}

// shortBytes is the length up to which a text is counted again for a question that goes back.
const shortBytes = 2 << 10

// An index answers any question about a long text.
type index struct {
	sync.Mutex
	lines core.Lines
	last  int // This is the offset of the last question, or the end of the last page.
	// inOrder counts the last questions that each came soon after the one before.
	inOrder int
}

// Inherit gives l what another has counted, whose text is a prefix of l's.
func (l *Locator) Inherit(other *Locator) {
	l.stretch.Store(other.stretch.Load())
	l.index.Store(other.sharedIndex())
}

// At returns the position of an offset in the input.
func (l *Locator) At(offset int) core.Position {
	if page := l.page.Load(); page != nil {
		if p, ok := page.at(offset); ok {
			return p
		}
	}
	text := l.Text[l.First.Offset-l.Base:]
	if len(text) > shortBytes {
		return l.atInLong(text, offset)
	}
	// Counting starts from the zero position, so that each number fits in its part of the word.
	i := offset - l.First.Offset
	s := unpack(l.stretch.Load())
	p, ok := s.At(i)
	if !ok {
		if i < s.Start.Offset {
			s = core.Stretch{}
		}
		p = s.MoveTo(text[s.Start.Offset:], i, l.Measure)
		l.stretch.Store(pack(s))
	}
	if p.Line == 0 {
		p.Column += l.First.Column
	}
	return core.Position{Offset: offset, Line: l.First.Line + p.Line, Column: p.Column}
}

func pack(s core.Stretch) uint64 {
	return uint64(s.Start.Offset) | uint64(s.Start.Line)<<16 | uint64(s.Start.Column)<<32 | uint64(s.Bytes)<<48
}

func unpack(word uint64) core.Stretch {
	start := core.Position{Offset: int(uint16(word)), Line: int(uint16(word >> 16)), Column: int(uint16(word >> 32))}
	return core.Stretch{Start: start, Bytes: int(word >> 48)}
}

// inOrderForPage is how many questions in a row show that a page would pay.
const inOrderForPage = 8

// atInLong asks the index. If questions come in order, it also makes a new page, as other
// goroutines may still be reading the old.
func (l *Locator) atInLong(text string, offset int) core.Position {
	x := l.sharedIndex()
	x.Lock()
	defer x.Unlock()
	i := offset - l.First.Offset
	p := x.lines.At(text, i)
	if old := l.page.Load(); old != nil && old.covers(offset) {
		return p
	}
	x.inOrder++
	if offset < x.last || offset-x.last > pageBytes/4 {
		x.inOrder = 0
	}
	x.last = offset
	if x.inOrder >= inOrderForPage && len(text)-i >= chunkBytes && core.CharStart(text, i) == i {
		fresh := newPage(text[i:], p, l.Measure)
		l.page.Store(fresh)
		x.last = fresh.end()
		if last, ok := fresh.at(x.last - 1); ok {
			x.lines.Skip(last)
		}
	}
	return p
}

func (l *Locator) sharedIndex() *index {
	if l.index.Load() == nil {
		x := new(index)
		x.lines.Reset(l.First, l.Measure)
		l.index.CompareAndSwap(nil, x)
	}
	return l.index.Load()
}
