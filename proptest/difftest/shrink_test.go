package difftest

import (
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/bitlex/bitlex/syntax"
)

// misreading returns the engine, but that it reads what one expression matches in a pattern as something else.
func misreading(expr, replacement string) Matcher {
	re := regexp.MustCompile(expr)
	return func(c Case) (Answer, error) {
		a, err := Engine(c.withTexts(re.ReplaceAllString(c.Pattern, replacement), c.Input))
		if a.Refusal != "" { // To refuse a valid pattern would be a second fault.
			return Engine(c)
		}
		return a, err
	}
}

func foldsOnlyASCII(c Case) (Answer, error) {
	uncased := func(char rune) rune {
		if char >= utf8.RuneSelf {
			return char + '一'
		}
		return char
	}
	right, err := Engine(c)
	a, _ := Engine(c.withTexts(strings.Map(uncased, c.Pattern), strings.Map(uncased, c.Input)))
	if (a.Index == nil) == (right.Index == nil) { // Only the offsets have moved.
		return right, err
	}
	return a, err
}

func readsOneBlock(c Case) (Answer, error) {
	a, err := Engine(c)
	if a.Index != nil && a.Index[0] >= 16 {
		return Answer{}, nil
	}
	return a, err
}

func closesBrackets(c Case) (Answer, error) {
	a, err := Engine(c)
	if a.Refusal == "EBRACK" && !strings.Contains(c.Pattern[strings.LastIndex(c.Pattern, "["):], "]") {
		return Answer{}, nil
	}
	return a, err
}

func TestEachFaultShrinksToOneCase(t *testing.T) {
	for _, c := range []struct {
		feature        Features
		dialect        syntax.Dialect
		matcher        Matcher
		pattern, input string
	}{
		{Brackets, syntax.ERE, misreading(`([a-c])-\]`, "$1]"), `[a-]`, "-"},
		{NamedClasses, syntax.BRE, misreading(`\[:digit:\]`, "1-9"), `[[:digit:]]`, "0"},
		{Collating, syntax.ERE, misreading(`\[=.=\]`, "z"), `[[=a=]]`, "a"},
		{Escapes, syntax.ERE, misreading(`\\\.`, "."), `\.`, "a"},
		{Shorthands, syntax.ERE, misreading(`\\w`, "[[:alnum:]]"), `\w`, "_"},
		{Properties, syntax.Default, misreading(`\\p\{Lu\}`, `\pL`), `\p{Lu}`, "a"},
		{InlineFlags, syntax.Default, misreading(`\(\?i\)`, ""), `(?i)A`, "a"},
		{Folding, syntax.ERE, foldsOnlyASCII, `É`, "é"},
		{LargeCounts, syntax.ERE, misreading(`\{([2-9]\d|\d\d\d)(,\d*)?\}`, "{19}"), `a{20}`, strings.Repeat("a", 19)},
		{LongTexts, syntax.ERE, readsOneBlock, `b`, strings.Repeat("a", 16) + "b"},
		{Invalid, syntax.ERE, closesBrackets, `[`, ""},
		{Looks, syntax.Default, misreading(`\(\?<!`, "(?<="), `(?<!a)`, ""},
		{Atomic, syntax.Default, misreading(`\(\?>`, "(?:"), `(?>a*)a`, "a"},
		{Lazy, syntax.Default, misreading(`\*\?`, "*"), `a*?`, "a"},
	} {
		t.Run(c.feature.String(), func(t *testing.T) {
			t.Parallel()
			cfg := Config{Dialect: c.dialect, Greedy: c.feature.hasAny(Atomic | Lazy), Compare: CompareSpan, Cases: 2000}
			cfg.Features = Standard&^(NullableLoops|Anchors) | c.feature
			r, err := Run(c.matcher, cfg)
			if err != nil || r.Failed < 2 || len(r.Failures) != 1 {
				t.Fatalf("%d failures, %v:\n%v", r.Failed, err, r.Failures)
			}
			if got := r.Failures[0].Case; got.Pattern != c.pattern || got.Input != c.input {
				t.Errorf("got %#q on %q, want %#q on %q", got.Pattern, got.Input, c.pattern, c.input)
			}
		})
	}
}

