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

func ExampleCheck() {
	// In your package, this would be func TestSpans(t *testing.T).
	_ = func(t *testing.T) {
		proptest.Check(t, func(c difftest.Case) (difftest.Answer, error) {
			return difftest.Answer{Index: regexp.MustCompilePOSIX(c.Pattern).FindStringIndex(c.Input)}, nil
		}, difftest.Config{Compare: difftest.CompareSpan})
	}
}

func ExampleValues() {
	r := syntax.MustParse("(a|b){3}")
	v, text := proptest.Values(r).Example(1), proptest.Texts(r).Example(1)
	fmt.Println(len(values.Flatten(v)), len(text) <= 5)
	// Output: 3 true
}
