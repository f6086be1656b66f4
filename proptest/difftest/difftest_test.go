package difftest_test

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/bitlex/bitlex/internal/testkit/effort"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/proptest/difftest"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

func goRegexp(c difftest.Case) (difftest.Answer, error) {
	re := regexp.MustCompile(c.Pattern)
	if !c.Greedy {
		re.Longest()
	}
	return difftest.Answer{Index: re.FindStringSubmatchIndex(c.Input)}, nil
}

func ExampleRun() {
	report, _ := difftest.Run(goRegexp, difftest.Config{Replay: []difftest.Case{{Pattern: "(a|ab)(c|bcb)(b*)", Input: "abcb"}}})
	fmt.Print(report.Failures[0])
	// Output:
	// pattern  (a|aa)a*
	// input    "aa"
	// want     (0,2)(0,2)
	// got      (0,2)(0,1)
	// why      group 1 could take `aa`, but took `a`: each part, from the left, is the longest that lets the rest match
}

func ExampleJudge() {
	a, b := values.Char("a"), values.Char("b")
	v := values.Seq{First: values.Left{Value: a}, Second: values.Left{Value: b}}
	fmt.Printf("%+v\n", difftest.Judge(posix.MustCompile("(a|ab)(b|)"), "ab", v))
	// Output: {Valid:true POSIX:false Why:group 1 could take `ab`, but took `a` at 0: each part, from the left, is the longest that lets the rest match}
}

func TestJudge(t *testing.T) {
	a := values.Char("a")
	for _, c := range []struct {
		pattern      string
		v            values.Value
		valid, posix bool
		why          string
	}{
		{"a|a", values.Left{Value: a}, true, true, ""},
		{"a|a", values.Right{Value: a}, true, false, "the first wins"},
		{"(a?)*", values.Stars{values.Stars{a}, values.Stars{}}, true, false, "only to reach the minimum"},
		{"b|a", values.Left{Value: a}, false, false, "does not fit `b`"},
		{"[ab]", values.Char("b"), false, false, "other characters"},
		{"a*", a, false, false, "shape"},
		{"a", nil, false, false, "shape"},
	} {
		if got := difftest.Judge(posix.MustCompile(c.pattern), "a", c.v); got.Valid != c.valid || got.POSIX != c.posix || !strings.Contains(got.Why, c.why) {
			t.Errorf("%v of %#q: got %+v", c.v, c.pattern, got)
		}
	}
}

func TestRightMatchersPass(t *testing.T) {
	all := difftest.All &^ difftest.Invalid
	cases := effort.Size(400, 1500)
	for _, c := range []struct {
		difftest.Matcher
		difftest.Config
	}{
		{difftest.Engine, difftest.Config{Features: all, Compare: difftest.CompareTree, Cases: cases}},
		{difftest.Engine, difftest.Config{Features: all, Dialect: syntax.ERE, Cases: cases}},
		{difftest.Engine, difftest.Config{Features: all &^ difftest.Unicode, Dialect: syntax.BRE, Cases: cases}},
		{difftest.Engine, difftest.Config{Exhaustive: 3}},
		{goRegexp, difftest.Config{Compare: difftest.CompareSpan, Cases: cases}},
		{goRegexp, difftest.Config{Greedy: true, Features: difftest.Standard&^difftest.NullableLoops | difftest.Lazy, Cases: cases}},
	} {
		asked := func(q difftest.Case) (difftest.Answer, error) {
			a, err := c.Matcher(q)
			if a.Refusal != "" {
				t.Fatalf("generated a bad pattern: %+v", q)
			}
			return a, err
		}
		if r, err := difftest.Run(asked, c.Config); err != nil || r.Failed > 0 || r.Disputed > 0 || r.Cases < cases*14/15 {
			t.Errorf("%+v: %+v, %v", c.Config, r, err)
		}
	}
}

