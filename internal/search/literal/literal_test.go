package literal

import (
	"slices"
	"testing"

	"github.com/bitlex/bitlex/internal/model/rewrite"
	"github.com/bitlex/bitlex/internal/search/needles"
	"github.com/bitlex/bitlex/syntax"
)

// example is the pattern of the package's comment.
const example = `(foo|bar)\d+baz`

func extractorFor(pattern string) (*Extractor, []*syntax.Expr) {
	e := syntax.MustParse(pattern)
	x := new(Extractor)
	x.Reset(e)
	return x, AppendParts(nil, e)
}

func TestExactPrefix(t *testing.T) {
	for _, c := range []struct {
		pattern, prefix string
		complete        bool
	}{
		{example, "", false},
		{`(ab){2}é`, "ababé", true},
		{`ab+c`, "ab", false},
		{`xé|xè`, "x", false},
		{`^ab`, "ab", false},
		{`(a\x{fffd}){2}`, "a", false},
	} {
		prefix, complete := ExactPrefix(syntax.MustParse(c.pattern))
		if prefix != c.prefix || complete != c.complete {
			t.Errorf("%s: got %q, %t; want %q, %t", c.pattern, prefix, complete, c.prefix, c.complete)
		}
	}
}

func TestLongestExact(t *testing.T) {
	x, parts := extractorFor(example)
	if cut, text := x.LongestExact(parts, 3); cut != 2 || text != "baz" {
		t.Errorf("got %q at cut %d, want baz at 2", text, cut)
	}
	if _, text := x.LongestExact(parts, 4); text != "" {
		t.Errorf("got %q, which is too short", text)
	}
}

func TestRequiredOf(t *testing.T) {
	required := RequiredOf(syntax.MustParse(example))
	var got []string
	for _, w := range required.Literals {
		var text []byte
		for i := range w.Len {
			b, mask := w.Byte(i)
			if mask != 0xFF {
				b = '?' // The byte has open bits, as a digit does.
			}
			text = append(text, b)
		}
		got = append(got, string(text))
	}
	want := []string{"?baz", "foo", "bar", "?"}
	if !slices.Equal(got, want) || required.SetSizes != [maxSets]uint8{1, 2, 1} {
		t.Errorf("got %q in sets of %v, want %q in sets of 1, 2 and 1", got, required.SetSizes, want)
	}
}

func TestPrefixes(t *testing.T) {
	x, parts := extractorFor(`a(b|c)+d`)
	var got []string
	for _, p := range x.prefixes(parts, maxPrefixLen) {
		var text []byte
		for _, s := range p.symbols[:p.len] {
			text = append(text, byte(s))
		}
		got = append(got, string(text))
	}
	slices.Sort(got)
	if want := []string{"abb", "abc", "abd", "acb", "acc", "acd"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestNeedlesComeFromEachBranch(t *testing.T) {
	const pattern = `\w+@Q|.{0,2}XYZ`
	x, _ := extractorFor(pattern)
	found, ok := x.NeedlesToSkipTo(syntax.MustParse(pattern))
	if !ok {
		t.Fatal("no needles")
	}
	searcher := needles.New(found.List)
	for text, want := range map[string]int{"me@Q": 2, "..XYZ": 2, "@ Q XY": -1} {
		if got := searcher.Index(text); got != want {
			t.Errorf("%q: a needle at %d, want %d", text, got, want)
		}
	}
	if found.Near.MaxChars != 2 || found.Far.MaxChars != rewrite.Infinite {
		t.Errorf("leads of %d and %d characters, want 2 and no bound", found.Near.MaxChars, found.Far.MaxChars)
	}
}
