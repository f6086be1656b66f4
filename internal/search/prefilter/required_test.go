package prefilter_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/internal/model/rewrite"
	"github.com/bitlex/bitlex/internal/search/prefilter"
	"github.com/bitlex/bitlex/syntax"
)

func parse(t *testing.T, pattern string) *syntax.Expr {
	t.Helper()
	e, err := syntax.Parse(pattern, syntax.Options{Boolean: true})
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func TestRequired(t *testing.T) {
	for _, c := range []struct {
		pattern           string
		least             int
		admitted, refused string
	}{
		{`.{3}`, 3, "abc", "ab"},
		{`(QGIS)/(\d)\.?0?`, 6, "a QGIS/3", "a QGIS/x"},
		{`foo.*bar`, 6, "bar foo", "foo foo"},
		{`x*((cat|dog)+|bird)`, 3, "hotdog", "a cow"},
		{`(?i)desk`, 4, "DE\u017f\u212a", "désk dusk"},
		{`(?i)desk`, 4, "DeSk", "dusk"},
		{`(?i)да`, 4, "ДА", "нет"},
		{`a\x{fffd}b`, 3, "a\xffb", "a\xffc"},
		{`.*ab.*&.*cde.*`, 3, "cdeab", "ab ab"},
		{`x~(abc)`, 1, "x", "abc"},
		{`世{2}|é{4}`, 6, "世世", "世界世界"},
	} {
		e := parse(t, c.pattern)
		g, least := prefilter.NewRequired(e), rewrite.MinBytes(e)
		if least != c.least || !g.Admits(c.admitted) || g.Admits(c.refused) && len(c.refused) >= least {
			t.Errorf("%s: least %d, %q %t, %q %t", c.pattern, least, c.admitted, g.Admits(c.admitted), c.refused, g.Admits(c.refused))
		}
	}
	e := syntax.OnBytes(parse(t, `\xe9t`))
	if g := prefilter.NewRequired(e); rewrite.MinBytes(e) != 2 || !g.Admits("\xe9t") || g.Admits("ét") {
		t.Errorf("on bytes: %+v", g)
	}
}

// largePatterns returns patterns that are long, wide or deep, each with a match.
func largePatterns() map[string]string {
	var words []string
	for i := range 10_000 {
		words = append(words, fmt.Sprint("w", i))
	}
	long := strings.Repeat("abcdefg", 10_000)
	return map[string]string{
		long:                     long,
		strings.Join(words, "|"): "w9999",
		strings.Repeat("(ab|", 900) + "z" + strings.Repeat(")", 900): "z",
		strings.Repeat("(a", 900) + strings.Repeat(")+", 900):        strings.Repeat("a", 900),
		strings.Repeat("a?", 5000) + "b":                             "b",
	}
}

func TestRequiredAllocatesOnce(t *testing.T) {
	for pattern, match := range largePatterns() {
		e := parse(t, pattern)
		var g prefilter.Required
		if n := testing.AllocsPerRun(2, func() { g = prefilter.NewRequired(e) }); n > 1 {
			t.Errorf("%.20s: NewRequired allocates %v times", pattern, n)
		}
		if n := testing.AllocsPerRun(2, func() { g.Admits(match) }); n > 0 || !g.Admits(match) {
			t.Errorf("%.20s: Admits is %t and allocates %v times", pattern, g.Admits(match), n)
		}
	}
}
