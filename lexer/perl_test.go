package lexer_test

import (
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/lexer/dfa"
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
		{"A = a.*?b(?!c)\nX = .", "abcbb", `[A "abcb" X "b"]`},
		{"A = a.*?(?=b|cd)\nX = .", "accdb", `[A "ac" X "c" X "d" X "b"]`},
		{"A = a(?=.*?b)\nL = a.b.\nX = .", "acbab", `[L "acba" X "b"]`},
		{"A = (?:a*|b)*?c", "abcc", `[A "abc" A "c"]`},
		{"A = \\[.{0,900}?]", "[a][" + strings.Repeat("é", 900) + "]", `[A "[a]" A "[` + strings.Repeat("é", 900) + `]"]`},
		{"option first-match\nA = a\nB = ab\nC = b|bc\nD = c", "abc", `[A "a" C "b" D "c"]`},
		{"option first-match\nA = a|b(?=cc)\nB = bc+\nC = c", "abccbc", `[A "a" A "b" C "c" C "c" B "bc"]`},
		{"option first-match\nE = x*\nP push(in) = (?=b)\nA = .\nmode in\nB = b\nQ pop = (?:)", "xabba", `[E "x" A "a" P "" B "b" B "b" Q "" A "a"]`},
		{"let end = a(?!b)\nA = {end}\nX = .", "aba", `[X "a" X "b" A "a"]`},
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

func TestLazyRulesCostLittleToCompile(t *testing.T) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	lx := lexer.MustCompile(strings.Repeat(`A = \pL{1,900}?;`+"\n", 400))
	got := tokensOf(lx, "été;a;")
	runtime.ReadMemStats(&after)
	if bytes := after.TotalAlloc - before.TotalAlloc; bytes > 50<<20 || got != `[A "été;" A "a;"]` {
		t.Errorf("%d bytes were allocated, for %s", bytes, got)
	}
}

func TestRulesThatFollowPerlTakeLinearSteps(t *testing.T) {
	const cycles = `(?:(?:a{2})*|(?:a{3})*|(?:a{5})*|(?:a{7})*|(?:a{11})*|(?:a{13})*)`
	for _, rules := range []string{
		"A = a.*?y\nB = [ax]", "A = .*?(?=y{40})\nB = [ax]", "A = a+?(?=a*x)\nB = x",
		"option first-match\nA = " + cycles + "y\nB = [ax]", "option first-match\nA = a*y|a\nB = x",
	} {
		steps := func(n int) int {
			lx := lexer.MustCompile(rules)
			return tune.Measure(lx, func() { tokensOf(lx, strings.Repeat("a", n)+"x") }).Bytes
		}
		if short, long := steps(2000), steps(20_000); long > 12*short {
			t.Errorf("%q: %d steps, and %d on ten times the text", rules, short, long)
		}
	}
}

func TestRulesWithoutPerlsMeaningAreRefused(t *testing.T) {
	for rules, want := range map[string]string{
		`A = a*?(?=b|cd)`:            "varies in length",
		`A = a.*?b&.*`:               "& and ~",
		"option first-match\nA = ~a": "& and ~",
	} {
		_, err := lexer.Compile("option boolean\n" + rules)
		if !errors.Is(err, syntax.ErrLazyRepeat) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", rules, err)
		}
	}
}

func TestCheckKnowsFirstMatchAndFarLooks(t *testing.T) {
	for rules, want := range map[string]string{
		"option first-match\nA = a\nB = ab\nC = (?s).":  `B can never win: it is shadowed by A (line 2), as on "ab"`,
		"option first-match\nB = ab\nA = a\nC = (?s).":  "",
		"A = a(?=bc)b\nB = b\nC = b":                    `C can never win: it is shadowed by B (line 2), as on "b"; A looks past`,
		"option first-match\nA = a(?=bc)\nB = a\nC = b": "A looks past",
	} {
		findings, err := lexer.MustCompile(rules).Check(dfa.Limits{})
		var messages []string
		for _, f := range findings {
			messages = append(messages, f.Message)
		}
		if got := strings.Join(messages, "; "); err != nil || !strings.HasPrefix(got, want) || want == "" && got != "" {
			t.Errorf("%q: got %s, %v", rules, got, err)
		}
	}
	_, err := lexer.MustCompile("B = b\nA = a(?=bc)b").Automaton(lexer.MainMode, dfa.Limits{})
	if !errors.Is(err, syntax.ErrFarLook) || !strings.HasPrefix(err.Error(), "rule A on line 2: ") {
		t.Errorf("got %v", err)
	}
}

func TestFirstMatchNamesAByteOrderMark(t *testing.T) {
	s := lexer.MustCompile("option first-match\nA = a").StringScanner("\ufeffa")
	s.Scan()
	if e, ok := errors.AsType[*lexer.Error](s.Err()); !ok || !strings.Contains(e.Hint, "byte-order mark") {
		t.Errorf("got %v", s.Err())
	}
}