func TestEmptyIterationsAreNotBlamed(t *testing.T) {
	cfg := difftest.Config{Greedy: true, Features: difftest.Standard | difftest.Empty | difftest.Lazy, Cases: effort.Size(600, 3000)}
	r, err := difftest.Run(goRegexp, cfg)
	if err != nil || r.Failed > 0 || r.Disputed == 0 || r.Cases < cfg.Cases*4/5 {
		t.Errorf("Go's regexp: %+v, %v", r, err)
	}
	for _, c := range []struct {
		pattern, input   string
		got              []int
		failed, disputed int
	}{
		{`(a*)*`, "a", []int{0, 1, 0, 1}, 0, 0},
		{`(a*)*`, "a", []int{0, 1, 1, 1}, 0, 1}, // This is the answer of Perl and Python.
		{`(?:\w*|-)+`, "-b", []int{0, 0}, 0, 1},
		{`(a*)*`, "a", nil, 1, 0},
		{`(a*)*`, "a", []int{1, 1, 1, 1}, 1, 0},
		{`(a*)*`, "a", []int{0, 2, 0, 2}, 1, 0},
		{`(a*)*`, "a", []int{0, 1}, 1, 0},
		{`(a+)*`, "a", []int{0, 1, 1, 1}, 1, 0},
		{`(a*)*c|(b)`, "ab", []int{1, 2, -1, -1, 1, 2}, 0, 0},
		{`a(c*)*d|(b)`, "ab", []int{1, 2, -1, -1, 1, 1}, 1, 0}, // Only a failed start met an empty iteration.
	} {
		answer := func(difftest.Case) (difftest.Answer, error) { return difftest.Answer{Index: c.got}, nil }
		r, err := difftest.Run(answer, difftest.Config{Replay: []difftest.Case{{Pattern: c.pattern, Input: c.input, Greedy: true}}})
		if err != nil || r.Failed != c.failed || r.Disputed != c.disputed || r.Cases != 1-c.disputed {
			t.Errorf("%+v: %+v, %v", c, r, err)
		}
	}
}

func TestOnlyNestedEmptyIterationsExcuseATimeout(t *testing.T) {
	slow := func(difftest.Case) (difftest.Answer, error) { return difftest.Answer{}, difftest.ErrTimeout }
	r, err := difftest.Run(slow, difftest.Config{Replay: []difftest.Case{
		{Pattern: `((a*)*b)+`, Greedy: true},
		{Pattern: `((a*)*b)+`},
		{Pattern: `((a+)*b)+`, Greedy: true},
		{Pattern: `(a*)*`, Greedy: true},
	}})
	if err != nil || r.Disputed != 1 || r.Failed != 3 {
		t.Errorf("%+v, %v", r, err)
	}
}

// spoiled returns the engine, with a change to its question or to its answer.
func spoiled(before func(*difftest.Case), after func(difftest.Case, []int)) difftest.Matcher {
	return func(c difftest.Case) (difftest.Answer, error) {
		if before != nil {
			before(&c)
		}
		a, err := difftest.Engine(c)
		if after != nil && a.Index != nil {
			after(c, a.Index)
		}
		return a, err
	}
}

func TestWrongMatchersAreCaught(t *testing.T) {
	perl := spoiled(func(c *difftest.Case) { c.Greedy = true }, nil)
	for name, c := range map[string]struct {
		difftest.Matcher
		level difftest.Level
		why   string
	}{
		"leftmost-first":       {perl, difftest.CompareSpan, "the longest wins"},
		"Perl's groups":        {goRegexp, difftest.CompareGroups, "but took"},
		"anchored":             {spoiled(func(c *difftest.Case) { c.Pattern = "^(?:" + c.Pattern + ")" }, nil), difftest.CompareMatch, "found no match"},
		"+ for *":              {spoiled(func(c *difftest.Case) { c.Pattern = strings.ReplaceAll(c.Pattern, "+", "*") }, nil), difftest.CompareMatch, "there is none"},
		"a counter off by one": {spoiled(func(c *difftest.Case) { c.Pattern = strings.ReplaceAll(c.Pattern, ",3}", ",4}") }, nil), difftest.CompareSpan, "does not match"},
		"no counters":          {spoiled(func(c *difftest.Case) { c.Pattern = strings.ReplaceAll(c.Pattern, "{", "(") }, nil), difftest.CompareMatch, "refused"},
		"empty groups unset": {spoiled(nil, func(_ difftest.Case, index []int) {
			if n := len(index); n > 2 && index[n-2] == index[n-1] {
				index[n-2], index[n-1] = -1, -1
			}
		}), difftest.CompareGroups, "an empty match counts"},
		"unset groups empty": {spoiled(nil, func(_ difftest.Case, index []int) {
			for i := range index {
				index[i] = max(index[i], 0)
			}
		}), difftest.CompareGroups, "should be unset"},
		"panics": {spoiled(nil, func(c difftest.Case, index []int) { _ = c.Input[index[0]] }), difftest.CompareMatch, "panicked"},
		"Perl's tree": {func(c difftest.Case) (difftest.Answer, error) {
			a, _ := difftest.Engine(c)
			if greedy, _ := perl(c); len(a.Index) > 0 && len(greedy.Index) > 0 && greedy.Index[1] == a.Index[1] {
				a.Bits = greedy.Bits
			}
			return a, nil
		}, difftest.CompareTree, "could take"},
	} {
		r, err := difftest.Run(c.Matcher, difftest.Config{Compare: c.level, Progress: func(_, failed int) bool { return failed < 5 }})
		if err != nil || r.Failed == 0 {
			t.Errorf("%s was not caught: %v", name, err)
		} else if f := r.Failures[0]; len(f.Case.Pattern)+len(f.Case.Input) > 12 || !strings.Contains(f.Why, c.why) {
			t.Errorf("%s:\n%v", name, f)
		}
	}
}

