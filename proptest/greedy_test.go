package proptest

import (
	"cmp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/bitlex/bitlex/annotated"
	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/bitcode/greedy"
	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/proptest/oracle"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

func drawGreedy(t *rapid.T, chars int, text func(sample.Source, *syntax.Expr, []string, int) string) drawn {
	src := source(t)
	r := sample.Pattern(src, features(src)&^sample.Boolean|sample.Lazy|sample.Pick(src, 0, sample.Atomic), 8)
	return drawn{r, text(src, r, noise, chars), true}
}

// greedyLexer is prunedLexer for Perl's choice.
func greedyLexer(d drawn) values.Value {
	a := annotated.Internalise(d.r.WithoutAtomicGroups())
	for i, c := range d.text {
		before, after := annotated.GreedyDerivative(a, c, syntax.ContextAt(d.text, i))
		a = pruned(annotated.Alts(bitcode.Bits{}, []*annotated.Expr{before, after}))
	}
	if at := syntax.ContextAt(d.text, len(d.text)); annotated.Nullable(a, at) {
		return must(bitcode.Decode(d.r, annotated.Bmkeps(a, at), d.text))
	}
	return nil
}

func checkGreedyTrees(t fataler, skips *skipCounter, d drawn, compiled []*posix.Regexp) {
	want, _ := must(greedy.New(d.r)).Parse(d.text)
	slow, err := oracle.Greedy(d.r, d.text)
	if skips.answered(err) {
		same(t, "lean-log", d, slow, want)
	}
	same(t, "derivatives", d, want, greedyLexer(d))
	for _, re := range compiled {
		got, _ := re.Parse(d.text)
		same(t, "engine", d, want, got)
		_, err := re.Captures(d.text)
		same(t, "Captures", d, want == nil, err != nil)
	}
}

func TestGreedyTreesAgree(t *testing.T) {
	skips := countSkips(t)
	rapid.Check(t, func(t *rapid.T) {
		d := drawGreedy(t, 24, sample.Text)
		checkGreedyTrees(t, skips, d, eachWay(d, caches))
	})
}

func TestGreedyAgreesOnAllSmallCases(t *testing.T) {
	skips := countSkips(t)
	texts := sample.AllTexts(3)
	for r := range sample.AllPatterns(sample.Alternatives|sample.Repeats|sample.Counters|sample.NullableLoops|sample.Empty|sample.Lazy, 4) {
		compiled := []*posix.Regexp{must(posix.New(r, posix.Options{Greedy: true}))}
		for _, text := range texts {
			checkGreedyTrees(t, skips, drawn{r, text, true}, compiled)
		}
	}
}

func checkGreedySearch(t *rapid.T, skips *skipCounter, d drawn, in posix.Input) {
	found, err := oracle.Search(d.r, oracle.Query{Text: in.Text, From: in.From, NotBOL: in.NotBOL, NotEOL: in.NotEOL, Greedy: true})
	if !skips.answered(err) {
		t.Skip("backtracking takes too long")
	}
	checkMatch(t, d, in, cmp.Or(found, new(oracle.Match)))
}

func TestGreedySearchAgreesWithTheOracle(t *testing.T) {
	skips := countSkips(t)
	rapid.Check(t, func(t *rapid.T) {
		d := drawGreedy(t, 10, sample.Haystack)
		checkGreedySearch(t, skips, d, drawInput(t, d.text))
	})
}

func TestGreedyWordListsKeepTheirOrder(t *testing.T) {
	skips := countSkips(t)
	rapid.Check(t, func(t *rapid.T) {
		d, src := drawGreedy(t, 0, sample.Text), source(t)
		words := make([]*syntax.Expr, 20)
		for i := range words {
			words[i] = syntax.MustParse(sample.Pick(src, "a", "b", "a", "b", "c", "[ab]", "ab?") + sample.Pick(src, "a", "ba", "", "ab", "b", "(?:b|ac)"))
		}
		list := syntax.Group("", syntax.Alt(words...))
		d.r = syntax.Seq(list, sample.Pick(src, d.r, syntax.Empty()), syntax.Repeat(list, 0, 1))
		d.text = sample.Text(src, d.r, noise, 6)
		checkGreedySearch(t, skips, d, posix.Input{Text: d.text})
	})
}

func TestGreedyAllAgreesWithRepeatedSearch(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) { checkAll(t, drawGreedy(t, 0, sample.Text)) })
}

func TestGreedyCountersAreNotUnrolled(t *testing.T) {
	t.Parallel()
	opts, text := posix.Options{Greedy: true}, strings.Repeat("a", 2500)
	for pattern, want := range map[string][]int{
		`((a?){1000}){1000}`: {0, 2500, 2500, 2500, 2500, 2500},
		`(a??){2500}$`:       {0, 2500, 2499, 2500},
		`(a{1,100000}?)a$`:   {0, 2500, 0, 2499},
	} {
		if got := must(posix.CompileOptions(pattern, opts)).FindStringSubmatchIndex(text); !slices.Equal(got, want) {
			t.Errorf("%#q: got %v, want %v", pattern, got, want)
		}
	}
}
