package parse

import (
	"slices"

	"github.com/bitlex/bitlex/internal/base/rope"
	"github.com/bitlex/bitlex/internal/engine/cache"
)

// A past is what a thread has collected. Threads share it up to where they parted.
type past struct {
	bits    rope.Rope // for a bit code: all of them
	offsets []int     // for last rounds: all of them
}

// A stretch is a part of the log over which some threads have one ancestor.
type stretch struct {
	from, to int
	thread   int32 // that ancestor, at the later end
	older    int32 // the stretch before; unused if from is 0
}

// settle empties the log into the pasts of the threads of state q, so that
// nothing refers to the cache any more.
func (c *pass) settle(q cache.StateID) {
	var best *past
	if c.best.at != noMatch {
		best = c.collect(c.winner())
		c.best.logged = settled
	}
	threads := c.threads(c.Key(q)).Len()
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
	c.DropUncachedRecords()
}

// stretches follows all threads back at once, and joins those that meet. The
// first stretches are the threads' own, and each comes before its older one.
func (c *pass) stretches(threads int) []stretch {
	type track struct{ thread, stretch int32 }
	all, tracks := make([]stretch, threads), make([]track, threads)
	for i := range int32(threads) {
		all[i], tracks[i] = stretch{to: len(c.log), thread: i}, track{i, i}
	}
	for at := len(c.log) - 1; at > 0 && len(tracks) > 1; at-- {
		kept := tracks[:0]
		for _, t := range tracks {
			parent := c.move(c.log[at].place.of(t.thread)).parent()
			if int(parent) >= len(c.owners) {
				c.owners = append(c.owners, make([]int32, parent+1)...)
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

// collect returns older followed by the moves in c.picked.
func (c *pass) collect(older *past) *past {
	switch {
	case len(c.picked) == 0:
		return older
	case c.output == bitCode:
		return &past{bits: c.bits(older)}
	}
	return &past{offsets: c.lastRounds(make([]int, c.slots), older)}
}
