package compare

import (
	"math/rand/v2"
	"slices"
	"testing"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/proptest/oracle"
	"github.com/bitlex/bitlex/syntax"
)

func differ(e *syntax.Expr, text string) bool {
	first, _ := oracle.Search(e, oracle.Query{Text: text})
	second, _ := oracle.Search(e, oracle.Query{Text: text, Greedy: true})
	return first != nil && second != nil && !slices.Equal(first.Index, second.Index)
}

func TestTheTextIsAShortestOne(t *testing.T) {
	const features = sample.Alternatives | sample.Repeats | sample.Counters | sample.Classes | sample.Anchors | sample.NullableLoops | sample.Empty
	const longestText = 4
	src := sample.Source(rand.New(rand.NewPCG(1, 1)).IntN)
	texts := sample.AllTexts(longestText)
	proofs := 0
	for range 400 {
		e := sample.Pattern(src, features, 6)
		got := Choices(e, Effort/100)
		same := got.UpTo // The choices must agree on all texts of up to this length.
		if got.Differ {
			same = utf8.RuneCountInString(got.Text) - 1
			if !differ(e, got.Text) {
				t.Fatalf("%#q does not differ on %q", e, got.Text)
			}
		} else if got.UpTo < 0 {
			same = longestText
			proofs++
		}
		for _, text := range texts {
			if len(text) <= same && differ(e, text) {
				t.Fatalf("%#q differs on %q, but got %+v", e, text, got)
			}
		}
	}
	if proofs < 100 || proofs > 350 {
		t.Errorf("%d of 400 patterns never differ", proofs)
	}
}

func TestALimitSaysHowFarItCame(t *testing.T) {
	e := syntax.MustParse(`^x{40}(a|ab)`)
	if got := Choices(e, 5000); got.Differ || got.UpTo < 1 || got.UpTo > 40 {
		t.Errorf("got %+v", got)
	}
	if got := Choices(e, Effort); len(got.Text) != 42 {
		t.Errorf("got %+v", got)
	}
}
