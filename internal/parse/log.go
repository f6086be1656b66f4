package parse

import "slices"

// An entry is a step in the log, or a move that has been picked from one.
type entry struct {
	place place // This is where the record or the move lies.
	// at is the offset of the step's character. If it is negative, the entry stands for the same
	// step ^at times over. Only bit codes have such entries, as they need no offsets.
	at int
}

// repeated returns the entry for a step that is taken n times over.
func repeated(record place, n int) entry { return entry{place: record, at: ^n} }

// times returns the number of steps that e stands for.
func (e entry) times() int { return max(^e.at, 1) }

// A matchEnd is a place where the pattern accepts.
type matchEnd struct {
	record place // This is the record of the step that accepts.
	at     int   // This is the offset, or noMatch.
	logged int   // This is how many entries of the log came before, or folded.
}

const (
	noMatch = -1
	// folded says that those entries are gone. The whole path of the match is then the last of
	// pass.histories, after those of the threads.
	folded = -1
)

// trace is the backward pass. It follows a thread from the end of a log to its start, and returns
// the ancestor there. It adds to c.picked each move on the way that may append something.
func (c *pass) trace(log []entry, thread int32) int32 {
	words := c.cursor.Words
	n := len(c.picked)
	picked := slices.Grow(c.picked, len(log))[:n+len(log)]
	for i := len(log) - 1; i >= 0; i-- {
		record := log[i].place
		var at place
		var m *move
		if record.cached() {
			// This is what the other branch does, less its tests and its loads from c.
			at = record + moveOffset(thread)
			m = (*move)(words[at : at+moveWords])
		} else {
			at = record.of(thread)
			m = c.move(at)
		}
		thread = m.parent()
		if m.mayAppend() {
			picked[n] = entry{place: at, at: log[i].at}
			n++
		}
	}
	c.picked = picked[:n]
	return thread
}

// traceBest leaves the logged moves of the best match in c.picked, and returns the history that
// comes before them.
func (c *pass) traceBest() *history {
	c.picked = c.picked[:0]
	if c.best.logged == folded {
		return c.histories[len(c.histories)-1]
	}
	c.picked = append(c.picked, entry{place: c.best.record, at: c.best.at})
	winner := c.move(c.best.record).parent()
	ancestor := c.trace(c.log[:c.best.logged], winner)
	return c.historyOf(ancestor)
}
