package proptest

import (
	"cmp"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/lexer/dfa"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/proptest/oracle"
	"github.com/bitlex/bitlex/syntax"
)

func TestUnicodeFlagOnExamples(t *testing.T) {
	for _, c := range []struct {
		pattern string
		dialect syntax.Dialect
		text    string
		want    []string
	}{
		{`(?u)\w+`, syntax.Default, "हिन्दी भाषा", []string{"हिन्दी", "भाषा"}},
		{`(?u)\b\w+\b`, syntax.Default, "हिन्दी, e\u0301‿x می\u200cرود²", []string{"हिन्दी", "e\u0301‿x", "می\u200cرود"}},
		{`(?u)\be.?`, syntax.Default, "\u0301e1 ‿e2 \u200de3 ée4 —e5", []string{"e5"}},
		{`(?u)\B.`, syntax.Default, "e\u0301 !", []string{"\u0301", "!"}},
		{`(?u)[\d.]+`, syntax.Default, "४२.5 ½ Ⅷ", []string{"४२.5"}},
		{`(?u)\S+`, syntax.Default, "a\u00a0b\vc\u200bd", []string{"a", "b", "c\u200bd"}},
		{`\b\w+\b`, syntax.Default, "e\u0301‿xé", []string{"e", "x"}},
		{`\<\w+\>`, syntax.ERE, "हिन्दी a‿b", []string{"हिन", "दी", "a", "b"}},
		{`\b\w+\b`, syntax.ERE, "e\u0301x", []string{"e", "x"}},
	} {
		for _, greedy := range []bool{false, true} {
			re := must(posix.CompileOptions(c.pattern, posix.Options{Dialect: c.dialect, Greedy: greedy}))
			if got := re.FindAllString(c.text, -1); !slices.Equal(got, c.want) {
				t.Errorf("%#q on %q, greedy %v: got %q, want %q", c.pattern, c.text, greedy, got, c.want)
			}
		}
	}
}

// marked holds every side: among them an accent, a virama, a joiner and a tie.
var marked = []string{"a", "b", " ", "é", "\u0301", "\u094d", "\u200d", "‿", "४", "\u00a0", "—", "\n", "\r", "\U000e0100"}

// withUnicode replaces some leaves of r with those of (?u), and with the other word
// boundaries, beside which connectors are a side of their own.
func withUnicode(src sample.Source, r *syntax.Expr) *syntax.Expr {
	if len(r.Subs()) > 0 {
		var subs []*syntax.Expr
		for _, sub := range r.Subs() {
			subs = append(subs, withUnicode(src, sub))
		}
		return r.WithSubs(subs...)
	}
	switch src(8) {
	case 1, 2, 3:
		return syntax.MustParse("(?u)" + sample.Pick(src, `\b`, `\B`))
	case 4, 5:
		return syntax.MustParse("(?u)" + sample.Pick(src, `.`, `\w`, `\W`, `\d`, `\S`, `[\x{301}‿ ]`))
	case 6:
		return syntax.Assert(sample.Pick(src, syntax.WordBoundary, syntax.UnicodeWordBoundary, syntax.EndUnicodeWord))
	}
	return r
}

// checkUnicode runs a law a tenth as often as the others, since these alphabets are large.
func checkUnicode(t *testing.T, law func(*rapid.T, sample.Source)) {
	rapid.Check(t, func(t *rapid.T) {
		if src := source(t); src(10) == 3 {
			law(t, src)
		}
	})
}

func TestUnicodeSearchAgreesWithTheOracle(t *testing.T) {
	skips := countSkips(t)
	checkUnicode(t, func(t *rapid.T, src sample.Source) {
		d, f := drawn{greedy: src(2) == 1}, everything
		if d.greedy {
			f = f&^sample.Boolean | sample.Lazy
		}
		d.r = withUnicode(src, sample.Pattern(src, f, 5))
		d.text = sample.Haystack(src, d.r, marked, 8)
		if in := drawInput(t, d.text); d.greedy {
			checkGreedySearch(t, skips, d, in)
		} else {
			want := must(oracle.Search(d.r, oracle.Query{Text: in.Text, From: in.From, NotBOL: in.NotBOL, NotEOL: in.NotEOL}))
			checkMatch(t, d, in, cmp.Or(want, new(oracle.Match)))
		}
	})
}

func TestUnicodeAutomataAgreeWithTheOracle(t *testing.T) {
	checkUnicode(t, func(t *rapid.T, src sample.Source) {
		d := drawn{r: withUnicode(src, sample.Pattern(src, everything&^sample.Looks, 4))}
		automaton := must(dfa.Build([]*syntax.Expr{d.r}, dfa.Options{})).Minimize()
		for range 10 {
			d.text = sample.Text(src, d.r, marked, 6)
			q := automaton.Start(syntax.Edge)
			for _, c := range d.text {
				q = automaton.Next(q, c)
			}
			want := must(oracle.Definition(d.r, d.text))
			same(t, "automaton", d, want != nil, len(automaton.Accepts(q, syntax.Edge)) > 0)
			same(t, "derivatives", d, want, prunedLexer(d))
		}
	})
}

func TestUnicodeScannerIsNaiveMunch(t *testing.T) {
	checkUnicode(t, func(t *rapid.T, src sample.Source) {
		expr := func() *syntax.Expr {
			return withUnicode(src, sample.Pattern(src, everything&^sample.UnboundedLookbehinds, 3))
		}
		rules := []lexer.Rule{{Name: "A", Expr: expr(), Trailing: expr()}, {Name: "B", Expr: expr()}}
		d := drawn{r: syntax.Repeat(syntax.Alt(syntax.Seq(rules[0].Expr, rules[0].Trailing), rules[1].Expr), 1, 3)}
		d.text = sample.Haystack(src, d.r, marked, 10)
		checkScanners(t, rules, d, must(naiveMunch(rules, d.greedy, d.text, byOracle)))
	})
}
