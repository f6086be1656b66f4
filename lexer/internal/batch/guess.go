package batch

import (
	"slices"
	"unsafe"

	"github.com/bitlex/bitlex/internal/base/simd"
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
	c.Meter().AddBytes(size)
	b := c.load(text[q.Pos:], size)
	defer blocks.Put(b)
	guess(b, unsafe.Pointer(unsafe.SliceData(c.Notes())), row)
	for k := range streams {
		b.trace[k*segment] = stall
	}
	b.trace[0], b.trace[size] = row, stall
	n, at := 0, 1
	for goesOn := true; goesOn; goesOn = at < size && c.repair(b, at, size) {
		found, stop := simd.Signs(b.ends[1+n:], b.trace[:], at)
		n, at = n+found, stop
	}
	// Where a store's address depends on a load, processors that guard against speculation make
	// later loads wait. So the tokens that are kept are picked by a vector pass of their own.
	lookUp(b, unsafe.Pointer(&c.Notes()[c.Stride()]), n)
	numbers := everyNumber()[:n]
	if b.outcomes[n] = 0; !c.All {
		kept, _ := simd.Signs(b.kept[:], b.outcomes[:], 0)
		numbers = b.kept[:kept]
	}
	had := len(q.Tokens)
	q.Tokens = slices.Grow(q.Tokens, len(numbers))[:had+len(numbers)]
	b.collect(q.Tokens[had:], numbers, q.Pos)
	q.Pos, q.Stalled = q.Pos+int(b.ends[n]), at < size || n == 0
}

// repair replaces the trace from offset i by the true one, until the two meet. It
// reports whether that got anywhere.
func (c *Finder) repair(b *block, i, size int) bool {
	from, notes := i, c.Notes()
	for entry := b.trace[i-1]; i < size; i++ {
		q, column := entry&rowBits, b.columns[b.codes[i]]/4
		if entry = notes.Load(q + column); entry&rowBits == 0 {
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

// teachLost offers a new entry of row q to the lost state. What stalls is most often
// the inside of a string or a comment, so it prefers a state that loops, if that state
// ends with the line and so cannot mislead for long. Else it starts a token.
func (c *Finder) teachLost(q, class, entry uint32) {
	if entry == q && c.live(q, int(c.Alphabet.ByteClass['\n'])) != q {
		c.SwapNote(class, c.Notes().Load(class), entry)
	} else if entry&ends != 0 {
		c.SwapNote(class, stall, entry)
	}
}
