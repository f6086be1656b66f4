package extraction

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/syntax"
)

// answersFile holds a paragraph for each case: its heading, and then the model's answer.
const answersFile = "testdata/answers.txt"

const (
	headingFormat = "Case %q %q"
	noMatch       = "Bits none"
)

// A testCase is a pattern and a text, with what the model says of them.
type testCase struct {
	pattern, text string
	expr          *syntax.Expr
	// The answer has a line for each stage of the lexer, and then one for the bits. A stage that
	// changes nothing has "=" in place of its expression.
	answer []string
}

func newCase(t *testing.T, pattern, text string) testCase {
	t.Helper()
	expr, err := syntax.Parse(pattern, syntax.Options{})
	if err != nil {
		t.Fatalf("the pattern %q: %v", pattern, err)
	}
	return testCase{pattern: pattern, text: text, expr: expr}
}

func (c testCase) heading() string { return fmt.Sprintf(headingFormat, c.pattern, c.text) }

// paragraphs cuts a text at its empty lines, and each part into its lines.
func paragraphs(text string) (all [][]string) {
	text = strings.ReplaceAll(text, "\r\n", "\n")
	for paragraph := range strings.SplitSeq(strings.TrimSpace(text), "\n\n") {
		all = append(all, strings.Split(paragraph, "\n"))
	}
	return all
}

func readAnswers(t *testing.T) (cases []testCase) {
	t.Helper()
	data, err := os.ReadFile(answersFile)
	if err != nil {
		t.Fatal(err)
	}
	for _, lines := range paragraphs(string(data)) {
		var pattern, text string
		if _, err := fmt.Sscanf(lines[0], headingFormat, &pattern, &text); err != nil {
			t.Fatalf("%s: %q is no heading of a case: %v", answersFile, lines[0], err)
		}
		c := newCase(t, pattern, text)
		c.answer = lines[1:]
		cases = append(cases, c)
	}
	return cases
}

func writeAnswers(t *testing.T, cases []testCase) {
	t.Helper()
	var written []string
	for _, c := range cases {
		written = append(written, c.heading()+"\n"+strings.Join(c.answer, "\n")+"\n")
	}
	if err := os.WriteFile(answersFile, []byte(strings.Join(written, "\n")), 0o666); err != nil {
		t.Fatal(err)
	}
}
