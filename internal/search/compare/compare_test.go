package compare

import (
	"math/rand/v2"
	"regexp"
	std "regexp/syntax"
	"slices"
	"testing"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/proptest/oracle"
	"github.com/bitlex/bitlex/syntax"
)

// differ reports whether the oracle and the standard package differ on a text.
func differ(e *syntax.Expr, re *regexp.Regexp, text string) bool {
	var index []int
	if m, _ := oracle.Search(e, oracle.Query{Text: text}); m != nil {
		index = m.Index
	}
	return !slices.Equal(index, re.FindStringSubmatchIndex(text))
}

func choices(t *testing.T, e *syntax.Expr, tree *std.Regexp, effort int) Outcome {
	t.Helper()
	got, err := Choices(e, tree, effort)
	if err != nil {
		t.Fatal(err)
	}
	return got
}

func TestVerdictsHoldForTheStandardPackage(t *testing.T) {
	const features = sample.Alternatives | sample.Repeats | sample.Counters | sample.Classes | sample.Anchors |
		sample.NullableLoops | sample.Empty | sample.Words | sample.Names
	const patterns, longestText = 600, 4
	src := sample.Source(rand.New(rand.NewPCG(1, 1)).IntN)
	texts := append(sample.AllTexts(longestText), " ", "a b", "a\nb", "\n", "é", "a\xff")
	proofs := 0
	for i := range patterns {
		pattern := sample.Pattern(src, features, 6).String()
		if i%3 == 0 {
			pattern = "^(?:" + pattern + ")$" // The standard package has another matcher for some of these.
		}
		e := syntax.MustParse(pattern)
		re := regexp.MustCompile(pattern)
		tree, err := std.Parse(pattern, std.Perl)
		if err != nil {
			t.Fatal(err)
		}
		got := choices(t, e, tree, Effort/100)
		same := got.UpTo // The sides must agree on all texts of up to this length.
		if got.Differ {
			same = utf8.RuneCountInString(got.Text) - 1
			if !differ(e, re, got.Text) || !slices.Equal(got.Go, re.FindStringSubmatchIndex(got.Text)) {
				t.Fatalf("%#q: got %+v, but Go gives %v", pattern, got, re.FindStringSubmatchIndex(got.Text))
			}
		} else if got.UpTo < 0 {
			same = longestText
			proofs++
		}
		for _, text := range texts {
			if len(text) <= same && differ(e, re, text) {
				t.Fatalf("%#q differs on %q, but got %+v", pattern, text, got)
			}
		}
	}
	if proofs < patterns/4 || proofs > patterns*7/8 {
		t.Errorf("%d of %d patterns never differ", proofs, patterns)
	}
}

func TestALimitSaysHowFarItCame(t *testing.T) {
	e := syntax.MustParse(`^x{40}(a|ab)`)
	if got := choices(t, e, Translate(e), 5000); got.Differ || got.UpTo < 1 || got.UpTo > 40 {
		t.Errorf("got %+v", got)
	}
	if got := choices(t, e, Translate(e), Effort); len(got.Text) != 42 {
		t.Errorf("got %+v", got)
	}
}
