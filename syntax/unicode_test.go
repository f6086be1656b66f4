package syntax_test

import (
	"strings"
	"testing"
	"unicode"

	"github.com/bitlex/bitlex/syntax"
)

func TestUnicodeClassesFollowUTS18(t *testing.T) {
	for letter, tables := range map[string][]*unicode.RangeTable{
		"d": {unicode.Nd},
		"s": {unicode.White_Space},
		"w": {unicode.L, unicode.Nl, unicode.Other_Alphabetic, unicode.Other_Lowercase, unicode.Other_Uppercase,
			unicode.M, unicode.Nd, unicode.Pc, unicode.Join_Control},
	} {
		lower, upper := `\`+letter, `\`+strings.ToUpper(letter)
		set := syntax.MustParse("(?u)" + lower).Set()
		for c := range unicode.MaxRune + 1 {
			// The parser does not fold these classes, so they must be closed already.
			if in := set.Contains(c); in != unicode.In(c, tables...) || in && !set.Contains(unicode.SimpleFold(c)) {
				t.Fatalf("%s is wrong on %U, or on its other case", lower, c)
			}
		}
		for _, flags := range []string{"(?u)", "(?iu)"} {
			for pattern, want := range map[string]syntax.Set{
				lower: set, "[" + lower + "]": set, "[^" + upper + "]": set, "[!" + lower + "]": set.Union(syntax.SetOf("!")),
				upper: set.Complement(), "[" + upper + "]": set.Complement(), "[^" + lower + "]": set.Complement(),
			} {
				if syntax.MustParse(flags+pattern).Set() != want {
					t.Errorf("%#q is the wrong set", flags+pattern)
				}
			}
		}
	}
}

func TestBoundariesKnowTheWordsOfTheirDialect(t *testing.T) {
	ere, _ := syntax.Parse(`\w`, syntax.Options{Dialect: syntax.ERE})
	for boundary, word := range map[syntax.Assertion]*syntax.Expr{
		syntax.WordBoundary:        syntax.MustParse(`\w`),
		syntax.UnicodeWordBoundary: ere,
		syntax.FullWordBoundary:    syntax.MustParse(`(?u)\w`),
	} {
		for c := range rune(unicode.MaxRune + 1) {
			if boundary.HoldsBetween(' ', c) != word.Set().Contains(c) {
				t.Fatalf("%v and %.20v differ on %U", syntax.Assert(boundary), word, c)
			}
		}
	}
}

func TestUnicodeFlagHasAScope(t *testing.T) {
	for pattern, want := range map[string]string{
		`(?u)\b\B`:                    `(?u:\b)(?u:\B)`,
		`(?u:\b)\b`:                   `(?u:\b)\b`,
		`((?u)\b|\B)\B`:               `((?u:\b)|(?u:\B))\B`,
		`(?u)\b(?-u)\b\d`:             `(?u:\b)\b[0-9]`,
		`(?u)(?i-u:[\d])[[:digit:]]a`: `[0-9][0-9]a`,
		`[\s](?u)[\s]`:                `[\t\n\f\r ][\t-\r \x85\xa0\x{1680}\x{2000}-\x{200a}\x{2028}\x{2029}\x{202f}\x{205f}\x{3000}]`,
	} {
		if got := syntax.MustParse(pattern).String(); got != want {
			t.Errorf("%#q prints as %#q, want %#q", pattern, got, want)
		}
	}
	if _, err := syntax.Parse(`(?-u)\w`, syntax.Options{Bytes: true}); err != nil {
		t.Errorf("turning the flag off on bytes: %v", err)
	}
}

func TestUnicodePatternsRoundTrip(t *testing.T) {
	for _, pattern := range []string{`(?u)\b\w+\b`, `(?u:\B*)\B`, `(?iu)[^\W\d]\S\D|\s\W`} {
		if e := syntax.MustParse(pattern); !syntax.MustParse(e.String()).Equal(e) {
			t.Errorf("%#q prints as another pattern", pattern)
		}
	}
	for _, pattern := range []string{`\b`, `\B`, `\<`, `\>`} {
		e, _ := syntax.Parse(pattern, syntax.Options{Dialect: syntax.ERE})
		if back, err := syntax.Parse(e.String(), syntax.Options{}); err == nil {
			t.Errorf("ERE's %s prints as %#q, which parses as %#q", pattern, e, back)
		}
	}
}

func TestOnlyUnicodeBoundariesTakeConnectorsForWords(t *testing.T) {
	b, notB, ere := syntax.MustParse(`(?u)\b`), syntax.MustParse(`(?u)\B`), syntax.Assert(syntax.UnicodeWordBoundary)
	const text = "a\u0301 "
	for i, want := range map[int][2]bool{0: {true, true}, 1: {false, true}, 3: {true, false}, 4: {false, false}} {
		at := syntax.ContextAt(text, i)
		if got := [2]bool{b.NullableAt(at), ere.NullableAt(at)}; got != want || notB.NullableAt(at) == got[0] {
			t.Errorf("at %d, the boundaries of (?u) and ERE hold: %v, want %v", i, got, want)
		}
	}
}

func TestUnicodeClassesShareTheirNodes(t *testing.T) {
	for _, flags := range []string{"(?u)", "(?iu)"} {
		pattern := flags + strings.Repeat(`\d\w\s\D\W\S`, 100)
		if n := testing.AllocsPerRun(2, func() { syntax.MustParse(pattern) }); n > 12 {
			t.Errorf("%.20s: Parse allocates %v times", pattern, n)
		}
	}
}
