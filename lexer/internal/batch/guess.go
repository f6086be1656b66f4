package batch

import (
	"sync/atomic"
	"unsafe"

	"github.com/bitlex/bitlex/internal/cache"
)

// One scan waits for each load before it can start the next. So a block is cut into
// segments that are scanned at once, all but the first from a guess. The trace has a
// stall where each of those starts, and Finder.repair goes on from there until it
// meets the guess: a wrong one costs only time.
const (
	streams = 8
	segment = 1024 + 64 // not a power of two, which would crowd a few sets of the processor's cache
)

// guess fills the whole trace, given its first entry. After a stall a scan is in row
// 0, the lost state.
func (c *Finder) guess(first uint32) {
	b, folded := c.block, unsafe.Pointer(unsafe.SliceData(c.Notes()))
	var e1, e2, e3, e4, e5, e6, e7 uint32
	for i := 1; i < segment; i++ {
		first = b.step(folded, first, i)
		e1 = b.step(folded, e1, i+segment)
		e2 = b.step(folded, e2, i+2*segment)
		e3 = b.step(folded, e3, i+3*segment)
		e4 = b.step(folded, e4, i+4*segment)
		e5 = b.step(folded, e5, i+5*segment)
		e6 = b.step(folded, e6, i+6*segment)
		e7 = b.step(folded, e7, i+7*segment)
	}
	for k := range streams {
		b.trace[k*segment] = stall
	}
}

// step needs no bounds check: an entry holds a row, and any code has a column. Scaling
// the entry drops its top bits.
func (b *block) step(folded unsafe.Pointer, entry uint32, i int) uint32 {
	entry = atomic.LoadUint32((*uint32)(unsafe.Add(folded, uintptr(4*entry+b.columns[b.codes[i]]))))
	b.trace[i] = entry
	return entry
}

// teachLost offers a new entry of row q to the lost state. What stalls is most often
// the inside of a string or a comment, so it prefers a state that loops, if that state
// ends with the line and so cannot mislead for long. Else it starts a token.
func (c *Finder) teachLost(q, class, entry uint32) {
	if entry == q|quiet && c.live(q, int(c.Alphabet.ByteClass['\n'])) != q {
		c.Note(class, c.Notes().Cell(class), cache.Cell(entry))
	} else if entry&endsSkipped != 0 {
		c.Note(class, stall, cache.Cell(entry))
	}
}
