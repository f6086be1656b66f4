package parse

import (
	"iter"

	"github.com/bitlex/bitlex/internal/engine/flat"
	"github.com/bitlex/bitlex/internal/term"
)

// A move leads from a parent thread, and appends bits or marks. It has three forms:
//
//	parent, n, lo, hi            n bits
//	parent, n, ahead, 0          the n marks that lie so far ahead of it
//	parent, ^input, origin, edge raw: a flat.Move
type move [moveWords]int32

const moveWords = 4

func (m *move) parent() int32 { return m[0] }
func (m *move) size() int32   { return m[1] }
func (m *move) raw() bool     { return m[1] < 0 }
func (m *move) word() uint64  { return uint64(uint32(m[2])) | uint64(uint32(m[3]))<<32 }

// codes yields what a raw move appends.
func (m *machine) codes(mv *move) iter.Seq[*flat.Code] {
	return m.frames.Codes(flat.Move{Origin: mv[2], Edge: mv[3]}, term.Input(^mv[1]))
}

// A place is where a move lies, as [cache.Cursor.Record] takes it. That of a record is
// that of its accepting move.
type place int32

// of returns the place of a new thread's move in a record.
func (record place) of(thread int32) place {
	if record < 0 {
		return record - place(moveWords*(1+thread))
	}
	return record + place(moveWords*(1+thread))
}

func (c *pass) move(at place) *move { return (*move)(c.Record(int32(at))) }

// marks returns the marks of a move. They last until the next call.
func (c *pass) marks(at place) []int32 {
	words := c.Record(int32(at))
	if m := (*move)(words); !m.raw() {
		return words[m[2]:][:m.size()]
	}
	return c.rawMarks((*move)(words))
}

func (c *pass) rawMarks(m *move) []int32 {
	c.spelled = c.spelled[:0]
	for code := range c.Machine().(*machine).codes(m) {
		c.spelled = append(c.spelled, code.Marks...)
	}
	return c.spelled
}
