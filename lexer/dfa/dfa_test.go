package dfa_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/lexer/dfa"
	"github.com/bitlex/bitlex/proptest/oracle"
	"github.com/bitlex/bitlex/syntax"
)

func ExampleBuild() {
	d, err := dfa.Build([]*syntax.Expr{syntax.MustParse("ac|bc")}, dfa.Options{})
	if err != nil {
		fmt.Println(err)
		return
	}
	for q := range d.Len() {
		fmt.Println(q, d.Edges(q), d.Accepts(q, syntax.Edge))
	}
	// Output:
	// 0 [{[ab] 1}] []
	// 1 [{c 2}] []
	// 2 [] [0]
}

func ExampleEquivalent() {
	fmt.Println(dfa.Equivalent(syntax.MustParse("(ab)*a"), syntax.MustParse("a(ba)*"), dfa.Limits{}))
	fmt.Println(dfa.Equivalent(syntax.MustParse("(a|b)*"), syntax.MustParse("a*b*"), dfa.Limits{}))
	// Output:
	// true  <nil>
	// false ba <nil>
}

func parse(t testing.TB, pattern string) *syntax.Expr {
	e, err := syntax.Parse(pattern, syntax.Options{Boolean: true})
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func build(t testing.TB, exprs ...*syntax.Expr) *dfa.DFA {
	d, err := dfa.Build(exprs, dfa.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// l2 is {u#w#v$w : w in {0,1}², u and v in {0,1,#}*}, as Sen and Roşu write it.
const l2 = `[01#]*\$[01#]*&[01#]*#(` +
	`(0[01]#[01#]*\$0[01]|1[01]#[01#]*\$1[01])&([01]0#[01#]*\$[01]0|[01]1#[01#]*\$[01]1))`

func TestThePapersStates(t *testing.T) {
	for _, c := range []struct {
		pattern       string
		most, minimal int
	}{{"ab|ac", 3, 3}, {"ac|bc", 3, 3}, {l2, 147, 106}, {"a+&b+|a*b&a*c", 2, 0}, {`\pL\p{Han}`, 3, 3}} {
		if d := build(t, parse(t, c.pattern)); d.Len() > c.most || d.Minimize().Len() != c.minimal {
			t.Errorf("%#q has %d states, %d when minimal; want at most %d, and %d", c.pattern, d.Len(), d.Minimize().Len(), c.most, c.minimal)
		}
	}
}

func BenchmarkL2(b *testing.B) {
	for b.Loop() {
		build(b, parse(b, l2)).Minimize()
	}
}

func TestThePapersCommentsDiffer(t *testing.T) {
	same, witness, err := dfa.Equivalent(parse(t, `/\*~((?s:.*)\*/(?s:.*))\*/`), parse(t, `/\*([^*]*(|\**[^/*]))*\*/`), dfa.Limits{})
	if same || witness != "/***/" || err != nil {
		t.Errorf("got %v, %q, %v", same, witness, err)
	}
}

func TestTheBudgetIsKept(t *testing.T) {
	e := parse(t, "(a|b)*a(a|b){25}")
	for limits, want := range map[dfa.Limits]dfa.LimitError{{}: {Limit: 100_000, Unit: "states"}, {Bytes: 1 << 20}: {Limit: 1 << 20, Unit: "bytes"}} {
		_, err := dfa.Build([]*syntax.Expr{e}, dfa.Options{Limits: limits})
		if got, ok := errors.AsType[*dfa.LimitError](err); !ok || *got != want {
			t.Errorf("got %v, want %v", err, &want)
		}
	}
	if _, _, err := dfa.Empty(e, dfa.Limits{States: 1000}); err == nil {
		t.Error("Empty went past its budget")
	}
	if _, err := dfa.PartialDerivatives(e, dfa.Limits{States: 10}); err == nil {
		t.Error("PartialDerivatives went past its budget")
	}
	if same, _, err := dfa.Equivalent(e, parse(t, "[ab]*a[ab]{25}"), dfa.Limits{}); !same {
		t.Errorf("similar terms need no automaton, but got %v", err)
	}
}

const everything = sample.Lazy - 1

func matches(t *testing.T, e *syntax.Expr, text string) bool {
	v, err := oracle.Definition(e, text)
	if err != nil {
		t.Fatal(err)
	}
	return v != nil
}

func accepted(d *dfa.DFA, text string) []int {
	q := d.Start(syntax.Edge)
	for _, c := range text {
		q = d.Next(q, c)
	}
	return d.Accepts(q, syntax.Edge)
}

// mooreClasses counts the states that some text tells apart, the dead one too.
func mooreClasses(d *dfa.DFA, chars []rune) int {
	labels := map[int]int{}
	for count := 0; ; {
		next, seen := map[int]int{}, map[string]int{}
		for q := dfa.Dead; q < d.Len(); q++ {
			var key []int
			for _, side := range []rune{syntax.Edge, 'a', ' '} {
				key = append(key, slices.Concat(d.Accepts(q, side), []int{-1})[0])
			}
			for _, c := range chars {
				key = append(key, labels[d.Next(q, c)])
			}
			if seen[fmt.Sprint(key)] == 0 {
				seen[fmt.Sprint(key)] = len(seen) + 1
			}
			next[q] = seen[fmt.Sprint(key)]
		}
		if len(seen) == count {
			return count
		}
		labels, count = next, len(seen)
	}
}

func TestAutomataAgreeWithTheOracle(t *testing.T) {
	src, large := rand.New(rand.NewPCG(1, 1)).IntN, 0
	for range 1500 {
		exprs := []*syntax.Expr{sample.Pattern(src, everything, 5), sample.Pattern(src, everything, 4)}
		d, err := dfa.Build(exprs, dfa.Options{Limits: dfa.Limits{States: 2000}})
		if err != nil { // Nested counters can do that.
			if t.Logf("%#q: %v", exprs, err); large == 15 {
				t.Fatal("too many automata are too large to test")
			}
			large++
			continue
		}
		minimal := d.Minimize()
		if want := mooreClasses(d, []rune("abck\u212aéê世\ufffd😀 \nAz!")) - 1; minimal.Len() != want {
			t.Fatalf("%#q: %d states when minimal, want %d", exprs, minimal.Len(), want)
		}
		for range 6 {
			text, want := sample.Text(src, sample.Pick(src, exprs...), sample.Noise(everything), 8), []int(nil)
			for i, e := range exprs {
				if matches(t, e, text) {
					want = append(want, i)
				}
			}
			if !slices.Equal(accepted(d, text), want) || !slices.Equal(accepted(minimal, text), want[:min(len(want), 1)]) {
				t.Fatalf("%#q on %q: accepted %v, and when minimal %v; want %v", exprs, text, accepted(d, text), accepted(minimal, text), want)
			}
		}
	}
}

func TestWitnessesAreShortest(t *testing.T) {
	src, texts := rand.New(rand.NewPCG(2, 2)).IntN, sample.AllTexts(4)
	for range 1000 {
		a, b := sample.Pattern(src, everything, 3), sample.Pattern(src, everything, 3)
		b = sample.Pick(src, b, syntax.Alt(a, b), syntax.Seq(a, b))
		for _, c := range []struct {
			decide func(a, b *syntax.Expr, limits dfa.Limits) (bool, string, error)
			shows  func(text string) bool
		}{
			{dfa.Equivalent, func(text string) bool { return matches(t, a, text) != matches(t, b, text) }},
			{dfa.Subset, func(text string) bool { return matches(t, a, text) && !matches(t, b, text) }},
			{func(a, _ *syntax.Expr, l dfa.Limits) (bool, string, error) { return dfa.Empty(a, l) }, func(text string) bool { return matches(t, a, text) }},
		} {
			holds, witness, err := c.decide(a, b, dfa.Limits{})
			first := slices.IndexFunc(texts, c.shows)
			if err != nil || !holds && !c.shows(witness) || first >= 0 && (holds || utf8.RuneCountInString(witness) > len(texts[first])) {
				t.Fatalf("%#q and %#q: got %v, %q, %v; brute force finds text %d", a, b, holds, witness, err, first)
			}
		}
	}
}

func characters(e *syntax.Expr) (n int) {
	if e.Op() == syntax.OpClass {
		return 1
	}
	for _, sub := range e.Subs() {
		n += characters(sub)
	}
	return n
}

func TestPartialDerivativesAreFew(t *testing.T) {
	if all, _ := dfa.PartialDerivatives(parse(t, "(a|b)*abb"), dfa.Limits{}); fmt.Sprint(all) != "[[ab]*abb bb b ]" {
		t.Errorf("got %v", all)
	}
	src := rand.New(rand.NewPCG(3, 3)).IntN
	for range 10000 {
		e := sample.Pattern(src, everything&^(sample.Counters|sample.Boolean), 10)
		if all, err := dfa.PartialDerivatives(e, dfa.Limits{}); err != nil || len(all) > characters(e)+1 {
			t.Fatalf("%#q has %#q, %v", e, all, err)
		}
	}
}
