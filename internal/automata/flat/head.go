package flat

import (
	"slices"

	"github.com/bitlex/bitlex/annotated"
	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/base/rope"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/simp"
	"github.com/bitlex/bitlex/syntax"
)

// A Code is what is kept of the bits and the tags on a path.
type Code struct {
	Bits rope.Rope
	Tags []int32
}

func (c *Code) size() int { return c.Bits.Size() + 4*cap(c.Tags) }

// A headDerivative is the derivative of the head of a frame by one input. The head is the first
// part of a SEQ, or else the whole expression. To take in a nullable tail too would be quadratic
// on a?a?a?..., so the step goes on to the tail itself.
type headDerivative struct {
	edges []edge
	// If the head can be empty here, next is the frame of what follows it, and empty is the code
	// of that empty match. If not, next is nil.
	next  *frame
	empty Code
	// In Perl's choice, these edges come after all that next gives.
	later []edge
	// If wanted is set, the derivative depends on that look, and this one is empty. The true one is
	// kept under the input with the answer too.
	wanted *term.Look
}

// An edge is a thread of a head derivative.
type edge struct {
	id     int32
	shared int32 // This is the depth that it shares with the edge before, or for the first, with what came before the head.
	// These three are copies from to, which spare a step that load.
	thread, depth int32
	counted       bool

	to, from *frame
	code     Code
}

// These are the bytes of a head derivative without its edges, and of its place in a map.
const headDerivativeBytes, mapEntryBytes = 112, 32

// deadEnd is the head derivative that leads nowhere. In a large alphabet most do, so all share it.
var deadEnd = new(headDerivative)

// known returns the head derivative of f by an input, or nil if it has not been computed.
func (f *frame) known(in term.Input) *headDerivative {
	if d := f.derivatives.Get(int32(in) & f.inputMask); d != nil {
		return *d
	}
	return nil
}

// derivative returns the head derivative of f by an input. It has a wanted look if the input lacks
// an answer.
func (fs *Frames) derivative(f *frame, in term.Input) (d *headDerivative) {
	fs.Inputs.Narrow(in, func(part term.Input) *term.Look {
		if d = f.known(part); d == nil {
			d = fs.compute(f, part)
		}
		return d.wanted
	})
	return d
}

// compute is the one place where packages annotated and simp derive. All else only remembers
// their results.
func (fs *Frames) compute(f *frame, in term.Input) *headDerivative {
	fs.mu.Lock()
	defer fs.mu.Unlock()
	if d := f.known(in); d != nil {
		return d // Another goroutine came first.
	}
	in &= term.Input(f.inputMask)
	fs.bytes.Add(mapEntryBytes)
	plain := fs.Inputs.Plain(in)
	if fs.Alike && in == plain && fs.likeLatest(f, in) {
		return *f.derivatives.Put(int32(in), f.known(f.latestInput))
	}
	c, at := fs.Alphabet.Sample[plain.Class()], fs.Inputs.Neighbours(in)
	var d headDerivative
	if fs.Choice == POSIX {
		d = fs.derivePOSIX(f, c, &at)
	} else {
		d = fs.deriveGreedy(f, c, &at)
	}
	switch {
	case at.Wanted != nil && fs.mayGoOn(f, c):
		d = headDerivative{wanted: at.Wanted}
	case at.Wanted != nil:
		d = headDerivative{}
	case in == plain && isCharacter(in):
		f.latestInput = in
	}
	return *f.derivatives.Put(int32(in), fs.keep(d))
}

// keep returns a lasting copy of d.
func (fs *Frames) keep(d headDerivative) *headDerivative {
	if len(d.edges) == 0 && len(d.later) == 0 && d.next == nil && d.wanted == nil {
		return deadEnd
	}
	fs.bytes.Add(headDerivativeBytes)
	return new(d)
}

// isCharacter reports whether a plain input is a character, and not the end of the text.
func isCharacter(in term.Input) bool { return in.Class() >= term.FirstClass }

// derivePOSIX derives the head of f by c, which may be an edge of the text.
func (fs *Frames) derivePOSIX(f *frame, c rune, at *term.Neighbours) headDerivative {
	_, tail := split(f.expr)
	head := fs.narrow(f, c)
	d := fs.emptyMatch(head, tail, f.after, bitcode.Bits{}, at)
	if c >= 0 {
		derived := annotated.Derivative(head, c, at.Context())
		if at.Wanted == nil {
			d.edges = fs.edgesOf(simp.Simp(followedBy(derived, tail)), f, f.after)
		}
	}
	return d
}

