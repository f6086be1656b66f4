package flat

import (
	"iter"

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

	derived, met, families term.Stamps
	last                   []int32 // by family: the frame of its last thread
	pending                []Move  // by depth: the first thread that has reached the open node
	low                    int32   // the least depth since the last thread of Next
}

// Step derives q by an input. Once a match accepts, those that began later are dropped.
//
// (r·s)\c is (r\c)·s and then, if r is nullable, s\c from the first nullable thread of
// r. So a frame is derived when its node closes.
func (fs *Frames) Step(s *Step, q State, in term.Input) {
	s.Next, s.Moves, s.Accept, s.low = s.Next[:0], s.Moves[:0], Move{Parent: None}, 0
	s.derived.Clear()
	s.met.Clear()
	s.families.Clear()
	for i := 0; i < len(q) && s.Accept.Parent == None; i += 2 {
		f, keep := fs.frames.At(q[i]), int32(0)
		if i+3 < len(q) {
			keep = ^q[i+3]
		}
		for int(f.depth) >= len(s.pending) {
			s.pending = append(s.pending, Move{Parent: None})
		}
		s.reach(f, Move{Parent: int32(i / 2), Origin: f.id})
		for ; f != nil && f.depth > keep; f = f.after {
			if m := s.pending[f.depth]; m.Parent != None {
				s.pending[f.depth].Parent = None
				fs.close(s, f, m, in)
			}
		}
		s.low = min(s.low, keep)
	}
}

func (s *Step) reach(f *frame, m Move) {
	if s.pending[f.depth].Parent == None {
		s.pending[f.depth] = m
	}
}

// close derives f for the first thread that reached its node. A frame that this step
// has derived before could only repeat threads.
func (fs *Frames) close(s *Step, f *frame, m Move, in term.Input) {
	if f == fs.end {
		s.Accept = Move{m.Parent, m.Origin, None}
		return
	}
	for s.derived.Add(f.id) {
		fr := fs.fragment(f, in)
		for i := range fr.edges {
			e := &fr.edges[i]
			if s.low = min(s.low, e.shared); s.met.Add(e.to.id) && (!e.to.counted || !fs.covered(s, e.to)) {
				s.Next, s.low = append(s.Next, e.to.id, ^s.low), e.to.depth
				s.Moves = append(s.Moves, Move{m.Parent, m.Origin, e.id})
			}
		}
		if fr.next == f.after {
			s.reach(f.after, m)
		}
		if fr.next == nil || fr.next == f.after {
			return
		}
		f = fr.next
	}
}

// covered is the pruning of counters: see simp.Prune.
func (fs *Frames) covered(s *Step, f *frame) bool {
	if int(f.family) >= len(s.last) {
		s.last = append(s.last, make([]int32, f.family+1)...)
	}
	if !s.families.Add(f.family) && fs.frames.At(s.last[f.family]).covers(f) {
		return true
	}
	s.last[f.family] = f.id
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
