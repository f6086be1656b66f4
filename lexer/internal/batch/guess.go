package batch

import (
	"slices"
	"sync/atomic"
	"unsafe"

	"github.com/bitlex/bitlex/internal/cache"
	"github.com/bitlex/bitlex/internal/simd"
	"github.com/bitlex/bitlex/lexer/internal/common"
)

// One scan waits for each load before it can start the next. So a block is cut into
// segments that are scanned at once, all but the first from a guess. The trace has a
// stall where each of those starts, and Finder.repair goes on from there until it
// meets the guess: a wrong one costs only time.
const (
	streams = 8
	segment = 1024 + 64 // not a power of two, which would crowd a few sets of the processor's cache
)

// scanBlock is the loop for long stretches. It reads size bytes, of which the first leads to row.
func (c *Finder) scanBlock(q *common.Queue, row uint32, text string, size int) {
	c.Count(size)
	b := c.load(text[q.Pos:], size)
	defer blocks.Put(b)
	b.guess(unsafe.Pointer(unsafe.SliceData(c.Notes())), row)
	b.trace[0], b.trace[size] = row, stall
	n, at := 0, 1
	for goesOn := true; goesOn; goesOn = at < size && c.repair(b, at, size) {
		found, stop := simd.Signs(b.ends[n:], b.trace[:], at)
		n, at = n+found, stop
	}
	from := q.Pos
	if n > 0 {
		q.Tokens = slices.Grow(q.Tokens, n)
		outcomes := unsafe.Pointer(&c.Notes()[c.Stride()])
		q.Tokens = q.Tokens[:len(q.Tokens)+b.collect(&q.Tokens[:cap(q.Tokens)][len(q.Tokens)], b.ends[:n], outcomes, c.wanted(), from)]
		q.Pos += int(b.ends[n-1])
	}
	q.Stalled = at < size || n == 0
}

// repair replaces the trace from offset i by the true one, until the two meet. It
// reports whether that got anywhere.
func (c *Finder) repair(b *block, i, size int) bool {
	from, notes := i, c.Notes()
	for entry := b.trace[i-1]; i < size; i++ {
		q, column := entry&rowBits, b.columns[b.codes[i]]/4
		if entry = uint32(notes.Cell(q + column)); entry&rowBits == 0 {
			if entry, notes = c.entry(q, column), c.Notes(); entry&rowBits == 0 {
				b.trace[i] = stall
				break
			}
		}
		if b.trace[i] == entry {
			break
		}
		b.trace[i] = entry
	}
	return i > from
}

// collect writes down each token, and moves on only past one that is wanted. Out has room
// for all. Inlined, it would run out of registers.
//
//go:noinline
func (b *block) collect(out *common.Token, ends []uint16, outcomes unsafe.Pointer, wanted uint32, origin int) int {
	n, start := uintptr(0), origin
	for _, at := range ends {
		before := *(*uint32)(unsafe.Add(unsafe.Pointer(&b.trace), 4*uintptr(at)-4))
		code := *(*byte)(unsafe.Add(unsafe.Pointer(&b.codes), at))
		outcome := atomic.LoadUint32((*uint32)(unsafe.Add(outcomes, 4*before+b.columns[code])))
		end := origin + int(at)
		*(*common.Token)(unsafe.Add(unsafe.Pointer(out), n*unsafe.Sizeof(*out))) = common.Token{Start: start, End: end, Tag: int(outcome >> tagShift)}
		n, start = n+uintptr(-(outcome&wanted)>>31), end
	}
	return int(n)
}

// guess fills the whole trace, given its first entry. After a stall a scan is in row
// 0, the lost state.
func (b *block) guess(folded unsafe.Pointer, first uint32) {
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
	if entry == q && c.live(q, int(c.Alphabet.ByteClass['\n'])) != q {
		c.Note(class, c.Notes().Cell(class), cache.Cell(entry))
	} else if entry&ends != 0 {
		c.Note(class, stall, cache.Cell(entry))
	}
}
