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

func TestSidesSplitTheCharacters(t *testing.T) {
	var all syntax.Set
	for side := range syntax.Connector + 1 {
		all = all.Union(side.Chars())
		for lo, hi := range side.Chars().Ranges() {
			for c := lo; c <= hi; c++ {
				if got := syntax.SideOf(c); got != side {
					t.Fatalf("%U shows side %d, and is among the characters of %d", c, got, side)
				}
			}
		}
	}
	if !all.Complement().IsEmpty() {
		t.Errorf("%v show no side", all.Complement())
	}
	ere, _ := syntax.Parse(`\w`, syntax.Options{Dialect: syntax.ERE})
	if word := syntax.Word.Chars().Union(syntax.UnicodeWord.Chars()); word != ere.Set() {
		t.Error(`ERE's \w and \b differ on what a word is`)
	} else if word.Union(syntax.Connector.Chars()) != syntax.MustParse(`(?u)\w`).Set() {
		t.Error(`(?u)\w and (?u)\b differ on what a word is`)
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

func TestContextsWithConnectorsCombine(t *testing.T) {
	b, notB, ere := syntax.MustParse(`(?u)\b`), syntax.MustParse(`(?u)\B`), syntax.Assert(syntax.UnicodeWordBoundary)
	if syntax.Alt(b, notB).Nullable() != syntax.Everywhere || syntax.Seq(b, notB).Nullable() != 0 || syntax.Not(b).Nullable() != notB.Nullable() {
		t.Error(`(?u)\b and (?u)\B are not complements`)
	}
	const text = "a\u0301 "
	for i, want := range map[int][2]bool{0: {true, true}, 1: {false, true}, 3: {true, false}, 4: {false, false}} {
		at := syntax.ContextAt(text, i)
		if got := [2]bool{b.Nullable().Has(at), ere.Nullable().Has(at)}; got != want || !syntax.Everywhere.Has(at) {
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