func (fs *Frames) deriveGreedy(f *frame, c rune, at *term.Neighbours) headDerivative {
	_, tail := split(f.expr)
	head := fs.narrow(f, c)
	after := f.after
	var bits bitcode.Bits
	if c >= 0 && mustUnroll(head, c, at.Context()) {
		unrolled := head.Unroll()
		after = fs.frame(tail, after)
		bits = unrolled.Bits()
		head, tail = unrolled.Parts()
	}
	d := fs.emptyMatch(head, tail, after, bits, at)
	if c < 0 {
		return d
	}
	first, later := annotated.GreedyDerivative(head, c, at.Context())
	if at.Wanted == nil {
		d.edges = fs.edgesOf(annotated.Fuse(bits, followedBy(first, tail)), f, after)
		d.later = fs.edgesOf(annotated.Fuse(bits, followedBy(later, tail)), f, after)
	}
	return d
}

// mustUnroll reports whether head is a repeat each of whose required iterations would give threads
// of its own. Each then gets a frame, so that no one head derivative has to hold them all.
func mustUnroll(head *annotated.Expr, c rune, at syntax.Context) bool {
	body, least, _ := head.Repeat()
	if head.Op() != annotated.STAR || least <= 1 || !annotated.Nullable(body, at) {
		return false
	}
	_, later := annotated.GreedyDerivative(body, c, at)
	return later.Op() != annotated.ZERO || body.Nullable() != syntax.Always
}

// emptyMatch returns a head derivative with no edges, which has the empty match of head if there
// is one. The bits come before that match, and tail and then after follow it.
func (fs *Frames) emptyMatch(head, tail *annotated.Expr, after *frame, bits bitcode.Bits, at *term.Neighbours) headDerivative {
	if !annotated.Nullable(head, at.Context()) || at.Wanted != nil {
		return headDerivative{}
	}
	d := headDerivative{next: fs.frame(tail, after)}
	if fs.Encode != nil {
		d.empty = fs.Encode(bits.Append(annotated.Bmkeps(head, at.Context())))
		fs.bytes.Add(int64(d.empty.size()))
	}
	return d
}

// split returns the head of a, and its tail or nil.
func split(a *annotated.Expr) (head, tail *annotated.Expr) {
	if a.Op() == annotated.SEQ {
		return a.Parts()
	}
	return a, nil
}

func followedBy(a, tail *annotated.Expr) *annotated.Expr {
	if tail == nil || a.Op() == annotated.ZERO {
		return a
	}
	return annotated.Seq(bitcode.Bits{}, a, tail)
}

// edgesOf returns the threads of a, which is a derivative of f that after follows.
func (fs *Frames) edgesOf(a *annotated.Expr, f, after *frame) []edge {
	fs.flatten(a, after, after.depth, bitcode.Bits{})
	edges := slices.Clone(fs.drafts)
	clear(fs.drafts)
	fs.drafts = fs.drafts[:0]
	for i := range edges {
		e := &edges[i]
		e.id = fs.edges.Len()
		e.from = f
		e.thread = e.to.id
		e.depth = e.to.depth
		e.counted = e.to.counted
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

// flatten appends to fs.drafts an edge for each leaf of a, which after follows. The first shares
// the given depth with what came before it. Path holds the bits from the root down to a.
func (fs *Frames) flatten(a *annotated.Expr, after *frame, shared int32, path bitcode.Bits) {
	path = path.Append(a.Bits())
	switch {
	case a.Op() == annotated.ZERO:
	case !a.Derived(): // It is a piece of the pattern, and so a leaf.
		e := edge{shared: shared, to: fs.frame(a, after)}
		if fs.Encode != nil {
			e.code = fs.Encode(path)
		}
		fs.drafts = append(fs.drafts, e)
	case a.Op() == annotated.SEQ:
		left, right := a.Parts()
		fs.flatten(left, fs.frame(right, after), shared, path)
	default:
		for _, alternative := range a.Alternatives() {
			fs.flatten(alternative, after, shared, path)
			shared = after.depth
		}
	}
}
