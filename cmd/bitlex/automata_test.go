package main

import (
	"os"
	"strings"
	"testing"
)

func TestDFA(t *testing.T) {
	inFolder(t, map[string]string{"r.lex": "A = a\nmode m\nB = \"\\z"})
	check(t,
		call{args("dfa", "ac|bc"), "", 0, "states: 3 built, 3 minimal\nshortest match: \"ac\"\n0 (start): ...", ""},
		call{args("dfa", "--boolean", "a+b&a+c", "--json"), "", 0, `{"states":2,"minimal":0,"automaton":[{"id":0,"start":["any"],...`, ""},
		call{args("dfa", "r.lex", "--minimal"), "", 0,
			"states: 4 built, 4 minimal\n0 (start of main):\n  a -> 1\n1 (A):\n2 (start of m):\n  \" -> 3\n3 (B before edge):\n", ""},
		call{args("dfa", `["\\]`, "--dot"), "", 0, "digraph dfa {\n\trankdir=LR\n\t0 [label=\"0 · start\", peripheries=1]\n\t0 -> 1 [label=" + `"[\"\\\\]"]...`, ""},
		call{args("dfa", `(?u)!\b`), "", 0, "states: 2 built, 2 minimal\nit matches nothing\n0 (start): !(?u:\\b)\n  ! -> 1\n" +
			"1 (match before connector; match before unicode-word; match before word): (?u:\\b)\n", ""},
		call{args("dfa", `!\B`), "", 0, "states: 2 built, 2 minimal\nshortest match: \"!\"\n0 (start): !\\B\n  ! -> 1\n" +
			"1 (match before cr; match before edge; match before lf; match before other; match before unicode-word): \\B\n", ""},
		call{args("dfa", "--partial", "a*b"), "", 0, "a*b\n(?:)\n", ""},
		call{args("dfa", "missing.lex"), "", 2, "", "bitlex: missing.lex: ..."},
	)
}

func TestEquivAndCheck(t *testing.T) {
	inFolder(t, map[string]string{"dead": "A = .*\nB = b", "live": "A = (?s:.)"})
	check(t,
		call{args("equiv", "(a|b)*", "(a*b*)*"), "", 0, "equivalent\n", ""},
		call{args("equiv", "a+", "a*"), "", 1, "only the second matches \"\"\n", ""},
		call{args("equiv", "--subset", "a+", "a*"), "", 0, "the second matches all that the first does\n", ""},
		call{args("equiv", `(?u)\b\w+\b`, `(?u)\w+`), "", 0, "equivalent\n", ""},
		call{args("equiv", "a", "("), "", 2, "", "bitlex: bad pattern: ..."},
		call{args("check", "live"), "", 0, "", ""},
		call{args("check", "dead"), "", 1, "dead:2: error: B can never win: it is shadowed by A (line 1), as on \"b\"\n" +
			"dead:1: warning: A can match the empty text, which makes no token\ndead:1: note: no rule takes \"\\n\"\n", ""},
	)
}

func TestGreedy(t *testing.T) {
	check(t,
		call{args("explain", "--greedy", "a+?", "--text", "aa"), "", 0, "text   aa\nmatch  ─   (0,1) \"a\"\n...", ""},
		call{args("explain", "--compare", "((x)|y)+"), "", 1, "on \"xy\"...", ""},
		call{args("explain", "--compare", `(?:\w*|-)+`), "", 1, "on \"-\"...", ""},
		call{args("explain", "--compare", `x(\d*)?`), "", 0, "POSIX and Perl give the same match and groups on every text\n", ""},
		call{args("explain", "--compare", "--dialect", "ere", "[[:alpha:]]+"), "", 1, "on ...", ""},
		call{args("explain", "--compare", "a(?=b)"), "", 0, "Go's regexp rejects the pattern...", ""},
		call{args("explain", "--compare", "(?<!b)(a|ab)"), "", 1, "This is about bitlex's reading of the pattern...", ""},
		call{args("explain", "--compare", "--boolean", "a&b"), "", 2, "", "bitlex: --compare does not take & and ~..."},
		call{args("explain", "--compare", "a+?"), "", 2, "", "bitlex: --compare does not take lazy repeats..."},
		call{args("oracle"), `{"pattern":"a*?b","greedy":true,"input":"` + times("a", 5000) + `b"}`, 0, `{"pattern":"a*?b",...`, ""})
	check(t,
		call{args("parse", "--greedy", "--bits", "(a|ab)(b|)"), "\ufeffab", 0, "00\n", ""},
		call{args("parse", "--bits", "(a|ab)(b|)"), "ab", 0, "11\n", ""},
		call{args("parse", "--greedy", "a*?a*", "--text", "a"), "", 0, "Seq \"a\"\n├─ Stars \"\"\n└─ Stars \"a\"\n   └─ Char \"a\"\n", ""},
		call{args("parse", "--greedy", "--bits", "a"), "a\n", 1, "", "<stdin>: no match at offset 1: found \"\\n\", expected the end of the text\nOnly the final..."},
		call{args("parse", "--greedy", "--boolean", "~a"), "", 2, "", "bitlex: bad pattern: & and ~ do not go with the Greedy option..."},
	)
}

func TestOnlyWholeAutomataHaveABudget(t *testing.T) {
	const pattern, refusal = "(a|b)*a(a|b){25}", "bitlex: the automaton is over its limit of 100000 states; --max-states raises it..."
	inFolder(t, map[string]string{"r": "A = " + pattern, "small": "A = a", "out.go": generatedNotice})
	check(t,
		call{args("dfa", pattern), "", 2, "", refusal},
		call{args("gen", "r", "-o", "out.go"), "", 2, "", refusal},
		call{args("lex", "r", "--count"), strings.Repeat("ba", 100) + "b", 0, "A\t1\n", ""},
		call{args("parse", "--greedy", "--bits", pattern), strings.Repeat("a", 26), 0, "1" + strings.Repeat("00", 25) + "1\n", ""},
	)
	if data, _ := os.ReadFile("out.go"); string(data) != generatedNotice {
		t.Errorf("a failed gen left %q", data)
	}
	t.Setenv("GOPACKAGE", "mine")
	check(t, call{args("gen", "small", "-o", "out.go"), "", 0, "", ""}, call{args("gen", "small", "-o", "no/out.go"), "", 2, "", "bitlex: no/out.go: ..."})
	data, _ := os.ReadFile("out.go")
	if files, _ := os.ReadDir("."); len(files) != 3 || !strings.Contains(string(data), "\npackage mine\n") {
		t.Errorf("gen left %v, and wrote %.100q", files, data)
	}
}
