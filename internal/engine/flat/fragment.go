package flat

import (
	"slices"

	"github.com/bitlex/bitlex/annotated"
	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/base/rope"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/simp"
	"github.com/bitlex/bitlex/syntax"
)

// A Code is what is kept of the bits and marks on a path.
type Code struct {
	Bits  rope.Rope
	Marks []int32
}

func (c *Code) size() int { return c.Bits.Size() + 4*cap(c.Marks) }

// A fragment is the derivative of the head of a frame: the first part of a SEQ, or
// else all of it. Taking in a nullable tail too would be quadratic on a?a?a?...
type fragment struct {
	edges []edge
	next  *frame // if the head can be empty here, what follows it
	empty Code   // of that empty match
	later []edge // in Perl's choice, those that come after all that next gives
}

// An edge is a thread of a fragment.
type edge struct {
	id, shared int32
	// Copies from the frame that it leads to, which spare a step that load.
	thread, depth int32
	counted       bool
	to, from      *frame
	code          Code
}

const fragmentBytes = 128

// known returns the fragment of f for an input, or nil.
func (f *frame) known(in term.Input) *fragment {
	return f.fragments.Get(int32(in) & f.reads)
}

func (fs *Frames) fragment(f *frame, in term.Input) *fragment {
	if fr := f.known(in); fr != nil {
		return fr
	}
	return fs.derive(f, in)
}

// derive is where the algorithm of packages annotated and simp is run. All else only
// remembers its results.
func (fs *Frames) derive(f *frame, in term.Input) *fragment {
	fs.mu.Lock()
	defer fs.mu.Unlock()
	if fr := f.known(in); fr != nil {
		return fr
	}
	in &= term.Input(f.reads)
	fs.bytes.Add(fragmentBytes)
	head, tail := split(f.expr)
	ab, at, class := fs.Alphabet, fs.Alphabet.Context(in), in.Class()
	if other := f.latest.Class(); fs.Alike && min(class, other) >= term.FirstClass && ab.Context(f.latest) == at &&
		annotated.Alike(head, ab.Sample[class], ab.Sample[other], at) {
		return f.fragments.Put(int32(in), *f.fragments.Get(int32(f.latest)))
	}
	var fr fragment
	if fs.Choice != POSIX {
		fr = fs.deriveGreedy(f, in)
	} else if fr = fs.passing(head, tail, f.after, bitcode.Bits{}, at); class >= term.FirstClass {
		fr.edges = fs.edgesOf(simp.Simp(followed(annotated.Derivative(head, ab.Sample[class], at), tail)), f, f.after)
	}
	if class >= term.FirstClass {
		f.latest = in
	}
	return f.fragments.Put(int32(in), fr)
}

func (fs *Frames) deriveGreedy(f *frame, in term.Input) fragment {
	c, at := fs.Alphabet.Sample[in.Class()], fs.Alphabet.Context(in)
	head, tail := split(f.expr)
	after, bits := f.after, bitcode.Bits{}
	if body, least, _ := head.Repeat(); head.Op() == annotated.STAR && least > 1 && c >= 0 && annotated.Nullable(body, at) {
		// If every required round has threads of its own, each gets a frame.
		if _, later := annotated.GreedyDerivative(body, c, at); later.Op() != annotated.ZERO || body.Nullable() != syntax.Everywhere {
			unrolled := head.Unroll()
			after, bits = fs.frame(tail, after), unrolled.Bits()
			head, tail = unrolled.Parts()
		}
	}
	fr := fs.passing(head, tail, after, bits, at)
	if c >= 0 {
		first, later := annotated.GreedyDerivative(head, c, at)
		fr.edges = fs.edgesOf(annotated.Fuse(bits, followed(first, tail)), f, after)
		fr.later = fs.edgesOf(annotated.Fuse(bits, followed(later, tail)), f, after)
	}
	return fr
}

// passing returns a fragment that has only the empty match of head, if there is one.
func (fs *Frames) passing(head, tail *annotated.Expr, after *frame, bits bitcode.Bits, at syntax.Context) (fr fragment) {
	if !annotated.Nullable(head, at) {
		return fr
	}
	if fr.next = fs.frame(tail, after); fs.Encode != nil {
		fr.empty = fs.Encode(bits.Append(annotated.Bmkeps(head, at)))
		fs.bytes.Add(int64(fr.empty.size()))
	}
	return fr
}

func followed(a, tail *annotated.Expr) *annotated.Expr {
	if tail == nil || a.Op() == annotated.ZERO {
		return a
	}
	return annotated.Seq(bitcode.Bits{}, a, tail)
}

func split(a *annotated.Expr) (head, tail *annotated.Expr) {
	if a.Op() == annotated.SEQ {
		return a.Parts()
	}
	return a, nil
}

// edgesOf returns the threads of a, a derivative of f that after follows.
func (fs *Frames) edgesOf(a *annotated.Expr, f, after *frame) []edge {
	fs.flatten(a, after, after.depth, bitcode.Bits{})
	edges := slices.Clone(fs.drafts)
	clear(fs.drafts)
	fs.drafts = fs.drafts[:0]
	for i := range edges {
		e := &edges[i]
		e.from, e.id, e.thread, e.depth, e.counted = f, fs.edges.Len(), e.to.id, e.to.depth, e.to.counted
		switch fs.Choice {
		case Greedy:
			e.shared = 0
		case GreedyLongest:
			e.shared = fs.end.depth // So a match accepts only after all its threads have stepped.
		}
		fs.edges.Add(e)
		fs.bytes.Add(int64(edgeBytes + e.code.size()))
	}
	return edges
}

// flatten drafts the threads of a, which after follows. Shared is for the first.
func (fs *Frames) flatten(a *annotated.Expr, after *frame, shared int32, path bitcode.Bits) {
	switch path = path.Append(a.Bits()); {
	case a.Op() == annotated.ZERO:
	case !a.Derived():
		e := edge{shared: shared, to: fs.frame(a, after)}
		if fs.Encode != nil {
			e.code = fs.Encode(path)
		}
		fs.drafts = append(fs.drafts, e)
	case a.Op() == annotated.SEQ:
		a1, a2 := a.Parts()
		fs.flatten(a1, fs.frame(a2, after), shared, path)
	default:
		for _, sub := range a.Alternatives() {
			fs.flatten(sub, after, shared, path)
			shared = after.depth
		}
	}
}
