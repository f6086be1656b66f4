package flat

import (
	"iter"

	"github.com/bitlex/bitlex/internal/model/term"
)

// A State is a list of threads, best first. It has two numbers for each: the ID of its frame, and
// the complement of the depth that it shares with the thread before. That second number is thus
// negative, and a client that only looks for frames can tell the two apart.
//
// Threads of matches that began at different places share nothing, and the earlier comes first.
type State []int32

// Len returns the number of threads.
func (q State) Len() int { return len(q) / 2 }

// Begin returns q with a last thread that begins a match.
func (q State) Begin(thread int32) State { return q.with(thread, 0) }

func (q State) with(frame, shared int32) State { return append(q, frame, ^shared) }

func (q State) frame(thread int32) int32 { return q[2*thread] }

func (q State) setFrame(thread, frame int32) { q[2*thread] = frame }

// sharedWithNext returns the depth of the deepest node that a thread shares with the next, or 0.
func (q State) sharedWithNext(thread int32) int32 {
	at := 2*int(thread+1) + 1
	if at >= len(q) {
		return 0
	}
	return ^q[at]
}

// A Move says how a new thread came about: from an old one, through the empty matches of some
// frames, and then along an edge.
type Move struct {
	Parent int32 // Parent is the old thread's place in its state.
	Origin int32 // Origin is the ID of that thread's frame.
	Edge   int32 // Edge is the ID of the edge.
}

// None is the Parent of a move that is not there, and the Edge of one that accepts.
const None = -1

// Codes yields, piece by piece, what a move on an input appends to its parent's path.
func (fs *Frames) Codes(m Move, in term.Input) iter.Seq[*Code] {
	return func(yield func(*Code) bool) {
		e := &fs.accept
		if m.Edge != None {
			e = fs.edges.At(m.Edge)
		}
		for f := fs.frames.At(m.Origin); f != e.from; {
			d := fs.derivative(f, in)
			if !yield(&d.empty) {
				return
			}
			f = d.next
		}
		yield(&e.code)
	}
}
