package grok

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/posix"
)

var greedy = posix.Options{Greedy: true}

// importFiles also checks that the rule file compiles whole, and draws no warning.
func importFiles(t *testing.T, files ...File) (*lexer.Fragments, Result) {
	result, err := Convert(files)
	if err != nil {
		t.Fatal(err)
	}
	lx, err := lexer.Compile(result.Rules + "A = a")
	if err != nil {
		t.Fatal(err)
	}
	for _, w := range lx.Warnings() {
		t.Error(w, w.Excerpt)
	}
	fragments, err := lexer.LoadFragments("grok.lex", func(string) ([]byte, error) { return []byte(result.Rules), nil }, greedy)
	if err != nil {
		t.Fatal(err)
	}
	return fragments, result
}

func compile(t *testing.T, fragments *lexer.Fragments, name string) *posix.Regexp {
	read, err := fragments.Read("{"+name+"}", greedy.Syntax())
	if err != nil {
		t.Fatal(err)
	}
	re, err := posix.New(read.Expr, greedy)
	if err != nil {
		t.Fatal(name, err)
	}
	return re
}

func TestFragments(t *testing.T) {
	const common = "N \\d+\nPAIR %{N:a},%{N:b}\n"
	for _, c := range []struct{ pattern, want, warning string }{
		{`%{N:n:int}.%{N:[a][b]:float}`, `(?P<n:int>{N})(?s:.)(?P<a.b:float>{N})`, ""},
		{`%{PAIR:pair}|(?<own>%{PAIR})`, `(?P<pair:text>{PAIR})|(?P<own:text>{PAIR})`, ""},
		{`(/[[[:alnum:]]_-]*)+`, `(?:/[\p{Alphabetic}\p{Nd}_\-]*)+`, ""},
		{`a | b `, `a[ ]|[ ]b[ ]`, ""},
		{`%{N:n}+(%{PAIR};)*%{PAIR}?`, `(?P<n:last>{N})+(?:(?:(?P<a:last>{N}),(?P<b:last>{N}));)*{PAIR}?`, ""},
		{`%{N:n:int}{2}`, `(?P<n:int>{N}){2}`, "gives a list for `n`"},
		{`%%{N}{a}`, `\%{N}\{a\}`, ""},
		{`%{N:@n}`, `(?P<_n>{N})`, "has the field `_n` for `@n`"},
		{`%{N:n:boolean}`, `(?P<n>{N})`, "the type `boolean` is unknown"},
		{`(?=%{PAIR})1`, `(?=(?:(?:{N}),(?:{N})))1`, "lacks the field `a`"},
		{`%{NONE}`, "", "`NONE` is not defined"},
		{`a%{X}`, "", "`X` uses itself"},
		{`(a)\1`, "", "`\\1` is not supported"},
		{`(?~a)`, "", "`(?~` is not supported"},
		{`(a`, "", "missing closing )"},
		{`[a`, "", "missing closing ]"},
		{`*a`, "", "nothing to apply to"},
		{`[b-a]`, "", "invalid character range"},
		{"\xe9", "", "not UTF-8"},
		{"", "", "expected NAME PATTERN"},
		{strings.Repeat("[", 100000), "", "nesting limit"},
	} {
		_, result := importFiles(t, File{Name: "f", Text: common + "X " + c.pattern})
		_, got, _ := strings.Cut(strings.TrimSpace(result.Rules), "let X = ")
		warnings := fmt.Sprint(result.Warnings)
		if got != c.want || !strings.Contains(warnings, c.warning) || (c.warning == "") != (warnings == "[]") {
			t.Errorf("%.40s: got %s with %s", c.pattern, got, warnings)
		}
	}
}

func TestSeveralFiles(t *testing.T) {
	_, result := importFiles(t, File{"a", "\ufeff# note\r\n  A %{3B}\r\n3B x\r\nC c\r\nD %{E}\r\n"}, File{"b", "3B\ty\nC c\nE ("})
	const rules = "\n# From \"a\"\nlet A = {_3B}\n# `D` is left out: it uses `E`, which is left out\n" +
		"\n# From \"b\"\n# `_3B` takes the place of the pattern at a:3\nlet _3B = y\nlet C = c\n# `E` is left out: missing closing )\n"
	if result.Rules != header+rules || len(result.Warnings) != 3 {
		t.Errorf("got %s%v", result.Rules, result.Warnings)
	}
	if _, err := Convert([]File{{"a", "# none"}}); !errors.Is(err, ErrNoPatterns) {
		t.Errorf("got %v", err)
	}
}

func TestPatternsThatDouble(t *testing.T) {
	text := "P0 (?<a>a)\n"
	for i := range 60 {
		text += fmt.Sprintf("P%d %%{P%d}%%{P%[2]d}\n", i+1, i)
	}
	result, err := Convert([]File{{"f", text}})
	if err != nil || !strings.Contains(result.Warnings[0].Message, "size limit") {
		t.Errorf("got %v, %v", result.Warnings, err)
	}
}
