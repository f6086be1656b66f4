package flat

import (
	"cmp"
	"slices"

	"github.com/bitlex/bitlex/internal/model/term"
)

// A Step is the result of [Frames.Step], and its scratch. It serves one goroutine.
type Step struct {
	Next   State
	Moves  []Move // There is one for each thread of Next.
	Accept Move   // This is the best way for a match to end before the character, if there is one.
	// Wanted is a look that the input has no answer to. If it is set, the rest is void.
	Wanted *term.Look

	// shared is the depth that the next new thread will share with the last: the least depth that
	// the step has gone up to since it added that one.
	shared  int32
	waiting []waiter          // These stand at open nodes, from the root down. The first is a blank.
	later   []*headDerivative // The later edges of these wait for the end of the current thread.

	// A frame's stamp equals now if the thing has happened in this step. So nothing need be
	// cleared between steps.
	now    uint32
	stamps []stamps // These are by frame.
}

// A source is the old thread for which a frame is derived.
type source struct{ parent, origin int32 }

// A waiter is the first thread that has reached a node which is still open.
type waiter struct {
	frame, depth int32
	source
}

// stamps say in which step each of three things last happened to a frame.
type stamps struct {
	derived      uint32 // It was derived.
	met          uint32 // It was offered as a new thread.
	family       uint32 // A member of its family became a new thread.
	latestMember int32  // That was this frame.
}

// spareStamps is how many frames past the one at hand get stamps when those grow.
const spareStamps = 64

func (s *Step) stampsOf(frame int32) *stamps {
	if int(frame) >= len(s.stamps) {
		s.stamps = append(s.stamps, make([]stamps, frame+spareStamps)...)
	}
	return &s.stamps[frame]
}

func (s *Step) reset() {
	s.now++
	if s.now == 0 { // The count has wrapped around, so old stamps could seem new.
		clear(s.stamps)
		s.now = 1
	}
	s.Next = s.Next[:0]
	s.Moves = s.Moves[:0]
	s.Accept.Parent = None
	s.Wanted = nil
	s.shared = 0
	s.waiting = append(s.waiting[:0], waiter{})
}

// Step derives q by an input, as the package comment describes. Once a match accepts, those that
// began later are dropped.
func (fs *Frames) Step(s *Step, q State, in term.Input) {
	s.reset()
	for thread := range int32(q.Len()) {
		own := source{thread, q.frame(thread)}
		sharedDepth := q.sharedWithNext(thread)
		accepted := fs.climb(s, own, sharedDepth, in)
		if accepted && fs.Choice != GreedyLongest {
			s.dropLater()
			return
		}
		if len(s.later) > 0 {
			fs.addLater(s, own)
		}
		if accepted {
			return
		}
		s.shared = min(s.shared, sharedDepth)
	}
}

// climb derives a thread, and then each node above it that is deeper than sharedDepth, as those close
// here. It reports whether it has reached the end, and so set s.Accept.
func (fs *Frames) climb(s *Step, from source, sharedDepth int32, in term.Input) (accepted bool) {
	f := fs.frames.At(from.origin)
	for f.depth > sharedDepth {
		if s.deepestWaiter() == f.depth {
			from = s.popWaiter().source // That thread came here first.
		}
		if f == fs.end {
			s.Accept = Move{from.parent, from.origin, None}
			return true
		}
		if fs.deriveFrame(s, f, from, in) {
			f = f.after
			continue
		}
		// This thread goes no further, but one that waits higher up may have its node closed.
		if s.deepestWaiter() <= sharedDepth {
			return false
		}
		w := s.popWaiter()
		f, from = fs.frames.At(w.frame), w.source
	}
	if s.deepestWaiter() < f.depth {
		s.waiting = append(s.waiting, waiter{f.id, f.depth, from})
	}
	return false
}

// deepestWaiter returns the depth of the deepest node at which a thread waits, or 0.
func (s *Step) deepestWaiter() int32 { return s.waiting[len(s.waiting)-1].depth }

func (s *Step) popWaiter() waiter {
	w := s.waiting[len(s.waiting)-1]
	s.waiting = s.waiting[:len(s.waiting)-1]
	return w
}

// deriveFrame adds the threads that the expression of f leads to, and reports whether that
// expression can be empty. A sequence is derived a head at a time, for as long as those can be empty.
func (fs *Frames) deriveFrame(s *Step, f *frame, from source, in term.Input) (nullable bool) {
	for after := f.after; f != after; {
		stamps := s.stampsOf(f.id)
		if stamps.derived == s.now {
			return false // A better thread has been this way, and has gone as far as there is to go.
		}
		stamps.derived = s.now
		d := f.known(in)
		if d == nil || d.wanted != nil {
			d = fs.derivative(f, in)
			s.Wanted = cmp.Or(s.Wanted, d.wanted)
		}
		for i := range d.edges {
			e := &d.edges[i]
			s.shared = min(s.shared, e.shared)
			if s.isNew(e) && (!e.counted || !fs.isCovered(s, e.to)) {
				s.add(e, from)
			}
		}
		if len(d.later) > 0 {
			s.later = append(s.later, d)
		}
		if d.next == nil {
			return false
		}
		f = d.next
	}
	return true
}

// addLater adds the threads that a backtracker would try last. It comes back to the latest first.
func (fs *Frames) addLater(s *Step, from source) {
	for _, d := range slices.Backward(s.later) {
		for i := range d.later {
			e := &d.later[i]
			if s.isNew(e) && (!e.counted || !fs.isCovered(s, e.to)) {
				s.shared = min(s.shared, e.shared)
				s.add(e, from)
			}
		}
	}
	s.dropLater()
}

// dropLater also clears the pointers, which would keep a wiped cache alive.
func (s *Step) dropLater() {
	clear(s.later)
	s.later = s.later[:0]
}

// isNew reports whether the step has not met the thread of e before, and notes that it now has.
func (s *Step) isNew(e *edge) bool {
	stamps := s.stampsOf(e.thread)
	isNew := stamps.met != s.now
	stamps.met = s.now
	return isNew
}

// isCovered reports whether the last new thread of f's family matches all that f does, so that f
// could never win. If not, it notes f as that last one.
func (fs *Frames) isCovered(s *Step, f *frame) bool {
	stamps := s.stampsOf(f.family)
	if stamps.family == s.now && fs.frames.At(stamps.latestMember).covers(f) {
		return true
	}
	stamps.family = s.now
	stamps.latestMember = f.id
	return false
}

// add makes the thread of e the next of the new state.
func (s *Step) add(e *edge, from source) {
	s.Next = s.Next.with(e.thread, s.shared)
	s.Moves = append(s.Moves, Move{from.parent, from.origin, e.id})
	s.shared = e.depth
}