func TestAReplayedPatternShrinksWhateverItHolds(t *testing.T) {
	long := strings.Repeat(`(?P<n>x|[^\]y]{2,})\p{Lu}?`, 40)
	for _, c := range []struct {
		matcher Matcher
		Case
		pattern string
	}{
		{closesBrackets, Case{Pattern: long + `(a|[bc`, Input: "xyz"}, `[`},
		{misreading(`\\x41`, "B"), Case{Pattern: `(?:` + long + `)?(b|\x41+)c`, Input: "zAAc"}, `\x41`},
		{misreading(`\\\d`, "."), Case{Pattern: `(x)?(y)?(b|c)\3`, Input: "zbc"}, `(a*)\1`},
	} {
		r, err := Run(c.matcher, Config{Replay: []Case{c.Case}})
		if err != nil || len(r.Failures) != 1 || r.Failures[0].Case.Pattern != c.pattern {
			t.Errorf("want %#q, got %v, %v", c.pattern, r.Failures, err)
		}
	}
}

func TestShrinkingTakesNoLiberties(t *testing.T) {
	undefined := regexp.MustCompile(`^$|[(|][|)]|^\||\|$|(^|[(|^$*+?}])[*+?{]`)
	brackets := regexp.MustCompile(`\[.*?\]`)
	perl := func(c Case) (Answer, error) {
		if undefined.MatchString(brackets.ReplaceAllString(c.Pattern, "a")) {
			t.Fatalf("was asked %#q", c.Pattern)
		}
		c.Greedy = true
		return Engine(c)
	}
	if r, err := Run(perl, Config{Dialect: syntax.ERE, Features: Standard, Cases: 300}); err != nil || r.Failed == 0 {
		t.Errorf("%+v, %v", r, err)
	}
}

func FuzzNeighbours(f *testing.F) {
	for _, pattern := range []string{``, `)(`, `[`, `[^]`, `[[.`, `\`, `a{,`, `|*|`, `(?i`, `\(\{1\}`, "[\xff-]", `[a-]]`, `(a)\2`} {
		for dialect := range uint8(3) {
			f.Add(pattern, "a\xffé", dialect)
		}
	}
	f.Fuzz(func(t *testing.T, pattern, input string, dialect uint8) {
		c := Case{Pattern: pattern[:min(len(pattern), 30)], Input: input[:min(len(input), 30)]}
		c.Options.Dialect = syntax.Dialect(dialect % 3)
		if got := textOf(c.surface().tokens(c.Pattern)); got != c.Pattern {
			t.Fatalf("the tokens of %q make %q", c.Pattern, got)
		}
		for near := range neighbours(c, All) {
			if plainer(near, c) != -plainer(c, near) {
				t.Fatalf("%+v and %+v have no order", c, near)
			}
		}
	})
}

func TestShrinkingDoesNotSlipToASmallerFault(t *testing.T) {
	wrongOnAnchors, wrongOnCounts := misreading(`[$^]`, "b"), misreading(`\{2,3\}`, "{2}")
	wrongOnBoth := func(c Case) (Answer, error) {
		if strings.ContainsAny(c.Pattern, "^$") {
			return wrongOnAnchors(c)
		}
		return wrongOnCounts(c)
	}
	r, err := Run(wrongOnBoth, Config{Replay: []Case{{Pattern: `(b|c{2,3})x*`, Input: "cccx"}}})
	if err != nil || len(r.Failures) != 1 || r.Failures[0].Case.Pattern != `a{2,3}` {
		t.Errorf("got %v, %v", r.Failures, err)
	}
}

func TestAKnownFaultInGroupsHidesNoWrongMatch(t *testing.T) {
	wrongOnCounts := misreading(`\{2,3\}`, "{2}")
	alsoLosesGroups := func(c Case) (Answer, error) {
		a, err := wrongOnCounts(c)
		for i := 2; i < len(a.Index); i++ {
			a.Index[i] = -1
		}
		return a, err
	}
	known := []Case{{Pattern: `(a)`, Input: "a"}, {Pattern: `(a*)`}}
	r, err := Run(alsoLosesGroups, Config{Known: known, Replay: []Case{{Pattern: `(b)c{2,3}`, Input: "bccc"}}})
	if err != nil || len(r.Failures) != 1 || r.Failures[0].Case.Pattern != `a{2,3}` {
		t.Errorf("got %v, %v", r.Failures, err)
	}
}
