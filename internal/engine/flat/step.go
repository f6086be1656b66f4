package flat

import (
	"iter"
	"slices"

	"github.com/bitlex/bitlex/internal/term"
)

// A State has two numbers for each thread: its frame, and the complement of the depth
// that it shares with the thread before. Threads of matches that began at different
// places share nothing, and the earlier comes first.
type State []int32

// Len returns the number of threads.
func (q State) Len() int { return len(q) / 2 }

// Begin returns q with a last thread that begins a match.
func (q State) Begin(thread int32) State { return append(q, thread, ^0) }

// A Move says how a thread came about: from its parent, the thread of that number in
// the old state, through the empty matches of some frames and then an edge.
type Move struct {
	Parent, Origin int32 // Origin is the parent's frame
	Edge           int32
}

// None is the Parent of a move that is not there, and the Edge of one that accepts.
const None = -1

// A Step is the result of [Frames.Step], and its scratch. It serves one goroutine.
type Step struct {
	Next   State
	Moves  []Move // of the threads of Next
	Accept Move   // if the text may end before the character

	now     uint32
	stamps  []stamps    // by frame
	later   []*fragment // whose later edges wait for the end of the thread
	pending []arrival   // at the nodes that are open, from the root down
}

// stamps say in which step a frame was last derived, was last a thread, and last had a
// thread in its family.
type stamps struct {
	derived, met, family uint32
	last                 int32 // that thread
}

// An arrival is the first thread that has reached a node.
type arrival struct{ frame, depth, parent, origin int32 }

func (s *Step) stampsOf(frame int32) *stamps {
	if int(frame) >= len(s.stamps) {
		s.stamps = append(s.stamps, make([]stamps, frame+64)...)
	}
	return &s.stamps[frame]
}

// Step derives q by an input. Once a match accepts, those that began later are dropped.
//
// (r·s)\c is (r\c)·s and then, if r is nullable, s\c from the first nullable thread of
// r. So a frame is derived when its node closes, for the first thread that reached it.
// A frame that the step has derived before could only repeat threads.
func (fs *Frames) Step(s *Step, q State, in term.Input) {
	if s.now++; s.now == 0 {
		clear(s.stamps)
		s.now = 1
	}
	s.Next = s.Next[:0]
	s.Moves = s.Moves[:0]
	s.pending = s.pending[:0]
	s.pending = append(s.pending, arrival{})
	s.Accept.Parent = None
	low := int32(0) // the least depth since the last thread of Next
	for i := 0; i < len(q); i += 2 {
		f, parent, origin, keep := fs.frames.At(q[i]), int32(i/2), q[i], int32(0)
		if i+3 < len(q) {
			keep = ^q[i+3]
		}
		for {
			if first := &s.pending[len(s.pending)-1]; first.depth > keep && (f == nil || first.depth == f.depth) {
				f, parent, origin = fs.frames.At(first.frame), first.parent, first.origin
				s.pending = s.pending[:len(s.pending)-1]
			} else if f == nil {
				break
			} else if f.depth <= keep {
				if first.depth < f.depth {
					s.pending = append(s.pending, arrival{f.id, f.depth, parent, origin})
				}
				break
			}
			if f.after == nil {
				if s.Accept = (Move{parent, origin, None}); fs.Choice == GreedyLongest {
					fs.takeLater(s, int32(i/2), q[i], low)
				}
				s.later = slices.Delete(s.later, 0, len(s.later))
				return
			}
			for after := f.after; f != after && f != nil; {
				at := s.stampsOf(f.id)
				if at.derived == s.now {
					f = nil
					break
				}
				at.derived = s.now
				fr := f.known(in)
				if fr == nil {
					fr = fs.derive(f, in)
				}
				for k := range fr.edges {
					e := &fr.edges[k]
					if low = min(low, e.shared); s.meet(e) && (!e.counted || !fs.covered(s, e.to)) {
						low = s.take(e, parent, origin, low)
					}
				}
				if f = fr.next; len(fr.later) > 0 {
					s.later = append(s.later, fr)
				}
			}
		}
		if len(s.later) > 0 {
			low = fs.takeLater(s, int32(i/2), q[i], low)
		}
		low = min(low, keep)
	}
}

// takeLater adds the threads that a backtracker would try last, and returns the new low.
func (fs *Frames) takeLater(s *Step, parent, origin, low int32) int32 {
	for _, fr := range slices.Backward(s.later) {
		for k := range fr.later {
			if e := &fr.later[k]; s.meet(e) && (!e.counted || !fs.covered(s, e.to)) {
				low = s.take(e, parent, origin, min(low, e.shared))
			}
		}
	}
	s.later = slices.Delete(s.later, 0, len(s.later))
	return low
}

// meet reports whether the thread of e is new to the step.
func (s *Step) meet(e *edge) bool {
	at := s.stampsOf(e.thread)
	was := at.met
	at.met = s.now
	return was != s.now
}

// take adds the thread of e, and returns its depth.
func (s *Step) take(e *edge, parent, origin, shared int32) int32 {
	s.Next = append(s.Next, e.thread, ^shared)
	s.Moves = append(s.Moves, Move{parent, origin, e.id})
	return e.depth
}

// covered is the pruning of counters: see simp.Prune.
func (fs *Frames) covered(s *Step, f *frame) bool {
	at := s.stampsOf(f.family)
	if at.family == s.now && fs.frames.At(at.last).covers(f) {
		return true
	}
	at.family, at.last = s.now, f.id
	return false
}

// Codes yields, piece by piece, what a move on an input appends to its parent's path.
func (fs *Frames) Codes(m Move, in term.Input) iter.Seq[*Code] {
	return func(yield func(*Code) bool) {
		e := &fs.accept
		if m.Edge != None {
			e = fs.edges.At(m.Edge)
		}
		for f := fs.frames.At(m.Origin); f != e.from; {
			fr := fs.fragment(f, in)
			if f = fr.next; !yield(&fr.empty) {
				return
			}
		}
		yield(&e.code)
	}
}
