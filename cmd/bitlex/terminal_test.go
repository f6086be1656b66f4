package main

import (
	"bytes"
	"strings"
	"testing"
)

func TestControlCharactersAreEscaped(t *testing.T) {
	const raw = "\x1b\a\u009b\x7f\u202e"
	inFolder(t, map[string]string{"r": "A = [" + raw + "]\nB = " + raw[:1], "bad": raw + " = (" + raw, "in": raw + "x" + raw})
	for _, words := range [][]string{
		{"lex", "r", "in"}, {"lex", "--tree", "--json", "--recover", "r", "in"}, {"lex", "bad"}, {"lex", raw}, {"check", "r"}, {"gen", "r"}, {"gen", "--package", raw, "r"},
		{"parse", "(?P<n>.*)", "in"}, {"parse", "--json", ".*", "in"}, {"parse", raw, "in"}, {"parse", "(" + raw}, {"find", "(.)+", "in"}, {"find", "--json", "(.)+", "in"},
		{"explain", "(" + raw + ")", "in"}, {"explain", "--dot", raw, "in"}, {"dfa", raw}, {"dfa", "--dot", raw}, {"dfa", "--json", raw}, {"dfa", "--partial", raw},
		{"equiv", raw, raw + "x"}, {"oracle", "in"}, {"difftest", "--", raw}, {"lex", "--" + raw}, {"lex", "--encoding", raw}, {raw}, {"help", raw},
	} {
		var out bytes.Buffer
		if run(words, strings.NewReader(""), &out, &out); out.Len() == 0 || strings.ContainsAny(out.String(), raw) {
			t.Errorf("%q prints %.600q", words, &out)
		}
	}
}

func TestEachSubcommandHasAnExampleAndCompletes(t *testing.T) {
	var listed bytes.Buffer
	run(args("__complete", ""), nil, &listed, new(bytes.Buffer))
	n := 0
	for line := range strings.Lines(listed.String()) {
		if name, _, ok := strings.Cut(line, "\t"); ok && name != "help" && name != "completion" {
			var help bytes.Buffer
			run(args(name, "--help"), nil, &help, &help)
			if _, example, _ := strings.Cut(help.String(), "Examples:"); !strings.Contains(example, "bitlex "+name) {
				t.Errorf("%s has no example", name)
			}
			n++
		}
	}
	if n < 11 {
		t.Errorf("completion lists %d subcommands", n)
	}
	check(t,
		call{args("__complete", "find", "--dialect", ""), "", 0, "default\nere\nbre\n...", "..."},
		call{args("completion", "zsh"), "", 0, "#compdef bitlex\n...", ""},
		call{args("--version"), "", 0, "bitlex version ...", ""})
}
