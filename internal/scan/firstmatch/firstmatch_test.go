package firstmatch

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/proptest/oracle"
	"github.com/bitlex/bitlex/syntax"
)

const features = sample.Alternatives | sample.Repeats | sample.Counters | sample.Classes | sample.Anchors | sample.Empty |
	sample.Words | sample.Unicode | sample.Lazy | sample.Looks | sample.UnboundedLookbehinds | sample.Atomic

// byOracle returns the first rule of a list that matches at an offset, and the bounds of its groups.
func byOracle(rules []*syntax.Expr, list []int, text string, offset int) (rule int, index []int, err error) {
	for _, n := range list {
		match, err := oracle.Search(rules[n], oracle.Query{Text: text, From: offset, Anchored: true, Greedy: true})
		if err != nil {
			return NoRule, nil, err
		}
		if match != nil {
			return n, match.Index, nil
		}
	}
	return NoRule, nil, nil
}

func TestMatchesAreTheOracles(t *testing.T) {
	random := rand.New(rand.NewPCG(34, 0))
	lists := [][]int{{0, 1, 2}, {2, 0}, {}}
	for round := range 1000 {
		var rules []*syntax.Expr
		for len(rules) < 3 {
			if e := sample.Pattern(random.IntN, features, 6); e.Check(true) == nil {
				rules = append(rules, e)
			}
		}
		cacheBytes := round % 2 // That is the shared cache, or the smallest.
		text := sample.Haystack(random.IntN, syntax.Alt(rules...), sample.Noise(features), 12)
		var m Matcher
		m.Open(New(rules, lists, cacheBytes), text)
		for offset := range text + "." {
			for n, list := range lists {
				wantRule, want, err := byOracle(rules, list, text, offset)
				if err != nil {
					continue
				}
				rule, end := m.Match(n, offset)
				if rule != wantRule || rule != NoRule && !slices.Equal(m.Groups(rule, offset, end), want) {
					t.Fatalf("%v, list %v, at %d of %q: got rule %d up to %d, want rule %d with %v", rules, list, offset, text, rule, end, wantRule, want)
				}
			}
		}
		m.Close()
	}
}

func TestFailedRulesDoNotReadTheTextAgain(t *testing.T) {
	text := strings.Repeat("a", 20_000)
	machine := New([]*syntax.Expr{syntax.MustParse(`a*b`), syntax.MustParse(`a`)}, [][]int{{0, 1}}, 0)
	work := new(tune.Work)
	machine.budget.Settings.Meter = work
	var m Matcher
	m.Open(machine, text)
	defer m.Close()
	for offset := range len(text) {
		if rule, end := m.Match(0, offset); rule != 1 || end != offset+1 {
			t.Fatalf("at %d: rule %d up to %d", offset, rule, end)
		}
	}
	if read := work.Bytes; read == 0 || read > 200*len(text) {
		t.Errorf("read %d bytes of a text of %d", read, len(text))
	}
}
