package lexer_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/lexer"
)

// tokensOf returns the tokens of a text, and the scanner's error if there is one.
func tokensOf(lx *lexer.Lexer, text string) string {
	s := lx.Scanner([]byte(text))
	tokens := fmt.Sprint(slices.Collect(s.All()))
	if s.Err() != nil {
		return fmt.Sprint(tokens, " ", s.Err())
	}
	return tokens
}

func TestListsHoldLiteralTexts(t *testing.T) {
	for _, c := range []struct{ rules, text, want string }{
		{`A one-of = ( \ .* {x} "" #`, `=(\.*{x}""#`, `[A "=" A "(" A "\\" A ".*" A "{x}" A "\"\"" A "#"]`},
		{"A one-of\r\n  a\r\n\r\n# b\r\n  #c\r\nB = [b#]", "a#cb#", `[A "a" A "#c" B "b" B "#"]`},
		{"K each-of if #if a_b ≤ <<=", "if#ifa_b≤<<=", `[K_IF "if" K_HASH_IF "#if" K_A_B "a_b" K_U2264 "≤" K_LESS_LESS_EQUAL "<<="]`},
		{"_ push(main) each-of ( [\n_ skip pop each-of ) ]", "([])", `[LPAREN "(" LBRACKET "["]`},
		{"option ignore-case bre boolean\nA one-of if & a|b", "IF&A|b", `[A "IF" A "&" A "A|b"]`},
		{"option bytes\nA one-of é \xff", "\xffé", `[A "\xff" A "é"]`},
		{"let op one-of + *\nlet w one-of x\nA = {op}=(?i){w}", "*=X", `[A "*=X"]`},
		{"A = one-of b\n  B = c", "one-of bc", `[A "one-of b" B "c"]`},
	} {
		lx := lexer.MustCompile(c.rules)
		if got := tokensOf(lx, c.text); got != c.want || lx.Warnings() != nil {
			t.Errorf("%q: got %s, warnings %v", c.rules, got, lx.Warnings())
		}
	}
}

func TestBadListsAreRefused(t *testing.T) {
	for rules, want := range map[string]string{
		"A one-of":             "1:9: expected texts",
		"A each-of\nB = b":     "1:10: expected texts",
		"A each-of a\n  A":     "2:3: `a` and `A` would both be named `A_A`",
		"_ each-of a 1":        "1:13: expected a name",
		"9 each-of a b":        "1:1: expected a name",
		"A one-of \xff":        "invalid UTF-8",
		"A at-end one-of a":    "has no pattern",
		"A at-end each-of a":   "has no pattern",
		"let a each-of b\nB=b": "1:7: expected =",
	} {
		_, err := lexer.Compile(rules)
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "\n") {
			t.Errorf("%q: got %v", rules, err)
		}
	}
}
