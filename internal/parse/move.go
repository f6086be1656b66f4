package parse

import (
	"iter"

	"github.com/bitlex/bitlex/internal/automata/flat"
	"github.com/bitlex/bitlex/internal/base/rope"
	"github.com/bitlex/bitlex/internal/model/term"
)

// A move leads from a parent thread to a new one, and appends bits or tags to the path. It lies
// in the words of a record, in one of three forms:
//
//	parent, n, low, high          It appends the n bits that low and high hold.
//	parent, n, ahead, 0           It appends the n tags that lie so many words ahead of it.
//	parent, ^input, origin, edge  It is raw: the frames must be asked what it appends.
//
// The first two are spelled out. That is done only in a step that is cached, and for a short path.
type move [moveWords]int32

const moveWords = 4

func bitsMove(parent int32, bits rope.Rope) move {
	word := bits.Word()
	return move{parent, int32(bits.Len()), int32(word), int32(word >> 32)}
}

func tagsMove(parent int32, n, ahead int) move { return move{parent, int32(n), int32(ahead), 0} }

// appendRawMove appends the words of a raw move to a record.
func appendRawMove(record []int32, mv flat.Move, in term.Input) []int32 {
	return append(record, mv.Parent, ^int32(in), mv.Origin, mv.Edge)
}

func (m *move) parent() int32   { return m[0] }
func (m *move) raw() bool       { return m[1] < 0 }
func (m *move) mayAppend() bool { return m[1] != 0 }

// These three read a move that is spelled out.

func (m *move) size() int32      { return m[1] }
func (m *move) bits() uint64     { return uint64(uint32(m[2])) | uint64(uint32(m[3]))<<32 }
func (m *move) tagsAhead() int32 { return m[2] }

// codes yields what a raw move appends.
func (m *machine) codes(mv *move) iter.Seq[*flat.Code] {
	return m.frames.Codes(flat.Move{Origin: mv[2], Edge: mv[3]}, term.Input(^mv[1]))
}

// A place is where a move lies, as [cache.Cursor.Record] takes it. The place of a record is that
// of its first move, which is the one that accepts.
type place int32

// cached reports whether p is an index in the cache's words. If not, it is the complement of an
// index in the cursor's scratch.
func (p place) cached() bool { return p >= 0 }

// moveOffset returns how far into a record the move of a new thread lies.
func moveOffset(thread int32) place { return place(moveWords * (1 + thread)) }

// of returns the place of a new thread's move in the record at p.
func (p place) of(thread int32) place {
	if p.cached() {
		return p + moveOffset(thread)
	}
	return p - moveOffset(thread)
}

func (c *pass) move(at place) *move { return (*move)(c.cursor.Record(int32(at))) }

// tags returns the tags of a move. They last until the next call.
func (c *pass) tags(at place) []tag {
	words := c.cursor.Record(int32(at))
	m := (*move)(words)
	if m.raw() {
		return c.rawTags(m)
	}
	return words[m.tagsAhead():][:m.size()]
}

func (c *pass) rawTags(m *move) []tag {
	c.tagScratch = c.tagScratch[:0]
	for code := range c.machine().codes(m) {
		c.tagScratch = append(c.tagScratch, code.Tags...)
	}
	return c.tagScratch
}
