package flat

import (
	"slices"

	"github.com/bitlex/bitlex/annotated"
	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/rope"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/simp"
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

const fragmentBytes = 96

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
	if annotated.Nullable(head, at) {
		if fr.next, fr.empty = f.after, fs.Encode(annotated.Bmkeps(head, at)); tail != nil {
			fr.next = fs.frame(tail, f.after)
		}
		fs.bytes.Add(int64(fr.empty.size()))
	}
	if class >= term.FirstClass {
		a := annotated.Derivative(head, ab.Sample[class], at)
		if tail != nil && a.Op() != annotated.ZERO {
			a = annotated.Seq(bitcode.Bits{}, a, tail)
		}
		fr.edges, f.latest = fs.edgesOf(simp.Simp(a), f), in
	}
	return f.fragments.Put(int32(in), fr)
}

func split(a *annotated.Expr) (head, tail *annotated.Expr) {
	if a.Op() == annotated.SEQ {
		return a.Parts()
	}
	return a, nil
}

// edgesOf returns the threads of a, a derivative that takes the place of f.
func (fs *Frames) edgesOf(a *annotated.Expr, f *frame) []edge {
	fs.flatten(a, f.after, f.after.depth, bitcode.Bits{})
	edges := slices.Clone(fs.drafts)
	clear(fs.drafts)
	fs.drafts = fs.drafts[:0]
	for i := range edges {
		e := &edges[i]
		e.from, e.id, e.thread, e.depth, e.counted = f, fs.edges.Len(), e.to.id, e.to.depth, e.to.counted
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
		fs.drafts = append(fs.drafts, edge{shared: shared, to: fs.frame(a, after), code: fs.Encode(path)})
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
