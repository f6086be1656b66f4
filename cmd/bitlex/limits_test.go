package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/lexer/dfa"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

var times = strings.Repeat

// heavy skips a test that takes seconds and hundreds of megabytes. CI runs these
// under a cap on each.
func heavy(t *testing.T) {
	if os.Getenv("BITLEX_LIMITS") == "" {
		t.Skip("set BITLEX_LIMITS=1 to run this")
	}
}

func nested(open, middle, closing string, n int) string {
	return times(open, n) + middle + times(closing, n)
}

func alternatives(n int) string {
	words := make([]string, n)
	for i := range words {
		words[i] = fmt.Sprint("w", i)
	}
	return strings.Join(words, "|")
}

// doubling returns fragments that double at each of n levels, and a rule that uses the last.
func doubling(n int) string {
	rules := "let f0 = ab\n"
	for i := range n {
		rules += fmt.Sprintf("let f%d = {f%d}{f%[2]d}\n", i+1, i)
	}
	return rules + fmt.Sprintf("R = {f%d}", n)
}

func TestLimitsOver(t *testing.T) {
	for _, c := range []struct {
		name, options, pattern string
		code                   syntax.ErrorCode
		says                   string
	}{
		{"size", "", times("a", syntax.MaxSize+1), syntax.ErrSizeLimit, "4 MiB"},
		{"groups", "", nested("(", "a", ")", 1001), syntax.ErrNestingLimit, "1000"},
		{"stars", "", nested("(?:", "a", ")*", 1001), syntax.ErrNestingLimit, "1000"},
		{"unclosed", "", times("(", 4_000_000), syntax.ErrNestingLimit, "1000"},
		{"stacked stars", "ere", "a" + times("*", 1_000_000), syntax.ErrNestingLimit, "1000"},
		{"complements", "boolean", times("~", 1_000_000) + "a", syntax.ErrNestingLimit, "1000"},
		{"count", "", `a{100001}`, syntax.ErrCountLimit, "100000"},
		{"huge count", "", `a{1,99999999999999999999}`, syntax.ErrCountLimit, "100000"},
		{"ERE count", "ere", `a{32768}`, syntax.ErrCountLimit, "32767"},
		{"BRE count", "bre", `a\{32768\}`, syntax.ErrCountLimit, "32767"},
		{"product", "", `((a?){1000}){1001}`, syntax.ErrProductLimit, "1000000"},
	} {
		t.Run(c.name, func(t *testing.T) {
			opts, rules := withOptions(c.options, c.pattern)
			if _, err := posix.CompileOptions(c.pattern, opts); !errors.Is(err, c.code) || !strings.Contains(err.Error(), c.says) {
				t.Errorf("got %.200v, want %v", err, c.code)
			}
			refused(t, rules, c.code, c.says)
		})
	}
	t.Run("fragments", func(t *testing.T) {
		refused(t, doubling(19), syntax.ErrSizeLimit, "4 MiB")
		refused(t, doubling(200), syntax.ErrSizeLimit, "4 MiB")
	})
}

func withOptions(option, pattern string) (opts posix.Options, rules string) {
	if option != "" {
		rules = "option " + option + "\n"
	}
	return lexer.MustCompile(rules + "A = a").Options(), rules + "R = " + pattern
}

func refused(t *testing.T, rules string, code syntax.ErrorCode, says string) {
	if _, err := lexer.Compile(rules); !errors.Is(err, code) {
		t.Errorf("the rules give %.200v, want %v", err, code)
	}
	inFolder(t, map[string]string{"r": rules})
	var stderr bytes.Buffer
	if exit := run(args("lex", "r"), strings.NewReader(""), io.Discard, &stderr); exit != 2 || !strings.Contains(stderr.String(), says) || stderr.Len() > 1000 {
		t.Errorf("exit %d: %.1000s", exit, &stderr)
	}
}

