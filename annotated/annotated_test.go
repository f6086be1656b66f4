package annotated_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/bitlex/bitlex/annotated"
	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/base/rope"
	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/proptest/oracle"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// features are all that the POSIX choice can run.
const features = (sample.Lazy - 1) | sample.Looks | sample.UnboundedLookbehinds

// eachCase calls check on 300 small patterns of a fixed seed, each with a text in or near its language.
func eachCase(check func(r *syntax.Expr, text string)) {
	src := rand.New(rand.NewPCG(1, 1)).IntN
	for range 300 {
		r := sample.Pattern(src, features, 5)
		check(r, sample.Text(src, r, sample.Noise(features), 4))
	}
}

func internalise(pattern string) *annotated.Expr {
	return annotated.Internalise(syntax.MustParse(pattern))
}

func TestBlexerGivesThePOSIXValue(t *testing.T) {
	for _, c := range []struct{ pattern, text, want string }{
		{"a|a", "a", "Left(a)"},
		{"(a|ab)(b|c)", "abc", "Seq(Right(Seq(a, b)), Right(c))"},
		{"(a|aa)*", "aaa", "Stars[Right(Seq(a, a)), Left(a)]"},
		{"(a*)*", "", "Stars[]"},
		{"(a*){2}", "a", "Stars[Stars[a], Stars[]]"},
	} {
		v, err := annotated.Blexer(syntax.MustParse(c.pattern), c.text)
		if err != nil || fmt.Sprint(v) != c.want {
			t.Errorf("%#q on %q: got %v, %v; want %s", c.pattern, c.text, v, err, c.want)
		}
	}
}

func TestBlexerReadsBytes(t *testing.T) {
	two := syntax.MustParse("..")
	if _, err := annotated.Blexer(two, "é"); err == nil {
		t.Error("in UTF-8, é matches as two characters")
	}
	v, err := annotated.Blexer(syntax.OnBytes(two), "é")
	if err != nil || values.Flatten(v) != "é" {
		t.Errorf("on bytes: got %v, %v", v, err)
	}
}

func TestBlexerErrorsAreTyped(t *testing.T) {
	a := syntax.Literal("a")
	_, err := annotated.Blexer(a, "aa")
	if _, ok := errors.AsType[*annotated.NoMatchError](err); !ok {
		t.Errorf("no match: got %v", err)
	}
	for _, refused := range []*syntax.Expr{
		syntax.LazyRepeat(a, 0, 1),
		syntax.Repeat(a, 2, 1),
		syntax.Seq(syntax.Group("", a), syntax.BackReference(1, false)),
	} {
		_, err := annotated.Blexer(refused, "a")
		if _, ok := errors.AsType[*syntax.Error](err); !ok {
			t.Errorf("%v: got %v", refused, err)
		}
	}
}

func TestRetrieveAfterInternaliseIsEncode(t *testing.T) {
	eachCase(func(r *syntax.Expr, text string) {
		a := annotated.Internalise(r)
		plain := annotated.Erase(a)
		v, err := oracle.Definition(plain, text)
		if err != nil {
			t.Fatal(err)
		}
		original, err := oracle.Definition(r, text)
		if err != nil || (v == nil) != (original == nil) {
			t.Fatalf("%#q is erased to %#q, which differs on %q: %v", r, plain, text, err)
		}
		if v == nil {
			return
		}
		want, err := bitcode.Encode(r, original)
		got, fits := annotated.Retrieve(a, v)
		if err != nil || !fits || !got.Equal(want) {
			t.Fatalf("%#q on %q: got %v, want %v: %v", r, text, got, want, err)
		}
	})
}

func TestRetrieveRefusesAnotherShape(t *testing.T) {
	for _, pattern := range []string{"ab", "a|b", "a*", "()"} {
		if _, fits := annotated.Retrieve(internalise(pattern), values.Char('a')); fits {
			t.Errorf("a character fits %#q", pattern)
		}
	}
}

func TestTagsChangeNoBit(t *testing.T) {
	eachCase(func(r *syntax.Expr, text string) {
		plain := annotated.Internalise(r)
		tagged := annotated.InternaliseGroups(r)
		for i, c := range text {
			plain = annotated.Derivative(plain, c, syntax.ContextAt(text, i))
			tagged = annotated.Derivative(tagged, c, syntax.ContextAt(text, i))
		}
		end := syntax.ContextAt(text, len(text))
		if plain.Nullable() != tagged.Nullable() {
			t.Fatalf("%#q on %q: tags change where it is nullable", r, text)
		}
		if annotated.Nullable(plain, end) && annotated.Bmkeps(plain, end).String() != annotated.Bmkeps(tagged, end).String() {
			t.Fatalf("%#q on %q: tags change the bits", r, text)
		}
	})
}

func TestSameShapeIgnoresOnlyBits(t *testing.T) {
	patterns := []string{"a", "b", "ab", "ba", "a|b", "b|a", "a*", "a+", "a{1,2}", "a{1,3}", "^", "$"}
	for _, p := range patterns {
		for _, q := range patterns {
			a := internalise(p)
			b := annotated.Fuse(bitcode.Bits(rope.Of(1, 1)), internalise(q))
			if got := annotated.SameShape(a, b); got != (p == q) {
				t.Errorf("SameShape(%v, %v) = %v", a, b, got)
			}
			if p == q && a.Hash() != b.Hash() {
				t.Errorf("%v and %v have different hashes", a, b)
			}
		}
	}
}

func TestGreedyDerivativeSplitsAtTheEmptyMatch(t *testing.T) {
	for pattern, want := range map[string][2]bool{
		"a*":    {true, false},
		"a*?":   {false, true},
		"a||ab": {true, true},
		"|a":    {false, true},
		"ab":    {true, false},
	} {
		r, err := syntax.Parse(pattern, syntax.Options{Lazy: true})
		if err != nil {
			t.Fatal(err)
		}
		before, after := annotated.GreedyDerivative(annotated.Internalise(r), 'a', syntax.Context{})
		if got := [2]bool{before != annotated.Zero(), after != annotated.Zero()}; got != want {
			t.Errorf("%#q: got %v before and %v after", pattern, before, after)
		}
	}
}
