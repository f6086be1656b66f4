package difftest_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/proptest/difftest"
)

func ExampleLike() {
	for _, like := range []difftest.Like{difftest.ECMAScript, difftest.PCRE, difftest.Go} {
		answer, _ := difftest.Reference(difftest.Case{Like: like, Pattern: `(?:(a)|(b*))*`, Input: "ab"})
		fmt.Println(like, answer)
	}
	// Output:
	// ecmascript (0,2)(?,?)(1,2)
	// pcre (0,2)(0,1)(2,2)
	// go (0,2)(0,1)(1,2)
}

// answeringLike returns a matcher that follows one engine, whichever a case asks for.
func answeringLike(like difftest.Like) difftest.Matcher {
	return func(c difftest.Case) (difftest.Answer, error) {
		c.Like = like
		return difftest.Reference(c)
	}
}

func TestLikeCitesTheBrokenRule(t *testing.T) {
	const ecma, pcre, golang = difftest.ECMAScript, difftest.PCRE, difftest.Go
	for _, c := range []struct {
		like, matcher        difftest.Like
		pattern, input, rule string
	}{
		{ecma, pcre, `(a*)*`, "a", "in ECMAScript, a round past the minimum fails if it is empty"},
		{ecma, golang, `(?:(a)|b)*`, "ab", "in ECMAScript, each round of a repeat starts by unsetting"},
		{ecma, pcre, `(a)?\1`, "", "in ECMAScript, a back-reference to an unset group matches"},
		{ecma, pcre, `(?<=(a){2})`, "aa", "in ECMAScript, a lookbehind is matched from right to left"},
		{ecma, pcre, `a{`, "", "invalid pattern: a stray bracket"},
		{pcre, golang, `(a*)*`, "a", "in PCRE, an empty round counts"},
		{pcre, ecma, `(?:(a)|b)*`, "ab", "in PCRE, a group keeps its text"},
		{pcre, ecma, `(a)?\1`, "", "in PCRE, a back-reference to an unset group fails"},
		{golang, pcre, `(a*)*`, "a", "in Go, a round may be empty"},
		{golang, ecma, `(?:(a)|b)*`, "ab", "in Go, a group keeps its text"},
	} {
		question := difftest.Case{Like: c.like, Pattern: c.pattern, Input: c.input}
		onlyThis := func(asked difftest.Case) (difftest.Answer, error) {
			if asked != question {
				return difftest.Reference(asked)
			}
			return answeringLike(c.matcher)(asked)
		}
		r := mustRun(t, onlyThis, difftest.Config{Replay: []difftest.Case{question}})
		if len(r.Failures) != 1 || !strings.Contains(r.Failures[0].Why, c.rule) {
			t.Errorf("%s like %v: got %v, want the rule %q", c.pattern, c.like, r.Failures, c.rule)
		}
	}
}

func TestLikeTellsTheEnginesApart(t *testing.T) {
	engines := []difftest.Like{difftest.ECMAScript, difftest.PCRE, difftest.Go}
	for _, like := range engines {
		for _, other := range engines {
			r := mustRun(t, answeringLike(other), difftest.Config{Like: like, Features: difftest.Standard, Cases: 300})
			if (r.Failed == 0) != (like == other) || r.Disputed+r.Skipped > 0 {
				t.Errorf("%v judged like %v: %d failed, and %d were passed over", other, like, r.Failed, r.Disputed+r.Skipped)
			}
		}
	}
}

func TestLikeBlamesNoMatcherForWhatItLacks(t *testing.T) {
	cases := []difftest.Case{{Like: difftest.PCRE, Pattern: `a\Kb`}, {Like: difftest.PCRE, Pattern: "a"}}
	findsNothing := func(difftest.Case) (difftest.Answer, error) { return difftest.Answer{}, nil }
	if r := mustRun(t, findsNothing, difftest.Config{Replay: cases}); r.Unjudged != 1 || r.Cases != 1 || r.Failed != 0 {
		t.Errorf("got %+v, want one case unjudged and one passed", r)
	}
}

func TestLikeInACaseFile(t *testing.T) {
	for line, want := range map[string]string{
		`{"like":"ecmascript","pattern":"(?:(é)|b)*","input":"éb"}`:                `"want":[[0,3],[-1,-1]]`,
		`{"like":"pcre","pattern":"^A","input":"\na","icase":true,"newline":true}`: `"want":[[1,2]]`,
		`{"like":"go","pattern":"(?=a)","input":""}`:                               `"want":"error:BADPAT"`,
		`{"like":"case 7","pattern":"a|ab","input":"ab"}`:                          `{"like":"case 7","pattern":"a|ab","input":"ab","want":[[0,2]]}`,
		`{"like":"go","syntax":"ere","pattern":"a","input":""}`:                    "like goes with no syntax",
		`{"like":"go","tree":true,"pattern":"a","input":""}`:                       "like goes with no syntax",
		`{"like":"pcre","pattern":"(?R)","input":""}`:                              "no verdict",
		`{"like":"pcre","pattern":"a","input_hex":"ff"}`:                           "the input is not UTF-8",
	} {
		var out strings.Builder
		_ = difftest.Serve(&out, strings.NewReader(line), difftest.Engine) // The output has any error too.
		if !strings.Contains(out.String(), want) {
			t.Errorf("%s gives %s, want %s", line, &out, want)
		}
	}
}
