package term_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/proptest/oracle"
	"github.com/bitlex/bitlex/syntax"
)

// everything is all the features that the POSIX choice can run.
const everything = (sample.Lazy - 1) | sample.Looks | sample.UnboundedLookbehinds

// eachCase calls check on 500 patterns of a fixed seed, each with a text in or near its
// language, and with what the definition says of the two.
func eachCase(t *testing.T, features sample.Features, check func(r *syntax.Expr, text string, want bool)) {
	src := rand.New(rand.NewPCG(1, 1)).IntN
	for range 500 {
		r := sample.Pattern(src, features, 7)
		text := sample.Text(src, r, sample.Noise(features), 6)
		v, err := oracle.Definition(r, text)
		if err != nil {
			t.Fatal(err)
		}
		check(r, text, v != nil)
	}
}

func of(pattern string) *term.Term { return term.Of(syntax.MustParse(pattern)) }

func derive(r *term.Term, text string) *term.Term {
	for i, c := range text {
		r = term.Derivative(r, c, syntax.ContextAt(text, i))
	}
	return r
}

func matches(r *term.Term, text string) bool {
	return derive(r, text).NullableAt(syntax.ContextAt(text, len(text)))
}

func TestDerivativesMatchAsTheDefinitionSays(t *testing.T) {
	eachCase(t, everything, func(r *syntax.Expr, text string, want bool) {
		converted := term.Of(r)
		if matches(converted, text) != want {
			t.Fatalf("%#q on %q: want %v", r, text, want)
		}
		if matches(term.Not(converted), text) == want {
			t.Fatalf("%#q and its complement agree on %q", r, text)
		}
		if back := converted.Expr(); matches(term.Of(back), text) != want {
			t.Fatalf("%#q comes back as %#q, which differs on %q", r, back, text)
		}
		first, _ := r.FirstChar(text)
		if want && text != "" && converted.First()>>(first%64)&1 == 0 {
			t.Fatalf("%#q matches %q, but First lacks %q", r, text, first)
		}
	})
}

func TestAReversedTermMatchesTheReversedText(t *testing.T) {
	eachCase(t, everything&^(sample.Anchors|sample.Words|sample.Looks), func(r *syntax.Expr, text string, want bool) {
		chars := []rune(text)
		slices.Reverse(chars)
		converter := term.Converter{Reverse: true}
		if matches(converter.Term(r), string(chars)) != want {
			t.Fatalf("%#q on %q: want %v", r, text, want)
		}
	})
}

func TestCharactersOfAClassGiveOneDerivative(t *testing.T) {
	eachCase(t, everything, func(r *syntax.Expr, text string, _ bool) {
		alphabet := term.NewAlphabet(false, r)
		rest := term.Of(r)
		for i, c := range text {
			class := alphabet.Class(c)
			if !alphabet.Set(class).Contains(c) {
				t.Fatalf("%#q: %q is not in its class", r, c)
			}
			at := syntax.ContextAt(text, i)
			bySample := term.Derivative(rest, alphabet.Sample[class], at)
			rest = term.Derivative(rest, c, at)
			if !term.Equal(rest, bySample) {
				t.Fatalf("%#q tells %q from %q", r, c, alphabet.Sample[class])
			}
		}
	})
}

func TestSimilarTermsAreEqual(t *testing.T) {
	a, b, c := of("a+"), of("bb"), of("c*d")
	for name, pair := range map[string][2]*term.Term{
		"union commutes":           {term.Alt(a, b), term.Alt(b, a)},
		"union associates":         {term.Alt(a, term.Alt(b, c)), term.Alt(term.Alt(a, b), c)},
		"union is idempotent":      {term.Alt(a, a), a},
		"Zero is union's unit":     {term.Alt(a, term.Zero), a},
		"All absorbs a union":      {term.Alt(a, term.All), term.All},
		"intersection commutes":    {term.And(a, c), term.And(c, a)},
		"Zero absorbs a meet":      {term.And(a, term.Zero), term.Zero},
		"concatenation associates": {term.Cat(a, term.Cat(b, c)), term.Cat(term.Cat(a, b), c)},
		"One is its unit":          {term.Cat(term.One, a), a},
		"Zero absorbs it":          {term.Cat(a, term.Zero), term.Zero},
		"complements cancel":       {term.Not(term.Not(a)), a},
		"touching counters merge":  {term.Alt(of("a{5}"), of("a{6}")), of("a{5,6}")},
	} {
		if !term.Equal(pair[0], pair[1]) || pair[0].Hash() != pair[1].Hash() {
			t.Errorf("%s: got %v and %v", name, pair[0].Expr(), pair[1].Expr())
		}
	}
	if term.Equal(term.Cat(a, b), term.Cat(b, a)) {
		t.Error("concatenation commutes")
	}
}

// The least automaton of this pattern has a state for each choice of the last four letters.
func TestDerivativesAreFinitelyMany(t *testing.T) {
	const least, most = 16, 32
	var table term.Table
	table.Intern(of("[ab]*a[ab][ab][ab]"))
	for id := 0; id < table.Len() && table.Len() <= most; id++ {
		table.Intern(derive(table.Term(int32(id)), "a"))
		table.Intern(derive(table.Term(int32(id)), "b"))
	}
	if table.Len() < least || table.Len() > most {
		t.Errorf("got %d derivatives", table.Len())
	}
	if id, fresh := table.Intern(of("[ab]*a[ab][ab][ab]")); id != 0 || fresh {
		t.Errorf("an equal term got the number %d", id)
	}
}

func TestAVectorNamesItsFirstMatch(t *testing.T) {
	vector := term.Vector([]*syntax.Expr{syntax.MustParse("if"), syntax.MustParse("[a-z]+"), syntax.MustParse(`\w+`)})
	for text, want := range map[string]int{"if": 0, "i": 1, "iff": 1, "if2": 2} {
		if got := derive(vector, text).LeastTag(syntax.ContextAt(text, len(text))); got != want {
			t.Errorf("%q: got %d, want %d", text, got, want)
		}
	}
}

func TestASpanSeesItsContext(t *testing.T) {
	span := term.Span{Text: "a é\n\xff_"}
	for _, pattern := range []string{`\b`, `(?u)\b`, `(?m)^`, `$`, `(?<=é)`, `(?!\x{fffd})`} {
		look := syntax.MustParse(pattern)
		for i := range span.Text + "." {
			if got, want := span.Holds(look, i, false), syntax.ContextAt(span.Text, i).Holds(look); got != want {
				t.Errorf("%s at %d: got %v, want %v", pattern, i, got, want)
			}
		}
	}
}
