package lexer_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/lexer/dfa"
	"github.com/bitlex/bitlex/syntax"
)

func TestWhatRuleFilesCanSay(t *testing.T) {
	for _, c := range []struct{ rules, text, want string }{
		{"mode a b\nW = \\w\nmode *\nS skip = [ ]\nmode a\nO push(c) = <\nmode c\nC switch(b) = >", "x < > y", `W "x" O "<" C ">" W "y" 1:8: the input ends inside a mode, b, begun at 1:3`},
		{"mode *\nA switch(n) = a\nmode m\nmode n\nB = b", "aba", `A "a" B "b" A "a" <nil>`},
		{"O push(m) = <\nEOF at-end\nmode m\nO push(m) = <\nOPEN pop at-end", "<<", `O "<" O "<" OPEN "" OPEN "" EOF "" <nil>`},
		{"A switch(m) at-end\nmode m\nB skip switch(main) at-end", "", `A "" A "" A "" A "" 1:1: rules that take no text change the mode without end in A, begun at 1:1`},
		{"N push(m) = \\d\nW = \\pL\nmode m\nN = \\d\nDONE peek pop = \\D", "12a", `N "1" N "2" DONE "" W "a" <nil>`},
		{"A skip peek push(main) = a", "a", `1:1: rules that take no text change the mode without end in A, begun at 1:1`},
		{"LT = <(?!<)\nLE = <=\nSHIFT = <<=\nV = \\w+(?!\\w|\\s*\\()\nF = \\w+\nP skip = [ (]", "<=<f (x", `LE "<=" LT "<" F "f" V "x" <nil>`},
		{"option multiline\nC = ^#.*$\nS = \"[^\"]*\"\nX skip = \\n|#", "\"\n\"#\n#a\n", `S "\"\n\"" C "#a" <nil>`},
		{"let d =\n  [0-9]  # a digit\n\n# or else\n  | x\nlet s = a b\n N = (?x) {d}+\n   (\\. {s})? # a = b\n M = -", "1x.a b-", `N "1x.a b" M "-" <nil>`},
		{"option ere\r\nN =\r\n\t[[:digit:]]+ # digits\r\n\tx\r\n", "12x", `N "12x" <nil>`},
		{"R = [0-9]+/\\.\\.", "1..", `1:2: no rule matches: unexpected "." in R, begun at 1:1; the / in R is a character: for flex's trailing context r/s, write r(?=s)`},
	} {
		for _, s := range scanners(lexer.MustCompile(c.rules), c.text) {
			got := ""
			for token := range s.All() {
				got += token.String() + " "
			}
			if got += fmt.Sprint(s.Err()); got != c.want {
				t.Errorf("%q\n got %s\nwant %s", c.rules, got, c.want)
			}
		}
	}
}

func TestFaultsInWhatTheyCanSay(t *testing.T) {
	_, err := lexer.Compile("A peek = a\nB at-end = b\nC =\n  c\n  d**\nD = \"(\"\nE = e(?<!f+)g\nmode m (")
	const want = "1:1: a rule that takes no text needs push, pop or switch\n" +
		"2:10: a rule for the end of the input has no pattern and no peek\n" +
		"5:3: `d**`: a repeat of a repeat needs parentheses\n" +
		"6:6: `(`: missing closing ); note that quotes are characters here, so \"(\" needs them in the input; write \\(, or \\\" for a quote\n" +
		"7:5: a rule may look back at most 1000 characters"
	if !strings.HasPrefix(fmt.Sprint(err), want) || !strings.Contains(err.Error(), "8:8: expected a name") {
		t.Errorf("got\n%v", err)
	}
}

func TestCheckKnowsSharedAndGuardedRules(t *testing.T) {
	findings, err := lexer.MustCompile("mode a\nK switch(b) = k\nE at-end\nmode a b\nL = k\nG = g(?!h)\nH = g\nD = g\nX = (?s:.)\nF at-end").Check(dfa.Limits{})
	if err != nil || len(findings) != 1 || !strings.HasPrefix(findings[0].Message, "D can never win: it is shadowed by H") {
		t.Errorf("got %+v, %v", findings, err)
	}
}

func TestALoneReturnEndsALineUnderCRLF(t *testing.T) {
	lx, text := lexer.MustCompile("option crlf\nX = (?s:.)"), "a\rb\r\nc\r"
	for _, s := range []*lexer.Scanner{lx.Scanner([]byte(text)), lx.StreamScanner(iotest.OneByteReader(strings.NewReader(text)))} {
		got := ""
		for token := range s.All() {
			got += token.End().String() + " "
		}
		if got != "1:2 2:1 2:2 2:3 3:1 3:2 4:1 " {
			t.Errorf("got %s", got)
		}
	}
}

