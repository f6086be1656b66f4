package machine

import (
	"slices"

	"github.com/bitlex/bitlex/internal/rope"
)

// maxLog is the most entries that are kept before they are settled.
const maxLog = 1 << 13

// A trail is the history of one parse: the log of recent steps, and before that
// what each thread alive at the start of the log had collected.
type trail struct {
	log    []entry
	pasts  []*past // by thread; empty while the log goes back to the start
	best   accepted
	picked []pick // scratch
	owners []int32
	met    []uint32
	round  uint32
}

// An entry is a step taken at an offset, or for a negative at, ^at times over.
type entry struct {
	edge uint32
	at   int
}

// A pick is the effect that one thread took from an entry.
type pick struct {
	effect
	at int
}

// A past is what a thread has collected. Threads share it up to where they parted.
type past struct {
	older  *past
	bits   rope.Rope // all of them
	events []event   // those since older
}

// An event is a mark at an offset.
type event struct {
	mark int32
	at   int
}

// accepted is the end of a match: the edge that accepts at an offset, after so
// many entries of the log, or once those are gone, the winner's whole past.
type accepted struct {
	edge       uint32
	at, logged int
}

const (
	noMatch = -1 // in accepted.at
	settled = -1 // in accepted.logged: the past is the last of trail.pasts
)

func (t *trail) begin() {
	t.log, t.pasts, t.best = t.log[:0], nil, accepted{at: noMatch}
}

func (t *trail) pastOf(thread int32) *past {
	if t.pasts == nil {
		return nil
	}
	return t.pasts[thread]
}

// trace is the second pass. It follows a thread back through log and returns its
// ancestor, having added its effects to c.picked, latest first.
func (c *parseCache) trace(log []entry, thread int32) int32 {
	moves, n := c.moves, len(c.picked)
	picked := slices.Grow(c.picked, len(log))[:n+len(log)]
	for i := len(log) - 1; i >= 0; i-- {
		m := &moves[log[i].edge+1+uint32(thread)]
		picked[n], thread = pick{m.effect, log[i].at}, m.parent
		if m.n != 0 {
			n++
		}
	}
	c.picked = picked[:n]
	return thread
}

// winner leaves the latest effects of the best match in c.picked, and returns
// what came before them.
func (c *parseCache) winner() *past {
	if c.picked = c.picked[:0]; c.best.logged == settled {
		return c.pasts[len(c.pasts)-1]
	}
	m := c.moves[c.best.edge]
	c.picked = append(c.picked, pick{m.effect, c.best.at})
	return c.pastOf(c.trace(c.log[:c.best.logged], m.parent))
}

// A stretch is a part of the log over which some threads have one ancestor.
type stretch struct {
	from, to int
	thread   int32 // that ancestor, at the later end
	older    int32 // the stretch before; unused if from is 0
}

// settle empties the log into the pasts of the threads of state q, so that
// nothing refers to the cache any more.
func (c *parseCache) settle(q uint32) {
	var best *past
	if c.best.at != noMatch {
		best = c.collect(c.winner())
		c.best.logged = settled
	}
	threads := c.threadCount(c.key(q)[1:])
	stretches := c.stretches(threads)
	pasts := make([]*past, len(stretches), len(stretches)+1)
	for i, s := range slices.Backward(stretches) {
		c.picked = c.picked[:0]
		if ancestor := c.trace(c.log[s.from:s.to], s.thread); s.from == 0 {
			pasts[i] = c.collect(c.pastOf(ancestor))
		} else {
			pasts[i] = c.collect(pasts[s.older])
		}
	}
	clear(pasts[threads:])
	c.log, c.pasts = c.log[:0], append(pasts[:threads], best)
}

// stretches follows all threads back at once, and joins those that meet. The
// first stretches are the threads' own, and each comes before its older one.
func (c *parseCache) stretches(threads int) []stretch {
	type track struct{ thread, stretch int32 }
	all, tracks := make([]stretch, threads), make([]track, threads)
	for i := range int32(threads) {
		all[i], tracks[i] = stretch{to: len(c.log), thread: i}, track{i, i}
	}
	for at := len(c.log) - 1; at > 0 && len(tracks) > 1; at-- {
		moves, kept := c.moves[c.log[at].edge+1:], tracks[:0]
		for _, t := range tracks {
			parent := moves[t.thread].parent
			if int(parent) >= len(c.owners) {
				c.owners = extend(c.owners, int(parent)+1-len(c.owners))
			}
			// The owners are a sparse set: stale ones fail this check.
			owner := c.owners[parent]
			if int(owner) >= len(kept) || kept[owner].thread != parent {
				c.owners[parent], kept = int32(len(kept)), append(kept, track{parent, t.stretch})
				continue
			}
			if first := kept[owner].stretch; all[first].to != at {
				kept[owner].stretch = int32(len(all))
				all[first].from, all[first].older = at, int32(len(all))
				all = append(all, stretch{to: at, thread: parent})
			}
			all[t.stretch].from, all[t.stretch].older = at, kept[owner].stretch
		}
		tracks = kept
	}
	return all
}

// collect returns older followed by the effects in c.picked.
func (c *parseCache) collect(older *past) *past {
	switch {
	case len(c.picked) == 0:
		return older
	case c.output == bitCode:
		return &past{bits: c.bits(older)}
	}
	p := &past{older: older}
	c.round++
	for _, k := range c.picked {
		var marks []int32
		if k.n == longCode {
			marks = c.appendMarks(nil, c.codes[k.lo])
		} else {
			marks = c.marksOf(k.effect)
		}
		for _, mark := range slices.Backward(marks) {
			if c.output == allRounds || c.isLatest(mark) {
				p.events = append(p.events, event{mark, k.at})
			}
		}
	}
	slices.Reverse(p.events)
	return p
}

// isLatest reports whether this round of collect meets a mark for the first
// time. A mark overwrites all that an earlier copy of it did.
func (c *parseCache) isLatest(mark int32) bool {
	if c.met == nil {
		c.met = make([]uint32, 3*len(c.groups))
	}
	met := &c.met[int(mark)+len(c.groups)]
	latest := *met != c.round
	*met = c.round
	return latest
}

// allEvents returns the events of p and all before it, in order.
func (p *past) allEvents() []event {
	if p == nil {
		return nil
	}
	var parts [][]event
	for ; p != nil; p = p.older {
		parts = append(parts, p.events)
	}
	slices.Reverse(parts)
	return slices.Concat(parts...)
}
