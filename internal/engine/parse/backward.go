package parse

import "slices"

// A trail is the history of one parse: the log of recent steps, and before that
// what each thread alive at the start of the log had collected.
type trail struct {
	log   []entry
	pasts []*past // by thread; nil while the log goes back to the start
	best  accepted

	// Scratch.
	picked  []entry // the moves of one thread, latest first
	spelled []int32
	owners  []int32
}

// An entry is a record, or a move of it, taken at an offset; or for a negative at,
// ^at times over.
type entry struct {
	place place
	at    int
}

// accepted is the end of a match: the record that accepts at an offset, after so
// many entries of the log, or once those are gone, the winner's whole past.
type accepted struct {
	record     place
	at, logged int
}

const (
	noMatch = -1 // in accepted.at
	settled = -1 // in accepted.logged: the past is the last of trail.pasts
)

func (t *trail) pastOf(thread int32) *past {
	if t.pasts == nil {
		return nil
	}
	return t.pasts[thread]
}

// trace is the second pass. It follows a thread back through log and returns its
// ancestor, having added to c.picked its moves that may append something.
func (c *pass) trace(log []entry, thread int32) int32 {
	words, n := c.Words, len(c.picked)
	picked := slices.Grow(c.picked, len(log))[:n+len(log)]
	for i := len(log) - 1; i >= 0; i-- {
		var m *move
		at := log[i].place + place(moveWords*(1+thread))
		if log[i].place >= 0 {
			m = (*move)(words[at : at+moveWords])
		} else {
			at = log[i].place.of(thread)
			m = c.move(at)
		}
		if thread = m.parent(); m.size() != 0 {
			picked[n] = entry{at, log[i].at}
			n++
		}
	}
	c.picked = picked[:n]
	return thread
}

// winner leaves the latest moves of the best match in c.picked, and returns
// what came before them.
func (c *pass) winner() *past {
	if c.picked = c.picked[:0]; c.best.logged == settled {
		return c.pasts[len(c.pasts)-1]
	}
	c.picked = append(c.picked, entry{c.best.record, c.best.at})
	return c.pastOf(c.trace(c.log[:c.best.logged], c.move(c.best.record).parent()))
}
