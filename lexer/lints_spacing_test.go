package lexer_test

import (
	"strings"
	"testing"

	"github.com/bitlex/bitlex/lexer"
)

func TestWarningsOfBracketsAndComments(t *testing.T) {
	const fragment, hash = ": warning: in brackets, {nl} is", ": warning: # starts a comment"
	for rule, want := range map[string]string{
		`A = [^{nl}]`:                 "2:7" + fragment,
		"A =\n  a # it's [\n  [{nl}]": "4:4" + fragment,
		"A =\n  a |\n  #[^\\n]*":      "4:3" + hash,
		"A =\n  a # .*":               "3:5" + hash,
		"A =\n  a #include":           "3:5" + hash,
		"A =\n  a# b":                 "3:4" + hash,
		"A =\n  a | # | b":            "3:7" + hash,
		"A = (?x) & # {nl}":           "2:12" + hash,
		"A one-of a # keywords":       "2:12: warning: a list has no comments",

		`A = [{}][{other}][\{nl}][\p{L}]{nl}#x`:              "",
		"A =\n  a # not [^{nl}]\n#old\n  \\# [#] # 1.5e3":    "",
		"A =\n  a | # the first\n  #----\n  #\n  b #the end": "",
		"A =\n  a+# digits\n  # | b\n  c # [0-9]+ at most":   "",
		"A one-of # ## a #\n  b":                             "",
	} {
		got := lexer.MustCompile("let nl = \\n\n" + rule + "\nlet L = x").Warnings()
		if want == "" && got == nil {
			continue
		}
		if want == "" || len(got) != 1 || !strings.HasPrefix(got[0].String(), want) {
			t.Errorf("%q: got %v, want %q", rule, got, want)
		}
	}
}

func TestWarningsUnderFirstMatch(t *testing.T) {
	for rule, want := range map[string]string{
		"A one-of + < <=":             "2:14: warning: under first-match",
		"A one-of <= < +":             "",
		"let f one-of < <=\nA = {f}a": "",
		"A = a|b(?=c)":                "",
	} {
		got := lexer.MustCompile("option first-match\n" + rule).Warnings()
		if want == "" && got == nil {
			continue
		}
		if want == "" || len(got) != 1 || !strings.HasPrefix(got[0].String(), want) {
			t.Errorf("%s: got %v, want %q", rule, got, want)
		}
	}
}
