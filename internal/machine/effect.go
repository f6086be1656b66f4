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

// marksOf returns the marks of an effect that is not long.
func (e *effects) marksOf(f effect) []int32 { return e.marks[f.lo:][:f.n] }

// appendMarks appends the marks of a path, after its first, which names the parent.
func (c *parseCache) appendMarks(marks []int32, path rope.Rope) []int32 {
	c.raw = path.AppendMarks(c.raw[:0], c.output == lastRounds)
	for _, mark := range c.raw[1:] {
		marks = c.translate(marks, mark)
	}
	return marks
}

// move reads a path: the parent's number, and then what was appended to it.
func (c *parseCache) move(path bitcode.Bits) move {
	r := rope.Rope(path)
	m := move{parent: int32(r.FirstMark())}
	switch {
	case r.Len() > 64 && c.output != lastRounds:
		// It may be a million empty rounds, so it is spelled out only if it wins.
		m.n, m.lo = longCode, uint32(len(c.codes))
		c.codes = append(c.codes, r)
	case c.output == bitCode:
		word := r.Word()
		m.effect = effect{int32(r.Len()), uint32(word), uint32(word >> 32)}
	default:
		from := len(c.marks)
		c.marks = c.appendMarks(c.marks, r)
		m.n, m.lo = int32(len(c.marks)-from), uint32(from)
	}
	return m
}

func (c *parseCache) sameMove(a, b move) bool {
	if c.output == bitCode || a.n == longCode || b.n == longCode {
		return a == b
	}
	return a.parent == b.parent && slices.Equal(c.marksOf(a.effect), c.marksOf(b.effect))
}
