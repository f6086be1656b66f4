package proptest_test

import (
	"fmt"
	"regexp"
	"testing"

	"github.com/bitlex/bitlex/proptest"
	"github.com/bitlex/bitlex/proptest/difftest"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// A printingT stands in for the *testing.T of a test, and prints its failure.
type printingT struct{ testing.TB }

func (printingT) Helper()                           {}
func (printingT) Fatalf(format string, args ...any) { fmt.Printf(format, args...) }

func ExampleCheck() {
	var t printingT // In a test, pass its own t.
	match := func(c difftest.Case) (difftest.Answer, error) {
		return difftest.Answer{Index: regexp.MustCompile(c.Pattern).FindStringIndex(c.Input)}, nil
	}
	// Without Replay, the cases are drawn at random.
	cases := []difftest.Case{{Pattern: "ab|a", Input: "ab"}, {Pattern: "a|ab", Input: "ab"}}
	proptest.Check(t, match, difftest.Config{Compare: difftest.CompareSpan, Replay: cases})
	// Output:
	// the matcher is wrong
	// pattern  a|aa
	// input    "aa"
	// want     (0,2)
	// got      (0,1)
	// why      the match could take `aa`, but took `a`: of the leftmost matches, the longest wins
	//
	// for Config.Replay or Config.Known, put this in a file for difftest.ReadCases:
	// {"syntax":"default","pattern":"a|aa","input":"aa","want":[[0,2]]}
}

func ExampleValues() {
	r := syntax.MustParse("(a|b){3}")
	v, text := proptest.Values(r).Example(1), proptest.Texts(r).Example(1)
	fmt.Println(len(values.Flatten(v)), len(text) <= 5)
	// Output: 3 true
}
