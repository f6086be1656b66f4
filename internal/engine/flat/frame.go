// Package flat holds an annotated derivative as a list of threads, and its step. It
// knows no text, and remembers no state.
//
// A frame is an expression still to match, and the frame after it. A SEQ on the left
// spine of a derivative is a node of the frame of its right-hand side, and a leaf is
// a thread: the frame of all that is left after some character. A [State] is the
// threads in order, each with the depth of the deepest node that it shares with the
// one before. That is the whole tree, less its bits.
//
// A fragment is the derivative of one frame's expression by one input, in that same
// form. Packages annotated and simp make it, once. [Frames.Step] only joins fragments,
// and gives what Prune(Simp(Derivative(a))) does.
//
// Perl's choice is the same step with no node shared, so that each thread closes all of
// its frames at once. There a fragment says where its empty match stands in its order.
package flat

import (
	"sync"
	"sync/atomic"

	"github.com/bitlex/bitlex/annotated"
	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/base/shared"
	"github.com/bitlex/bitlex/internal/term"
)

// A Choice says which of the ways to match wins.
type Choice uint8

// The choices.
const (
	POSIX         Choice = iota
	Greedy               // Perl's: a thread that accepts drops those after it
	GreedyLongest        // the longest match, and Perl's way to match that
)

// Options say how [Frames] derive.
type Options struct {
	Choice   Choice
	Alphabet *term.Alphabet
	Encode   func(path bitcode.Bits) Code // keeps what is wanted of a path; nil keeps nothing
	Alike    bool                         // share a fragment between classes that it cannot tell apart
}

// Frames numbers the frames of a pattern, and keeps their fragments. Goroutines may
// share it.
type Frames struct {
	Options
	frames shared.List[*frame]
	edges  shared.List[*edge]
	end    *frame        // nothing is left to match
	accept edge          // leaves end, and appends nothing
	bytes  *atomic.Int64 // is told what is allocated

	mu     sync.Mutex // guards byKey, and adding to the lists and to fragments
	byKey  map[key]*frame
	drafts []edge // scratch
}

type frame struct {
	id, depth int32
	// The frames of a family differ only in how many optional rounds they have left.
	family    int32 // the id of its first member
	rounds    int32 // left of expr, if they are optional
	counted   bool  // it, or a frame after it, has optional rounds
	reads     int32 // a mask for the input: 0 if the head is a mark, which is the same for all
	latest    term.Input
	expr      *annotated.Expr
	after     *frame
	fragments shared.Map[fragment]
}

// A key finds a frame by its shape, or the first of a family.
type key struct {
	hash  uint64
	after int32
	kind  int32
}

const (
	byShape = iota
	byFamily
	byBody // of optional rounds
)

// The bytes of a frame and of an edge, with their places in lists and maps.
const frameBytes, edgeBytes = 176, 112

// New returns empty Frames, which add the bytes that they allocate to a counter.
func New(opts Options, bytes *atomic.Int64) *Frames {
	fs := &Frames{Options: opts, end: &frame{depth: 1}, bytes: bytes, byKey: make(map[key]*frame, 24)}
	fs.accept.from = fs.end
	fs.frames.Add(fs.end)
	return fs
}

// Thread returns the number of the frame that matches a, which has no bits at its
// root, and then ends.
func (fs *Frames) Thread(a *annotated.Expr) int32 {
	fs.mu.Lock()
	defer fs.mu.Unlock()
	return fs.frame(a, fs.end).id
}

// Adopt renames, in place, the frames of a state of from as those of fs.
func (fs *Frames) Adopt(from *Frames, q State) {
	fs.mu.Lock()
	defer fs.mu.Unlock()
	for ; len(q) > 0; q = q[2:] {
		q[0] = fs.adopt(from.frames.At(q[0])).id
	}
}

func (fs *Frames) adopt(f *frame) *frame {
	if f.after == nil {
		return fs.end
	}
	return fs.frame(f.expr, fs.adopt(f.after))
}

// frame returns the frame that matches a, if that is not nil, and then after.
func (fs *Frames) frame(a *annotated.Expr, after *frame) *frame {
	if a == nil || a.Op() == annotated.ONE {
		return after
	}
	f, k := fs.find(a, key{a.Hash(), after.id, byShape})
	if f != nil {
		return f
	}
	f = &frame{id: fs.frames.Len(), depth: after.depth + 1, counted: after.counted, expr: a.WithBits(bitcode.Bits{}), after: after}
	f.family, fs.byKey[k] = f.id, f
	if head, _ := split(a); head.Op() != annotated.MARK {
		f.reads = ^0
	}
	kind := int32(byFamily)
	if body, lo, hi := a.Repeat(); a.Op() == annotated.STAR && term.Optional(lo, hi, body.Nullable()) {
		a, kind, f.rounds, f.counted = body, byBody, int32(hi), true
	}
	if f.counted {
		if first, k := fs.find(a, key{a.Hash(), after.family, kind}); first != nil {
			f.family = first.id
		} else {
			fs.byKey[k] = f
		}
	}
	fs.frames.Add(f)
	fs.bytes.Add(int64(frameBytes + f.expr.Weight()))
	return f
}

// find returns the frame that a key names for a, or else the key to put it under.
func (fs *Frames) find(a *annotated.Expr, k key) (*frame, key) {
	for ; fs.byKey[k] != nil; k.hash++ {
		f := fs.byKey[k]
		b := f.expr
		if k.kind == byBody {
			b, _, _ = b.Repeat()
		}
		if annotated.SameShape(a, b) {
			return f, k
		}
	}
	return nil, k
}

// covers reports whether f matches all that g, of the same family, does.
func (f *frame) covers(g *frame) bool {
	for ; f != g; f, g = f.after, g.after {
		if f.rounds < g.rounds {
			return false
		}
	}
	return true
}
