package machine

import (
	"slices"

	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/rope"
)

// An effect is what a move appends: n bits in lo and hi, or if n is longCode the
// rope numbered lo, or in a parser of groups the n marks from index lo on.
// The two halves keep a move at 16 bytes on every processor.
type effect struct {
	n      int32
	lo, hi uint32
}

const longCode = -1

func (e effect) word() uint64 { return uint64(e.lo) | uint64(e.hi)<<32 }

// effects holds what does not fit in an effect.
type effects struct {
	codes []rope.Rope
	marks []int32
	raw   []int32 // scratch
}

func (e *effects) reset() {
	clear(e.codes)
	e.codes, e.marks = e.codes[:0], e.marks[:0]
}

func (e *effects) size() int { return 256*len(e.codes) + 4*len(e.marks) }

func (e *effects) marksOf(f effect) []int32 { return e.marks[f.lo:][:f.n] }

// move reads a path: the parent's number, and then what was appended to it.
func (c *parseCache) move(path bitcode.Bits) move {
	r := rope.Rope(path)
	m := move{parent: int32(r.FirstMark())}
	switch {
	case c.output != bitCode:
		from := len(c.marks)
		c.raw = r.AppendMarks(c.raw[:0], c.output == lastRounds)
		for _, mark := range c.raw[1:] {
			c.marks = c.translate(c.marks, mark)
		}
		m.n, m.lo = int32(len(c.marks)-from), uint32(from)
	case r.Len() <= 64:
		word := r.Word()
		m.effect = effect{int32(r.Len()), uint32(word), uint32(word >> 32)}
	default:
		m.n, m.lo = longCode, uint32(len(c.codes))
		c.codes = append(c.codes, r)
	}
	return m
}

func (c *parseCache) sameMove(a, b move) bool {
	if c.output == bitCode {
		return a == b
	}
	return a.parent == b.parent && slices.Equal(c.marksOf(a.effect), c.marksOf(b.effect))
}
