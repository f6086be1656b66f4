package proptest

import (
	"errors"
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
		if errors.Is(err, syntax.ErrLazyRepeat) {
			t.Skip(err)
		} else if err != nil {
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