// With this variable set, the test binary is a matcher that misbehaves on a +.
func TestMain(m *testing.M) {
	manner := os.Getenv("BITLEX_TEST_MATCHER")
	if manner == "" {
		os.Exit(m.Run())
	}
	_ = difftest.Serve(os.Stdout, os.Stdin, func(c difftest.Case) (difftest.Answer, error) {
		switch {
		case !strings.Contains(c.Pattern, "+"):
		case manner == "hang":
			time.Sleep(time.Hour)
		case manner == "unsupported":
			return difftest.Answer{}, difftest.ErrUnsupported
		case manner == "die":
			fmt.Fprintln(os.Stderr, "last \x1b words")
			os.Exit(3)
		default:
			fmt.Println(manner)
		}
		return difftest.Engine(c)
	})
}

func TestCommandsThatMisbehaveAreStartedAgain(t *testing.T) {
	cases := []difftest.Case{{Pattern: "a"}, {Pattern: "a+"}, {Pattern: "b", Input: "b"}}
	for manner, why := range map[string]string{
		"hang":                             "did not answer in time",
		"die":                              `died (exit status 3): last \x1b words`,
		"hello":                            "nonsense: not JSON",
		`{"want":[[1]]}`:                   "nonsense: want must be",
		`{"pattern":"x","want":"nomatch"}`: "another case",
	} {
		t.Setenv("BITLEX_TEST_MATCHER", manner)
		command := difftest.Command{Args: os.Args[:1], Timeout: 2 * time.Second}
		r, err := difftest.Run(command.Match, difftest.Config{Replay: cases})
		if command.Close(); err != nil || r.Cases != 3 || r.Failed != 1 || r.Failures[0].Case != cases[1] || !strings.Contains(r.Failures[0].String(), why) {
			t.Errorf("%s: got %+v, %v", manner, r, err)
		}
	}
	missing := difftest.Command{Args: []string{"./no such command"}}
	if _, err := difftest.Run(missing.Match, difftest.Config{}); !errors.Is(err, difftest.ErrCannotRun) {
		t.Errorf("got %v", err)
	}
}

func TestCasesRoundTrip(t *testing.T) {
	cases := slices.Collect(difftest.Config{Features: ^difftest.Features(0), Dialect: syntax.BRE, Cases: 300}.All())
	cases = append(cases, difftest.Case{Pattern: "\xff\"", Input: "\x00\u2028\xfe", Options: posix.Options{Bytes: true, CRLF: true}, Greedy: true, Tree: true})
	var file []byte
	for _, c := range cases {
		file = difftest.AppendLine(file, c, nil)
	}
	if got, err := difftest.ReadCases(bytes.NewReader(file)); err != nil || !slices.Equal(got, cases) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func BenchmarkReference(b *testing.B) {
	cases := slices.Collect(difftest.Config{}.All())
	for i := 0; b.Loop(); i++ {
		_, _ = difftest.Reference(cases[i%len(cases)])
	}
}

func TestBackReferences(t *testing.T) {
	cfg := difftest.Config{Features: difftest.BackReferences, Dialect: syntax.BRE, Cases: 300}
	if report, err := difftest.Run(difftest.Engine, cfg); err != nil || report.Failed > 0 || report.Cases < 250 {
		t.Errorf("the engine: %+v, %v", report, err)
	}
	// This matcher lets a reference to an unset group match the empty text.
	lenient := func(c difftest.Case) (difftest.Answer, error) {
		c.Pattern = strings.ReplaceAll(c.Pattern, `\(b\)*`, `\(b*\)`)
		return difftest.Engine(c)
	}
	cfg.Compare, cfg.Cases = difftest.CompareMatch, 2000
	if !effort.Long() { // Among plainer patterns, the fault shows sooner.
		cfg.Features, cfg.Cases = difftest.BackReferences|difftest.Repeats, 600
	}
	report, _ := difftest.Run(lenient, cfg)
	const want = "pattern  \\(b\\)*\\1\ninput    \"\"\nwant     nomatch\ngot      (0,0)(0,0)\nwhy      it found a match, but there is none: a back-reference gives"
	if len(report.Failures) == 0 || !strings.HasPrefix(report.Failures[0].String(), want) {
		t.Errorf("got %v", report.Failures)
	}
	for c := range (difftest.Config{Cases: 300}).All() {
		if strings.Contains(c.Pattern, `\1`) {
			t.Fatalf("%s by default", c.Pattern)
		}
	}
}
