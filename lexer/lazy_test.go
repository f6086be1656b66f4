package lexer_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/syntax"
)

func TestLazyRulesCompeteByLength(t *testing.T) {
	for _, c := range []struct{ rules, text, want string }{
		{"C = <.*?>\nL = <a>b\nX = .", "<a><a>b<>>", `[C "<a>" L "<a>b" C "<>" X ">"]`},
		{"let body = .*?\nC = (?s)<{body}>\nX = .", "<\n>>", `[C "<\n>" X ">"]`},
		{"T = .*?(?=ab)\nX = .", "xaabab", `[T "xa" X "a" T "b" X "a" X "b"]`},
		{"option bytes\nC = <.+?\\xa9\nX = .", "<éé", `[C "<é" X "\xc3" X "\xa9"]`},
		{"A = (?U)a.*b", "abab", `[A "ab" A "ab"]`},
		{"A = a{1}?|ab", "ab", `[A "ab"]`}, // A fixed count is not lazy, so the longest match wins.
	} {
		lx := lexer.MustCompile(c.rules)
		rebuilt, err := lexer.New(lx.Rules(), lx.Options())
		if err != nil {
			t.Fatal(err)
		}
		stream := lx.StreamScanner(iotest.OneByteReader(strings.NewReader(c.text)))
		for way, got := range map[string]string{
			"scanner":  tokensOf(lx, c.text),
			"rebuilt":  tokensOf(rebuilt, c.text),
			"stream":   fmt.Sprint(slices.Collect(stream.All())),
			"document": fmt.Sprint(slices.Collect(lx.Document([]byte(c.text)).Tokens())),
		} {
			if got != c.want {
				t.Errorf("%q, %s: got %s", c.rules, way, got)
			}
		}
	}
}

func TestTheSplitEndsALazyRuleAtItsFirstCloser(t *testing.T) {
	lx := lexer.MustCompile("C = <.*?>\nA = a|ab\nB = bc")
	tokens, err := lx.Tokenize([]byte("<x>abc<y>z>"))
	if got := fmt.Sprint(tokens); got != `[C "<x>" A "a" B "bc" C "<y>"]` || err == nil {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestALazyRuleThatIsSlowToCompileIsRefused(t *testing.T) {
	var closers []string
	for c := range rune(400) {
		closers = append(closers, string('一'+c)+"x")
	}
	_, err := lexer.Compile("A = .*?(?:" + strings.Join(closers, "|") + ")")
	if !errors.Is(err, syntax.ErrLazyRepeat) {
		t.Errorf("got %v", err)
	}
}

func TestLazyRulesWithoutPerlsMeaningAreRefused(t *testing.T) {
	for pattern, want := range map[string]string{
		`a.*?b(?!c)`:        "as in (?:(?!...))",
		`a.*?(?=b|cd)`:      "varies in length",
		`a(?=.*?b)`:         "write a plain repeat",
		`a.*?b&.*`:          "& and ~",
		`(?:a*|b)*?c`:       "may be empty",
		`.*?a.{20}b`:        "too large",
		`.*?a.{7}b`:         "too large",
		`(?:.{999}){999,}?`: "too large",
	} {
		_, err := lexer.Compile("option boolean\nA = " + pattern)
		if !errors.Is(err, syntax.ErrLazyRepeat) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", pattern, err)
		}
	}
}
