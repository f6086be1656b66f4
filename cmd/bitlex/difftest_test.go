package main

import (
	"bytes"
	"io"
	"os"
	"slices"
	"strings"
	"testing"
)

// With this variable set, the test binary is the command.
func TestMain(m *testing.M) {
	if os.Getenv("BITLEX_TEST_COMMAND") != "" {
		main()
	}
	os.Exit(m.Run())
}

func self(t *testing.T) string {
	t.Setenv("BITLEX_TEST_COMMAND", "1")
	path, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	return path
}

func TestDifftest(t *testing.T) {
	// Told that its input is Latin-1, the oracle garbles é and nothing else.
	inFolder(t, map[string]string{"cases": `{"pattern":"^..$","input":"é"}` + "\n" + `{"pattern":"a","input":"a"}`, "bad": "{}"})
	const failure = "pattern  é\ninput    \"\"\nwant     nomatch\nwhy      the command answered nonsense: that is another case..."
	check(t,
		call{args("difftest", "--cases", "300", "--features", "all", "--compare", "tree", "--", self(t), "oracle"), "", 0, "300 cases, 0 failed\n", ""},
		call{args("difftest", "--replay", "cases", "--save", "saved", self(t), "oracle", "--encoding", "latin1"), "", 1, failure, ""},
		call{args("difftest", "--replay", "saved", self(t), "oracle"), "", 0, "1 cases, 0 failed\n", ""},
		call{args("oracle", "saved"), "", 0, `{"syntax":"default","pattern":"é","input":"","want":"nomatch"}` + "\n", ""},
		call{args("difftest", "--replay", "bad", self(t)), "", 2, "", "bitlex: bad: line 1: pattern or pattern_hex is missing\n"},
		call{args("difftest", "--", "./nothing"), "", 2, "", "bitlex: cannot run the command: ..."},
		call{args("difftest", "--features", "magic", "x"), "", 2, "", "bitlex: invalid argument..."},
	)
}

func TestCasesAreSeededAndAnswered(t *testing.T) {
	var corpus, other bytes.Buffer
	run(args("cases", "--cases", "500", "--seed", "1"), nil, &corpus, io.Discard)
	run(args("cases", "--cases", "500", "--seed", "2"), nil, &other, io.Discard)
	if strings.Count(corpus.String(), "\n") != 500 || corpus.String() == other.String() {
		t.Error("the seed or the count was ignored")
	}
	check(t, call{args("cases", "--cases", "500", "--seed", "1"), "", 0, corpus.String(), ""}, call{args("oracle"), corpus.String(), 0, corpus.String(), ""})
}

func TestExplain(t *testing.T) {
	check(t,
		call{args("explain", "(a|ab)(b|)", "--text", "世ab"), "", 0, `text     世ab
match      ──  (3,5) "ab"
group 1    ──  (3,5) "ab"
group 2      ▏ (5,5) ""

at  reads  size  simplified  derivative, with its ⟨bits⟩
           9                 (⟨0⟩a|⟨1⟩ab)(⟨0⟩b|⟨1⟩ε)
3   "a"    9     7           (⟨0⟩ε|⟨1⟩b)(⟨0⟩b|⟨1⟩ε)
...`, ""},
		call{args("explain", "ab", "--text", "ax"), "", 1, "No part of the text matches...", ""},
		call{args("explain", `"`, "--dot"), `"`, 0, "digraph value {\n\tordering=out\n\tnode [shape=box]\n\tn0 [label=" + `"Char \"\\\"\""]` + "\n}\n", ""},
	)
	var out bytes.Buffer
	run(args("explain", "((a|b)*c)*"), strings.NewReader(strings.Repeat("ababababababc", 10000)), &out, io.Discard)
	if lines := strings.Count(out.String(), "\n"); lines < 30 || lines > 100 || out.Len() > 10000 {
		t.Errorf("a long input gives %d lines and %d bytes", lines, out.Len())
	}
}

func TestKnownFailures(t *testing.T) {
	const fixed = `{"syntax":"default","pattern":"b","input":""}` + "\n"
	const cases = `{"pattern":"^..$","input":"é"}` + "\n"
	inFolder(t, map[string]string{"cases": cases, "known": fixed, "notes": "notes\n", "empty": ""})
	wrong := func(flags ...string) []string {
		return slices.Concat(args("difftest", "--replay", "cases"), flags, args(self(t), "oracle", "--encoding", "latin1"))
	}
	check(t,
		call{wrong("--known", "known"), "", 1, "pattern...", ""},
		call{wrong("--known", "missing"), "", 2, "", "bitlex: missing: ..."},
		call{wrong("--update-known"), "", 2, "", "bitlex: --update-known needs..."},
		call{wrong("--known", "notes", "--update-known"), "", 2, "", "bitlex: notes: it is not a case file..."},
		call{wrong("--known", "./cases", "--update-known"), "", 2, "", "bitlex: cases: the input is also the output..."},
		call{wrong("--known", "new", "--update-known", "--save", "./new"), "", 2, "", "bitlex: new: another output..."},
		call{wrong("--known", "known", "--save", "known"), "", 2, "", "bitlex: known: the input is also the output..."},
		call{args("difftest", "--known", "known", "--update-known", self(t), "oracle", "missing"), "", 2, "...", "..."},
		call{args("difftest", "--known", "known", "--update-known", "./nothing"), "", 2, "", "bitlex: cannot run the command: ..."},
		call{args("difftest", "--known", "known", "--update-known", "--replay", "empty", self(t), "oracle"), "", 2, "", "bitlex: no case was compared..."},
	)
	wantFile(t, "known", fixed)
	wantFile(t, "notes", "notes\n")
	wantFile(t, "cases", cases)
	check(t,
		call{wrong("--known", "known", "--update-known"), "", 0, "pattern...", ""},
		call{wrong("--known", "known"), "", 0, "1 cases, 0 failed; 1 failed in known ways\n", ""},
		call{args("difftest", "--replay", "cases", "--known", "known", "--update-known", self(t), "oracle"), "", 0, "now passes  {...", ""},
	)
	wantFile(t, "known", "")
}
