package cache

import "sync/atomic"

// Notes returns words in which a client may remember what it has derived from the table, if the
// automaton's [Layout] has them. Each transition has two: one at its own index, and one a stride
// further on. ID 0, which is no state, has them too. They start as 0, and must be read with
// [Words.Load].
func (c *Cursor) Notes() Words { return c.Words[2*c.table.stride:] }

// SwapNote sets the note at an index to new if it is old, and reports whether it is now new. Any
// state that the note names must be known to c.
func (c *Cursor) SwapNote(at Index, old, new uint32) bool {
	t := c.table
	t.mu.Lock() // The table must not be copied meanwhile, or the note would be lost.
	defer t.mu.Unlock()
	c.Words = t.current()
	notes := c.Notes()
	return atomic.CompareAndSwapInt32(&notes[at], int32(old), int32(new)) || notes.Load(at) == new
}
