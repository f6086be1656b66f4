package flat

import (
	"sync"
	"sync/atomic"

	"github.com/bitlex/bitlex/annotated"
	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/base/shared"
	"github.com/bitlex/bitlex/internal/model/term"
)

// A Choice says which of the ways to match wins.
type Choice uint8

// The choices.
const (
	POSIX         Choice = iota // Each part, from the left, is as long as it can be.
	Greedy                      // This is Perl's choice: the first way that backtracking finds.
	GreedyLongest               // The longest match wins, and then Perl's way to match that.
)

// Options say how [Frames] derive.
type Options struct {
	Choice   Choice
	Alphabet *term.Alphabet
	// Encode keeps what is wanted of the bits and tags on a path. If it is nil, nothing is kept.
	Encode func(path bitcode.Bits) Code
	// Alike lets classes that a head cannot tell apart share one head derivative.
	Alike bool
}

// Frames numbers the frames of a pattern, and keeps their head derivatives. Goroutines may share it.
type Frames struct {
	Options
	Inputs term.Inputs // Inputs numbers those that have answers.

	frames shared.List[*frame]
	edges  shared.List[*edge]
	end    *frame        // With this frame, nothing is left to match.
	accept edge          // This edge leaves end, and appends nothing.
	bytes  *atomic.Int64 // All that is allocated is added to this.

	mu       sync.Mutex // It guards the fields below, and adding to the lists or to a frame's derivatives.
	byKey    map[key]*frame
	narrowed map[narrowKey]*annotated.Expr // See [Frames.narrow].
	drafts   []edge                        // This is the scratch of edgesOf.
}

// A frame is an expression that is still to match, and the frame after it.
type frame struct {
	id, depth int32
	expr      *annotated.Expr
	after     *frame

	// The frames of a family differ only in how many optional iterations they have left, as those
	// of a{0,5} and a{0,3} do. One with more covers one with fewer.
	family     int32 // This is the ID of the family's first member.
	iterations int32 // So many optional iterations are left of expr.
	counted    bool  // The frame, or one after it, has optional iterations.

	derivatives shared.Map[*headDerivative] // These are by input, masked.
	inputMask   int32                       // It is 0 if the head is a tag, whose derivative is the same for all inputs.
	latestInput term.Input                  // The last derivative by a character that asked nothing was for this input.
}

// A key finds a frame in Frames.byKey.
type key struct {
	hash  uint64
	after int32
	kind  keyKind
}

type keyKind int32

const (
	byShape  keyKind = iota // The hash is of the frame's expression, and after is a frame's ID.
	byFamily                // After is a family instead, and the key finds the first of a family.
	byBody                  // As byFamily, but the hash is of the body of optional iterations.
)

// These are the bytes of a frame and of an edge, with their places in lists and maps.
const frameBytes, edgeBytes = 176, 112

// RootBytesPerNode is about what the expression given to [Frames.Thread] takes for each node of its pattern.
const RootBytesPerNode = 128

// usualFrames spares a small pattern the first few growths of its map.
const usualFrames = 24

// New returns empty Frames, which add the bytes that they allocate to a counter.
func New(opts Options, bytes *atomic.Int64) *Frames {
	fs := &Frames{Options: opts, end: &frame{depth: 1}, bytes: bytes, byKey: make(map[key]*frame, usualFrames)}
	fs.Inputs.Alphabet, fs.Inputs.Bytes = opts.Alphabet, bytes
	fs.accept.from = fs.end
	fs.frames.Add(fs.end)
	return fs
}

// Thread returns the ID of the frame that matches a and then ends. A must have no bits at its root.
func (fs *Frames) Thread(a *annotated.Expr) int32 {
	fs.mu.Lock()
	defer fs.mu.Unlock()
	return fs.frame(a, fs.end).id
}

// Adopt takes a state of other Frames, and renames its frames in place as those of fs.
func (fs *Frames) Adopt(from *Frames, q State) {
	fs.mu.Lock()
	defer fs.mu.Unlock()
	for thread := range int32(q.Len()) {
		foreign := from.frames.At(q.frame(thread))
		q.setFrame(thread, fs.adopt(foreign).id)
	}
}

func (fs *Frames) adopt(foreign *frame) *frame {
	if foreign.after == nil {
		return fs.end
	}
	return fs.frame(foreign.expr, fs.adopt(foreign.after))
}

// frame returns the one frame that matches a and then after. A may be nil, for the empty text.
func (fs *Frames) frame(a *annotated.Expr, after *frame) *frame {
	if a == nil || a.Op() == annotated.ONE {
		return after
	}
	f, free := fs.find(a, key{a.Hash(), after.id, byShape})
	if f != nil {
		return f
	}
	f = &frame{id: fs.frames.Len(), depth: after.depth + 1, expr: a.WithBits(bitcode.Bits{}), after: after}
	fs.byKey[free] = f
	if head, _ := split(a); head.Op() != annotated.MARK {
		f.inputMask = ^0
	}
	fs.joinFamily(f, a)
	fs.frames.Add(f)
	fs.bytes.Add(int64(frameBytes + f.expr.Weight()))
	return f
}

// joinFamily finds the family of a new frame of the expression a.
func (fs *Frames) joinFamily(f *frame, a *annotated.Expr) {
	f.family = f.id
	f.counted = f.after.counted
	kind := byFamily
	body, least, most := a.Repeat()
	if a.Op() == annotated.STAR && term.Optional(least, most, body.Nullable()) {
		f.counted = true
		f.iterations = int32(most)
		a, kind = body, byBody
	}
	if !f.counted {
		return
	}
	first, free := fs.find(a, key{a.Hash(), f.after.family, kind})
	if first == nil {
		fs.byKey[free] = f
	} else {
		f.family = first.family
	}
}

// find returns the frame that a key names for a, or else nil and the key to put it under.
// Expressions whose hashes collide take the following hashes in turn.
func (fs *Frames) find(a *annotated.Expr, k key) (_ *frame, free key) {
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

// covers reports whether f matches all that g does. They must be of one family.
func (f *frame) covers(g *frame) bool {
	for ; f != g; f, g = f.after, g.after {
		if f.iterations < g.iterations {
			return false
		}
	}
	return true
}
