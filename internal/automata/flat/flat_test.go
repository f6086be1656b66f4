package flat

import (
	"math/rand/v2"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/bitlex/bitlex/annotated"
	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/base/rope"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/testkit/effort"
	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/simp"
	"github.com/bitlex/bitlex/syntax"
)

func framesOf(r *syntax.Expr, alike bool) *Frames {
	keep := func(path bitcode.Bits) Code { return Code{Bits: rope.Rope(path)} }
	return New(Options{Alphabet: term.NewAlphabet(false, r), Encode: keep, Alike: alike}, new(atomic.Int64))
}

func samePath(a, b rope.Rope) bool {
	return a.Len() == b.Len() && slices.Equal(a.Words(), b.Words()) && slices.Equal(a.AppendTags(nil), b.AppendTags(nil))
}

// The step gives the threads of the tree, with its nesting and with its bits and tags.
func TestStepIsThePrunedDerivative(t *testing.T) {
	const everything = sample.Lazy - 1
	src := sample.Source(rand.New(rand.NewPCG(1, 1)).IntN)
	for n := range effort.Size(5000, 30_000) {
		r := sample.Pattern(src, sample.Pick(src, everything, everything&^(sample.Words|sample.Unicode|sample.Flags|sample.Boolean)), 12)
		r = sample.Pick(src, r, syntax.Repeat(r, 0, syntax.Unbounded))
		text, fs := sample.Text(src, r, sample.Noise(everything), 16), framesOf(r, n%2 == 0)
		a, ab := annotated.InternaliseGroups(r), fs.Alphabet
		q, paths := State{}.Begin(fs.Thread(a)), []rope.Rope{{}}
		var s Step
		for i, c := range text + "." {
			in := term.InputOf(ab.Before(text, i, term.Edges{}), ab.After(text, i, term.Edges{}))
			pathOf := func(m Move) rope.Rope {
				path := paths[m.Parent]
				for code := range fs.Codes(m, in) {
					path = path.Append(code.Bits)
				}
				return path
			}
			fs.Step(&s, q, in)
			at := syntax.ContextAt(text, i)
			if accepts := s.Accept.Parent != None; accepts != annotated.Nullable(a, at) || accepts && !samePath(pathOf(s.Accept), rope.Rope(annotated.Bmkeps(a, at))) {
				t.Fatalf("%#q on %q: it accepts wrongly at %d", r, text, i)
			}
			if i == len(text) {
				break
			}
			a = simp.Prune(simp.Simp(annotated.Derivative(a, c, at)))
			fs.flatten(a, fs.end, 0, bitcode.Bits{})
			want, next := State{}, []rope.Rope{}
			for k, e := range fs.drafts {
				want = want.with(e.to.id, e.shared)
				if k < len(s.Moves) {
					next = append(next, pathOf(s.Moves[k]))
				}
			}
			if !slices.Equal(want, s.Next) || !slices.EqualFunc(fs.drafts, next, func(e edge, path rope.Rope) bool { return samePath(e.code.Bits, path) }) {
				t.Fatalf("%#q on %q, at %d: %v is %v, but the step gives %v", r, text, i, a, want, s.Next)
			}
			q, paths, fs.drafts = slices.Clone(s.Next), next, nil
		}
	}
}

func TestAlikeCharactersGiveOneDerivative(t *testing.T) {
	var at syntax.Context
	src := rand.New(rand.NewPCG(1, 1)).IntN
	found := 0
	for range 300 {
		r := sample.Pattern(src, sample.Lazy-1, 5)
		a := annotated.Internalise(r)
		if !alike(a, 'b', 'c', at) {
			continue
		}
		found++
		if annotated.Derivative(a, 'b', at).String() != annotated.Derivative(a, 'c', at).String() {
			t.Fatalf("%#q tells b from c", r)
		}
	}
	if found < 30 {
		t.Errorf("b and c were alike for only %d patterns", found)
	}
}

func TestHeadDerivativesAreLinearInANullableList(t *testing.T) {
	const n = 500
	r := syntax.MustParse(strings.Repeat("a?", n))
	fs := framesOf(r, true)
	q, in := State{}.Begin(fs.Thread(annotated.Internalise(r))), term.InputOf(0, fs.Alphabet.Class('a'))
	var s Step
	for range n {
		fs.Step(&s, q, in)
		q = append(q[:0], s.Next...)
	}
	if fs.edges.Len() > n || q.Len() != 1 {
		t.Errorf("%d edges, and %d threads at the end", fs.edges.Len(), q.Len())
	}
	if allocations := testing.AllocsPerRun(10, func() { fs.Step(&s, q, in) }); allocations > 0 {
		t.Errorf("a step allocates %v times", allocations)
	}
}

func TestTheExampleOfThePackageComment(t *testing.T) {
	r := syntax.MustParse("(?:a|ab)(?:c|bc)")
	type thread struct{ depth, shared, parent int32 }
	for choice, want := range map[Choice][][]thread{
		POSIX:  {{{2, 0, 0}, {3, 2, 0}}, {{2, 0, 1}, {2, 1, 0}}},
		Greedy: {{{2, 0, 0}, {3, 0, 0}}, {{2, 0, 0}, {2, 0, 1}}},
	} {
		fs := framesOf(r, false)
		fs.Choice = choice
		q := State{}.Begin(fs.Thread(annotated.Internalise(r)))
		for i, c := range "ab" {
			var s Step
			fs.Step(&s, q, term.InputOf(0, fs.Alphabet.Class(c)))
			q = s.Next
			var got []thread
			for k, move := range s.Moves {
				got = append(got, thread{fs.frames.At(q.frame(int32(k))).depth, ^q[2*k+1], move.Parent})
			}
			if !slices.Equal(got, want[i]) {
				t.Errorf("choice %d, after %c: got %v, want %v", choice, c, got, want[i])
			}
		}
	}
}