func TestLimitsUnder(t *testing.T) {
	heavy(t)
	for _, c := range []struct{ name, options, pattern, text string }{
		{"size", "", "[" + times("a", syntax.MaxSize-6) + "]", "a"},
		{"literal", "", times("abcdefghij", 100_000), times("abcdefghij", 100_000)},
		{"groups", "", nested("(", "a", ")", 1000), "a"},
		{"stars", "", nested("(?:", "a", ")*", 1000), "aaaa"},
		{"stars and groups", "", nested("(", "a", ")*", 1000), "aaaa"},
		{"complements", "boolean", nested("~(", "a", ")", 500), "a"},
		{"complements and stars", "boolean", nested("~(a|", "b", ")*", 300) + "|c+", "cccccc"},
		{"alternatives", "", "(" + alternatives(100_000) + ")", "w99999"},
		{"count", "", `(a){100000}`, times("a", 100_000)},
		{"ERE count", "ere", `(a){32767}`, times("a", 32767)},
		{"BRE count", "bre", `\(a\)\{32767\}`, times("a", 32767)},
		{"Unicode classes", "", `(\pL|\pN|\p{Han}\pM){1,100000}`, times("é日7", 30_000)},
		{"product", "", `((a?){1000}){1000}`, ""},
		{"product, with text", "", `((a?){1000}){1000}`, times("a", 2500)},
	} {
		t.Run(c.name, func(t *testing.T) {
			opts, rules := withOptions(c.options, c.pattern)
			re, err := posix.CompileOptions(c.pattern, opts)
			if err != nil {
				t.Fatal(err)
			}
			v, err := re.Parse(c.text)
			if index := re.FindStringSubmatchIndex(c.text); err != nil || values.Flatten(v) != c.text || index == nil || index[1] != len(c.text) {
				t.Errorf("parsing gives %v, and searching %.4v", err, index)
			}
			if c.text == "" {
				check(t, call{args("parse", "--bits", c.pattern), "", 0, "0010101...", ""})
				return
			}
			inFolder(t, map[string]string{"r": rules})
			check(t, call{args("lex", "r", "--tree", "--json"), c.text, 0, fmt.Sprintf(`{"name":"R","text":"%s","start":0,"end":%d,...`, c.text, len(c.text)), ""})
		})
	}
	t.Run("fragments", func(t *testing.T) {
		inFolder(t, map[string]string{"r": doubling(18)})
		check(t, call{args("lex", "r", "--count"), times("ab", 1<<18), 0, "R\t1\n", ""})
	})
	t.Run("searching for a count", func(t *testing.T) {
		check(t, call{args("find", "--json", "a{30000}"), times("a", 1_000_000), 0, "{...", ""})
		if n := len(posix.MustCompile(`a{30000}`).FindAllStringIndex(times("a", 1_000_000), -1)); n != 33 {
			t.Errorf("%d matches", n)
		}
	})
}

func TestLimitsOfAValue(t *testing.T) {
	heavy(t)
	text, re := times("ab", 2_500_000), posix.MustCompile(`(a|b)*`) // two nodes a character
	v, _ := re.Parse(text)
	w, _ := re.Parse(text)
	if values.Flatten(v) != text || !values.Equal(v, w) || values.Compare(v, w) != 0 || len(v.String()) < 9*len(text) {
		t.Error("a value of ten million nodes is wrong")
	}
	if exit := run(args("parse", re.String()), strings.NewReader(text), io.Discard, io.Discard); exit != 0 {
		t.Errorf("drawing it exits with %d", exit)
	}
}

func TestLimitsOfAToken(t *testing.T) {
	heavy(t)
	const rules, limit = "A = a+\nB = b", 64 << 20
	inFolder(t, map[string]string{"r": rules})
	check(t,
		call{args("lex", "r", "--count"), times("a", limit) + "b", 0, "A\t1\nB\t1\n", ""},
		call{args("lex", "r"), times("a", limit+1), 2, "", "<stdin>:1:67108866: over the limit on one token and its look-ahead (67108864 bytes)..."})
	s := lexer.MustCompile(rules).StreamScanner(strings.NewReader(times("a", limit+1)))
	if s.Scan() || !errors.Is(s.Err(), lexer.ErrTooLong) {
		t.Errorf("got %v", s.Err())
	}
}

func TestLimitsOfAnAutomaton(t *testing.T) {
	heavy(t)
	under, over := `a{99999}`, `a{100000}`
	if d, err := dfa.Build([]*syntax.Expr{syntax.MustParse(under)}, dfa.Options{}); err != nil || d.Minimize().Len() != 100_000 {
		t.Errorf("got %v", err)
	}
	for limits, unit := range map[dfa.Limits]string{{}: "states", {States: 1e6, Bytes: 1 << 20}: "bytes"} {
		_, err := dfa.Build([]*syntax.Expr{syntax.MustParse(over)}, dfa.Options{Limits: limits})
		if e, _ := errors.AsType[*dfa.LimitError](err); e == nil || e.Unit != unit {
			t.Errorf("got %v, want the limit on %s", err, unit)
		}
	}
	check(t, call{args("dfa", "--json", under), "", 0, `{"states":100000,...`, ""}, call{args("dfa", over), "", 2, "", "bitlex: ..."})
}
