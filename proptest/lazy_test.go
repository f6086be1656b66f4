package proptest

import (
	"regexp"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
)

// checkLazyRule holds the first token of a lexer's one rule, and its groups, equal to Go's match.
func checkLazyRule(t fataler, lx *lexer.Lexer, std *regexp.Regexp, text string) {
	want := std.FindStringSubmatchIndex(text)
	if want != nil && want[1] == 0 {
		want = nil // An empty match makes no token.
	}
	var got []int
	if s := lx.Scanner([]byte(text)); s.Scan() {
		got = s.Token().AppendIndex(nil)
	}
	if !slices.Equal(got, want) {
		t.Fatalf("%v on %q: got %v, want %v", std, text, got, want)
	}
}

func anchoredInGo(pattern string) *regexp.Regexp { return regexp.MustCompile(`\A(?:` + pattern + `)`) }

func TestLazyRulesMatchAsInGo(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		src := source(t)
		f := features(src)&^(sample.Boolean|sample.NullableLoops|sample.Looks) | sample.Lazy
		body := syntax.LazyRepeat(syntax.Seq(syntax.MustParse(sample.Pick(src, "a", "[ab]", ".")), sample.Pattern(src, f, 3)), src(2), syntax.Unbounded)
		e := syntax.Seq(sample.Pattern(src, f, 3), sample.Pick(src, body, syntax.Group("", body)), sample.Pattern(src, f, 4))
		if src(3) == 0 {
			e = syntax.Alt(sample.Pattern(src, f, 4), e)
		}
		lx, err := lexer.New([]lexer.Rule{{Name: "A", Pattern: e.String()}}, posix.Options{CacheBytes: sample.Pick(src, 0, 1)})
		if err != nil {
			t.Fatal(err)
		}
		std := anchoredInGo(e.String())
		for range 8 {
			checkLazyRule(t, lx, std, sample.Text(src, e, noise, 16)+sample.Text(src, e, noise, 8))
		}
	})
}

func TestUsualLazyRulesMatchAsInGo(t *testing.T) {
	for _, c := range []struct {
		pattern, opener string
		pieces          []string
	}{
		{`/\*.*?\*/`, "/*", []string{"*", "/", "é", "\n"}},
		{`(?s)<!--.*?-->`, "<!--", []string{"-", ">", "\n", "\xff"}},
		{`"""(?P<body>.*?)"""`, `"""`, []string{`"`, `""`, "a"}},
		{`"(\\.|.)*?"`, `"`, []string{`"`, `\`, "a"}},
		{`(?:[^\\]|\\.)*?"""`, "", []string{`"`, `""`, `\`, "a"}},
		{`\[\[.+?\]\]`, "[[", []string{"[", "]", "a"}},
		{`(?i)(r|b|rb)?(?:'''(.*?)'''|'((\\.)|.)*?')`, "Rb'", []string{"'", "''", `\`, "a"}},
		{`(?m)#(.*?)[ ]*$`, "#", []string{" ", "a", "\n"}},
		{`<(.*?)\b(a+?)(.{1,3}?)>`, "<", []string{" ", "a", ">"}},
		{`(?is)<script.*?>(.*?)</script>`, "<script", []string{">", "</", "SCRIPT", "</script>"}},
	} {
		lx := lexer.MustCompile("A = " + c.pattern)
		std := anchoredInGo(c.pattern)
		for _, text := range sample.Strings(c.pieces, 6) {
			checkLazyRule(t, lx, std, c.opener+text)
		}
	}
}

// Under first-match, a token and its groups are those of the rules' alternation in Go.
func TestFirstMatchIsGosAlternation(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		src := source(t)
		f := features(src)&^(sample.Boolean|sample.NullableLoops|sample.Looks) | sample.Lazy
		var rules []lexer.Rule
		var exprs []*syntax.Expr
		for range 1 + src(4) {
			e := syntax.Seq(sample.Pattern(src, f, 3), syntax.MustParse("[ab]"), sample.Pattern(src, f, 3))
			rules, exprs = append(rules, lexer.Rule{Name: "A", Pattern: e.String()}), append(exprs, e)
		}
		lx := must(lexer.New(rules, posix.Options{Greedy: true, CacheBytes: sample.Pick(src, 0, 1)}))
		for range 8 {
			text := sample.Text(src, syntax.Alt(exprs...), noise, 16) + sample.Text(src, exprs[0], noise, 8)
			var got, want []int
			for i := 0; i < len(rules) && want == nil; i++ {
				if index := anchoredInGo(rules[i].Pattern).FindStringSubmatchIndex(text); index != nil {
					want = append([]int{i}, index...)
				}
			}
			if s := lx.StringScanner(text); s.Scan() {
				got = s.Token().AppendIndex([]int{s.Token().Rule()})
			}
			if !slices.Equal(got, want) {
				t.Fatalf("%v on %q: got %v, want %v", exprs, text, got, want)
			}
		}
	})
}

func TestLazyRulesMunchAsTheOracleDoes(t *testing.T) {
	lx := lexer.MustCompile("C = a(?:b|.)*?ab\nT = b.*?(?=a[ab])\nE = .??\nX = (?s:.)")
	for _, text := range sample.Strings([]string{"a", "b", "é"}, 6) {
		want := must(naiveMunch(lx.Rules(), false, text, byOracle)).spans
		var got []span
		for token := range lx.Scanner([]byte(text)).All() {
			start, end := token.Span()
			got = append(got, span{token.Rule(), start, end})
		}
		if !slices.Equal(got, want) {
			t.Fatalf("%q: got %v, want %v", text, got, want)
		}
	}
}
