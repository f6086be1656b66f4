package main

import (
	"os"
	"strings"
	"testing"
)

func TestIncludesAndFragments(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{
		"main.lex":   "include digits.lex\nN = {n}",
		"digits.lex": "let n = (?P<n>[0-9]+)",
		"bad.lex":    "include main.lex\ninclude none.lex",
		"p.grok":     "N \\d+\nLINE %{N:n:int} %{N:m}",
	} {
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for _, c := range []struct {
		line, want string
		exit       int
	}{
		{"lex --records main.lex", `{"n":"12"}`, exitOK},
		{"lex bad.lex", "bad.lex:2:9: cannot include none.lex: ", exitTrouble},
		{"gen --kinds main.lex", `"digits.lex": `, exitOK},
		{"gen -o digits.lex main.lex", "cannot include digits.lex: the input is also the output", exitTrouble},
		{"find --fragments main.lex --records {n}", `{"n":"12"}`, exitOK},
		{"find --fragments main.lex -E -o --replace $1 {n}+", "12", exitOK},
		{"find --fragments none.lex a", "bitlex: none.lex: ", exitTrouble},
		{"find %{INT:n}", "grok's syntax", exitMisfit},
		{"parse --fragments main.lex --outline {n}", `n "12"`, exitOK},
		{"explain --fragments main.lex --compare {n}{n}?", "the same match", exitOK},
		{"dfa --fragments main.lex {n}", "[0-9]", exitOK},
		{"import --grok p.grok", "let LINE = (?P<n:int>{N}) (?P<m>{N})", exitOK},
		{"import --grok -o p.grok p.grok", "the input is also the output", exitTrouble},
	} {
		var out strings.Builder
		exit := run(strings.Fields(c.line), strings.NewReader("12"), &out, &out)
		if exit != c.exit || !strings.Contains(out.String(), c.want) {
			t.Errorf("%s: exit %d with %.300s", c.line, exit, out.String())
		}
	}
}
