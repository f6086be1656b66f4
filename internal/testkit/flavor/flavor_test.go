package flavor_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/internal/testkit/effort"
	"github.com/bitlex/bitlex/internal/testkit/flavor"
	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/proptest/oracle"
)

var flavors = []*flavor.Flavor{flavor.ECMAScript, flavor.PCRE, flavor.Go}

func answer(f *flavor.Flavor, pattern, text string) string {
	p, err := f.Read(pattern, flavor.Options{})
	switch {
	case errors.Is(err, flavor.ErrInvalid):
		return "invalid"
	case errors.Is(err, flavor.ErrUnknown):
		return "unknown"
	}
	index, err := p.Search(text)
	if errors.Is(err, flavor.ErrSteps) {
		return "steps"
	}
	return strings.Trim(fmt.Sprint(index), "[]")
}

func TestWhereTheEnginesDiffer(t *testing.T) {
	for _, c := range []struct{ pattern, text, ecmaScript, pcre, golang string }{
		{`(a*)*`, "b", "0 0 -1 -1", "0 0 0 0", "0 0 0 0"},
		{`(a*)*`, "a", "0 1 0 1", "0 1 1 1", "0 1 0 1"},
		{`(|a)+`, "a", "0 1 0 1", "0 0 0 0", "0 0 0 0"},
		{`(a*){0,2}`, "a", "0 1 0 1", "0 1 1 1", "0 1 1 1"},
		{`(?:(a)|b)*`, "ab", "0 2 -1 -1", "0 2 0 1", "0 2 0 1"},
		{`(a)?\1b`, "b", "0 1 -1 -1", "", "invalid"},
		{`(?<=(a){2})b`, "aab", "2 3 0 1", "2 3 1 2", "invalid"},
		{`(?<=\1(a))b`, "abaab", "4 5 3 4", "unknown", "invalid"},
		{`(?<=a+)b`, "ab", "1 2", "invalid", "invalid"},
		{`(?<=ab?)c`, "ac", "1 2", "unknown", "invalid"},
		{`a$`, "a\n", "", "0 1", ""},
		{`.`, "\r😀", "1 5", "0 1", "0 1"},
		{`\s+`, "\ufeff\v ", "0 5", "3 5", "4 5"},
		{`[]a]`, "a", "invalid", "0 1", "0 1"},
		{`[^]`, "\n", "0 1", "invalid", "invalid"},
		{`[[:<:]]`, "a", "invalid", "unknown", "invalid"},
		{`a{,2}`, "a{,2}", "invalid", "unknown", "0 5"},
		{`(?i)\w`, "\u212a", "invalid", "", "0 3"},
		{`(a*)*b`, strings.Repeat("a", 40), "steps", "steps", ""},
		{`a*`, strings.Repeat("a", 10*flavor.MaxSteps), "steps", "steps", "steps"},
		{strings.Repeat("(", 1000), "", "unknown", "unknown", "unknown"},
		{strings.Repeat("[:", 1<<20), "", "unknown", "unknown", "unknown"},
	} {
		for i, want := range []string{c.ecmaScript, c.pcre, c.golang} {
			if got := answer(flavors[i], c.pattern, c.text); got != want {
				t.Errorf("flavor %d: %.20s on %.20q gives %q, want %q", i, c.pattern, c.text, got, want)
			}
		}
	}
}

// Where no empty round is met, the engines that keep their groups must agree with the greedy oracle.
func TestUndisputedMatchesAreTheOracles(t *testing.T) {
	const features = sample.Alternatives | sample.Repeats | sample.Counters | sample.Empty | sample.Lazy
	src := rand.New(rand.NewPCG(1, 0)).IntN
	compared := 0
	for range 2000 {
		e := sample.Pattern(src, features, 6)
		text := sample.Haystack(src, e, sample.Noise(features), 8)
		m, err := oracle.Search(e, oracle.Query{Text: text, Greedy: true})
		if err != nil || m == nil || m.Disputed {
			continue
		}
		compared++
		for _, f := range []*flavor.Flavor{flavor.PCRE, flavor.Go} {
			if got, want := answer(f, e.String(), text), strings.Trim(fmt.Sprint(m.Index), "[]"); got != want {
				t.Errorf("%v on %q gives %s, want %s", e, text, got, want)
			}
		}
	}
	if compared < 1000 {
		t.Errorf("compared only %d cases", compared)
	}
}

// Go merges a repeat with one just inside it, which random patterns seldom have three deep.
func TestGoOnStackedRepeats(t *testing.T) {
	repeats := strings.Fields(`* *? + +? ? ?? {2,} {2,}? {0,2} {0,2}?`)
	bodies := strings.Fields(`a (|a) (a|) (a*?) (a|b|) (?:(a)|()|b) (a??)(b??) (a?)(|b)`)
	texts := sample.AllTexts(effort.Size(2, 3))
	for _, body := range bodies[:effort.Size(2, len(bodies))] {
		for i := range len(repeats) * len(repeats) * len(repeats) {
			inner, middle, outer := repeats[i%10], repeats[i/10%10], repeats[i/100]
			pattern := fmt.Sprintf(`((?:(?:%s)%s)%s)%s`, body, inner, middle, outer)
			holdToGo(t, pattern, texts)
			holdToGo(t, pattern+"$", texts)
		}
	}
}

func holdToGo(t *testing.T, pattern string, texts []string) {
	t.Helper()
	p, err := flavor.Go.Read(pattern, flavor.Options{})
	if err != nil {
		t.Fatal(err)
	}
	re := regexp.MustCompile(pattern)
	for _, text := range texts {
		got, err := p.Search(text)
		if want := re.FindStringSubmatchIndex(text); err != nil || !slices.Equal(got, want) {
			t.Errorf("%s on %q gives %v and %v, want %v", pattern, text, got, err, want)
			return
		}
	}
}