func TestHabitsOfFlexDrawAWarning(t *testing.T) {
	for pattern, want := range map[string]string{
		`"if"`: "5: warning: quotes", `"+"|"-"`: "quotes", `"/*"`: "quotes", `"//".*`: "quotes", `"0x"[0-9]+`: "quotes", `"\n"`: "quotes", `a|"["[^]]*"]"`: "quotes", `"."`: "quotes", `"#include"[ ]*`: "quotes",
		`[0-9]+ # digits`: "12: warning: a comment", `a // b`: "a comment", `a /* b */`: "a comment",
		`if { return IF; }`: "8: warning: an action", `if return IF;`: "an action", `\n {}`: "an action", `x ;`: "an action", `x   |`: "an action",
		`if | else`: "a blank beside |", `if |else`: "a blank beside |",
		`<<EOF>>`: "at-end", `<STR>x`: "start condition", `<A,B>x`: "start condition", `<*>x`: "start condition", `<main>x`: "start condition", `[a-z]{-}[aeiou]`: "{-}",
		`"\\n"`: "quotes", `"\x41"`: "quotes", `"\\u"[0-9]{4}`: "quotes", `[^;\"]+";"`: "quotes", `a|"["x"]"|"$"`: "quotes",
		`[a-z]+ {`: "an action", `$[0-9]`: "$ is an anchor", `a|^b`: "7: warning: ^", `x$|y`: "6: warning: $",
		`^#x`: "only at the start", `//.*$`: "9: warning: $ matches", `a|b(?=c)`: "8: warning: `(?=c)`: the context", `a|b(?!c)`: "the context", "a\u00a0": "no-break", `[:digit:]`: "[[:digit:]]",
	} {
		if got := lexer.MustCompile("mode main\nA = " + pattern).Warnings(); len(got) != 1 || !strings.Contains(got[0].String(), want) {
			t.Errorf("%s: got %v, want %s", pattern, got, want)
		}
	}
}

func TestOrdinaryRulesDrawNone(t *testing.T) {
	files, _ := filepath.Glob("../examples/*.lex")
	var all []string
	for _, file := range files {
		text, _ := os.ReadFile(file)
		all = append(all, string(text))
	}
	for _, pattern := range []string{`"[^"]*"`, `//[^\n]*`, `"`, `""`, `"""`, `".*"`, `"\w+"`, `"(\\.|[^"\\])*"`, `"(""|[^"])*"`, `\"if\"`, `'"'`, `"|'`, `( |\t)+`, `[ ]#x`,
		`(?m)^#.*$`, `\A#!.*`, `#.*(\n|$)`, `(?:a|b)(?=c)`, `<[a-z]+>`, `<=>`, `<div>`, `(?x) a | b # c`, `a {2}`, `else if`, `\{ x; \}`, `[{][-+][}]`} {
		all = append(all, "A = "+pattern)
	}
	for _, rules := range all {
		if got := lexer.MustCompile(rules).Warnings(); got != nil || len(files) == 0 {
			t.Errorf("%s: %v", rules, got)
		}
	}
}

func TestRealPatternsSeldomDrawOne(t *testing.T) {
	files, _ := filepath.Glob(filepath.Join(os.Getenv("BITLEX_SHARED"), "patterns", "*.json"))
	if files == nil {
		t.Skip("set BITLEX_SHARED to a folder that holds patterns/*.json")
	}
	var patterns, rules, warnedPatterns, warnedRules, tried int
	for _, file := range files {
		var set struct{ Patterns []string }
		if data, err := os.ReadFile(file); err != nil || json.Unmarshal(data, &set) != nil {
			t.Fatalf("cannot read %s", file)
		}
		for _, pattern := range set.Patterns {
			tried++
			if read, err := syntax.Read(pattern, syntax.Options{Lazy: true}, nil); err == nil {
				patterns++
				warnedPatterns += min(len(read.Warnings), 1)
			}
			// They are written for one line, so their anchors are meant for each.
			lx, err := lexer.Compile("option multiline\nA = " + pattern)
			if err != nil {
				continue
			}
			rules++
			if lx.Warnings() != nil {
				warnedRules++
				t.Logf("%.100s: %.60v", pattern, lx.Warnings()[0])
			}
		}
	}
	t.Logf("of %d, warned of %d in %d patterns, and of %d in %d rules", tried, warnedPatterns, patterns, warnedRules, rules)
	if 2*min(patterns, rules) <= tried {
		t.Error("too few of them parse for this test to mean anything")
	}
	if 100*warnedPatterns > patterns || 100*warnedRules > rules {
		t.Error("that is over one in a hundred")
	}
}
