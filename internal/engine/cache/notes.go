package cache

import "sync/atomic"

// Notes returns two words for each cell, one in the same place and one a stride on, in
// which a client may remember what it has derived from the table. Row 0, which is no
// state, has them too. They start as 0, and must be read atomically.
func (c *Cursor) Notes() Words { return c.Words[2*c.table.stride:] }

// Note sets the note at a Row plus a class, if it is old, and reports whether it is
// now new. Rows that the note names must be known to c.
func (c *Cursor) Note(at Row, old, new Cell) bool {
	t := c.table
	t.mu.Lock()
	defer t.mu.Unlock()
	c.Words = *t.words.Load()
	return atomic.CompareAndSwapInt32(&c.Notes()[at], int32(old), int32(new)) || c.Notes().Cell(at) == new
}
