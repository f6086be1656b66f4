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
		c.Pattern = re.ReplaceAllString(c.Pattern, replacement)
		return Engine(c)
	}
}

func foldsOnlyASCII(c Case) (Answer, error) {
	if utf8.RuneCountInString(c.Pattern+c.Input) < len(c.Pattern+c.Input) {
		c.Options.IgnoreCase = false
	}
	return Engine(c)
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
			cfg.Features = Standard&^NullableLoops | c.feature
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
