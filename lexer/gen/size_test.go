package gen_test

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/lexer/gen"
	"github.com/bitlex/bitlex/posix"
)

// numberedCopies returns n copies of a text, each with its number in place of #.
func numberedCopies(text string, n int) string {
	var all strings.Builder
	for i := range n {
		all.WriteString(strings.ReplaceAll(text, "#", strconv.Itoa(i)))
	}
	return all.String()
}

func TestGroupsThatTakeTooMuchCodeAreRefused(t *testing.T) {
	nested := func(opening, closing string, n int) string {
		return numberedCopies(opening, n) + "a" + strings.Repeat(closing, n)
	}
	longGroup := "(?P<" + strings.Repeat("n", 10_000) + ">"
	// Each shape takes code that grows as the square of n, or faster.
	for name, shape := range map[string]func(n int) string{
		"one name":       func(n int) string { return nested("(?P<g>", ")+", n) },
		"distinct names": func(n int) string { return nested("(?P<g#>b", ")+", n) },
		"no names":       func(n int) string { return nested("(((", ")))+", 3*n/4) },
		"counters":       func(n int) string { return nested("(?P<g>b", "){1,}c", n) },
		"lists in step":  func(n int) string { return nested("(?:(?P<g#>b)c", ")*d", n) },
		"long names":     func(n int) string { return nested(longGroup, ")", n) },
		"a long name":    func(n int) string { return longGroup + numberedCopies("(?P<g#>a)", n) + ")" },
		"alternatives": func(n int) string {
			return "(?:" + numberedCopies("(?P<g>x)", 15*n) + numberedCopies("|y#", 15*n) + ")z"
		},
	} {
		generate := func(n int) error {
			_, err := gen.Generate(lexer.MustCompile("SMALL = (=)\nLARGE = "+shape(n)), gen.Options{Parts: true})
			return err
		}
		if err := generate(4); err != nil {
			t.Errorf("%s, a few: %v", name, err)
		}
		if err := generate(300); !errors.Is(err, gen.ErrTooLarge) || !strings.Contains(err.Error(), "LARGE") {
			t.Errorf("%s: got %v, want the limit with the rule's name", name, err)
		}
	}
}

func TestALongNameInManyConstantsIsRefused(t *testing.T) {
	rules := strings.Repeat("N", 10_000) + " = " + numberedCopies("(?P<g#>a)", 1000)
	if _, err := gen.GenerateKinds(rules, posix.Options{}, gen.Options{}); !errors.Is(err, gen.ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}

func TestManyClashingNamesStayShort(t *testing.T) {
	const bits = 10
	dotsAndHyphens := strings.NewReplacer("0", ".", "1", "-")
	rules := "A = (?P<aB_9>x)"
	for n := range 1 << bits {
		rules += "(?P<a" + dotsAndHyphens.Replace(fmt.Sprintf("%0*b", bits, n)) + "b>x)"
	}
	source, err := gen.GenerateKinds(rules, posix.Options{}, gen.Options{})
	if err != nil {
		t.Fatal(err)
	}
	constants := strings.Join(strings.Fields(string(source)), " ")
	for _, want := range []string{
		"GroupAAB_9 int = 1 GroupAAB int = 2 GroupAAB_ int = 3 GroupAAB__ int = 4 ",
		"GroupAAB________ int = 10 GroupAAB_10 int = 11 ",
		"GroupAAB_1024 int = 1025 ",
	} {
		if !strings.Contains(constants, want) {
			t.Errorf("the constants lack %q", want)
		}
	}
}
