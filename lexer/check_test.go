package lexer_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/internal/testkit/samplerules"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/lexer/dfa"
	"github.com/bitlex/bitlex/posix"
)

func ExampleLexer_Check() {
	findings, _ := lexer.MustCompile("NAME = [a-z]+\nIF = if").Check(dfa.Limits{})
	for _, f := range findings {
		fmt.Println(f.Message)
	}
	// Output:
	// IF can never win: it is shadowed by NAME (line 1), as on "if"
	// no rule takes "!"
}

func TestCheck(t *testing.T) {
	const rest = "\nREST = (?s:.)"
	for rules, want := range map[string]string{
		"A = a+" + rest:                 "",
		"A = a\nB = b\nC = [ab]" + rest: `C can never win: it is shadowed by A (line 1) and B (line 2), as on "a"`,
		"A = a\\B\nB = a\\w" + rest:     `A can never win: it is shadowed by B (line 2), as on "a"`,
		"A = a^" + rest:                 "A can never win: it matches no token",
		"A = a*" + rest:                 "A can match the empty text, which makes no token",
		"A = a\nB push(m) = a" + rest + "\nmode m" + rest: `B can never win: it is shadowed by A (line 1), as on "a"; mode m is never entered`,
		"A = [^a]|a$|a[^b]|abc":                           `no rule takes "ab"`,
		"A = [^a]|^a":                                     `no rule takes "a" after "b"`,
	} {
		findings, err := lexer.MustCompile(rules).Check(dfa.Limits{})
		var got []string
		for _, f := range findings {
			got = append(got, f.Message)
		}
		if err != nil || strings.Join(got, "; ") != want {
			t.Errorf("%q\n got %q, %v\nwant %s", rules, got, err, want)
		}
	}
}

func TestFindingsAreTrue(t *testing.T) {
	src := rand.New(rand.NewPCG(1, 1)).IntN
	for range 1000 {
		rules, tokens := samplerules.New(src, sample.Unicode-1, false)
		lx, _ := lexer.New(rules, posix.Options{})
		findings, err := lx.Check(dfa.Limits{})
		if err != nil {
			t.Fatal(err)
		}
		gap := slices.IndexFunc(findings, func(f lexer.Finding) bool { return f.Kind == lexer.Gap })
		if gap >= 0 && !strings.Contains(findings[gap].Message, "after") && lx.Scanner([]byte(findings[gap].Text)).Scan() {
			t.Fatalf("%v: a rule takes %q", rules, findings[gap].Text)
		}
		s := lx.Scanner([]byte(sample.Haystack(src, tokens, sample.Noise(sample.Words), 100)))
		s.Recover, s.KeepSkipped = true, true
		for token := range s.All() {
			if token.Rule() == lexer.Unmatched && gap < 0 ||
				slices.ContainsFunc(findings, func(f lexer.Finding) bool { return f.Kind == lexer.DeadRule && f.Rule == token.Rule() }) {
				t.Fatalf("%v gives %v, despite %v", rules, token, findings)
			}
		}
	}
}
