package parse

import (
	"slices"

	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/base/rope"
)

// Folding the log
//
// The log grows with the text, and its entries point into the cache, which may be wiped. So when
// it is long, or a wipe is due, it is folded: each live thread is traced back, its path is stored
// as a history, and the log starts again empty. The invariant is that a history holds the whole
// path of its thread up to the start of the log, and refers to nothing in the cache.
//
// To trace each thread alone would read the log once for each. But going backward, threads soon
// meet in a common ancestor, and from there on their paths are one. So the log is cut into the
// segments of a tree, and each segment is traced once. If two threads have one parent at entry 90
// of a log of 100, there are three segments:
//
//	0 ------------ 90 ---- 100  thread 0
//	                 \---- 100  thread 1

// A history is a path, up to the start of the log. Nil is the empty path. It never changes, so
// threads can share it.
type history struct {
	bits    rope.Rope // For the output bitCode, these are all the bits.
	offsets []int     // For the output lastRounds, these are what all the tags have led to.
}

// historyOf returns the history of a thread of the state at the start of the log.
func (c *pass) historyOf(thread int32) *history {
	if c.histories == nil {
		return nil
	}
	return c.histories[thread]
}

// extend returns older followed by the moves in c.picked.
func (c *pass) extend(older *history) *history {
	if len(c.picked) == 0 {
		return older
	}
	if c.automaton.output == bitCode {
		return &history{bits: c.bits(older)}
	}
	offsets := make([]int, c.automaton.slots)
	c.fillOffsets(offsets, older)
	return &history{offsets: offsets}
}

// fold empties the log into the histories of the best match and of the threads of state q.
func (c *pass) fold(q cache.StateID) {
	var best *history
	if c.best.at != noMatch {
		best = c.extend(c.traceBest())
		c.best.logged = folded
	}
	threads := c.automaton.threads(c.cursor.Key(q)).Len()
	segments := c.segments(threads)
	histories := make([]*history, len(segments), len(segments)+1)
	for i, s := range slices.Backward(segments) {
		c.picked = c.picked[:0]
		ancestor := c.trace(c.log[s.from:s.to], s.thread)
		if s.from == 0 {
			histories[i] = c.extend(c.historyOf(ancestor))
		} else {
			histories[i] = c.extend(histories[s.older])
		}
	}
	clear(histories[threads:])
	c.histories = append(histories[:threads], best)
	c.log = c.log[:0]
	c.cursor.DropUncachedRecords()
}

// A segment is a part of the log over which some live threads have the same ancestors.
type segment struct {
	from, to int   // These are its bounds in the log.
	thread   int32 // This is the ancestor at its later end.
	older    int32 // This is the index of the segment before it, unless from is 0.
}

// follow makes s begin at an entry of the log, after an older segment.
func (s *segment) follow(older int32, at int) {
	s.from = at
	s.older = older
}

// A track is a thread that is being followed backward, and the segment that it is in.
type track struct{ thread, segment int32 }

// segments follows all threads back at once, and joins those that meet. The first segments are
// the threads' own, in order, and each segment comes before its older one.
func (c *pass) segments(threads int) []segment {
	all := make([]segment, threads)
	tracks := make([]track, threads)
	for i := range int32(threads) {
		all[i] = segment{to: len(c.log), thread: i}
		tracks[i] = track{thread: i, segment: i}
	}
	for at := len(c.log) - 1; at > 0 && len(tracks) > 1; at-- {
		parents := tracks[:0]
		for _, t := range tracks {
			parent := c.move(c.log[at].place.of(t.thread)).parent()
			met := c.findTrack(parents, parent)
			if met == nil {
				c.trackOf[parent] = int32(len(parents))
				parents = append(parents, track{thread: parent, segment: t.segment})
				continue
			}
			if all[met.segment].to != at {
				// These are the first two children to meet here, so the parent needs a segment.
				joint := int32(len(all))
				all = append(all, segment{to: at, thread: parent})
				all[met.segment].follow(joint, at)
				met.segment = joint
			}
			all[t.segment].follow(met.segment, at)
		}
		tracks = parents
	}
	return all
}

// findTrack returns the track of a thread, or nil. It leaves room for the thread in c.trackOf.
// That is a sparse set: it is never cleared, as an old index fails the check against tracks.
func (c *pass) findTrack(tracks []track, thread int32) *track {
	if int(thread) >= len(c.trackOf) {
		c.trackOf = append(c.trackOf, make([]int32, thread+1)...)
	}
	i := int(c.trackOf[thread])
	if i < len(tracks) && tracks[i].thread == thread {
		return &tracks[i]
	}
	return nil
}
