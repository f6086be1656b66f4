package extraction

import (
	"errors"
	"testing"

	"github.com/bitlex/bitlex/annotated"
	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/proptest/oracle"
	"github.com/bitlex/bitlex/simp"
	"github.com/bitlex/bitlex/syntax"
)

func TestCommittedAnswers(t *testing.T) {
	replay(t, readAnswers(t))
}

// replay holds the Go code to the model's answers, and stops at the first difference.
func replay(t *testing.T, cases []testCase) {
	for _, c := range cases {
		compareStages(t, c)
		want := c.answer[len(c.answer)-1]
		if got := oracleBits(t, c); got != want {
			t.Fatalf("%s\noracle: %s\n model: %s", c.heading(), got, want)
		}
		if got := engineBits(t, c); got != want {
			t.Fatalf("%s\nengine: %s\n model: %s", c.heading(), got, want)
		}
	}
}

func compareStages(t *testing.T, c testCase) {
	lines := stages(c)
	if len(lines) != len(c.answer) {
		t.Fatalf("%s\nthe model's answer has %d lines, not %d", c.heading(), len(c.answer), len(lines))
	}
	for i, got := range lines {
		if got != c.answer[i] {
			t.Fatalf("%s\nline %d of the answer differs\n   Go: %s\nmodel: %s", c.heading(), i+1, got, c.answer[i])
		}
	}
}

// stages runs the lexer of packages annotated and simp, and returns its answer in the model's form.
func stages(c testCase) []string {
	notation := newNotation(c.text)
	a := annotated.Internalise(c.expr)
	previous := notation.expr(a)
	lines := []string{"Internalise " + previous}
	record := func(stage string) {
		shown := notation.expr(a)
		if shown == previous {
			lines = append(lines, stage+" =")
		} else {
			lines = append(lines, stage+" "+shown)
		}
		previous = shown
	}
	for i, char := range c.text {
		a = annotated.Derivative(a, char, syntax.ContextAt(c.text, i))
		record("Derivative")
		a = simp.Simp(a)
		record("Simp")
		a = simp.Prune(a)
		record("Prune")
	}
	end := syntax.ContextAt(c.text, len(c.text))
	if !annotated.Nullable(a, end) {
		return append(lines, noMatch)
	}
	return append(lines, bitsLine(annotated.Bmkeps(a, end)))
}

func oracleBits(t *testing.T, c testCase) string {
	value, err := oracle.Definition(c.expr, c.text)
	if err != nil {
		t.Fatalf("%s\noracle: %v", c.heading(), err)
	}
	if value == nil {
		return noMatch
	}
	bits, err := bitcode.Encode(c.expr, value)
	if err != nil {
		t.Fatalf("%s\nencoding the oracle's value: %v", c.heading(), err)
	}
	return bitsLine(bits)
}

func engineBits(t *testing.T, c testCase) string {
	re, err := posix.New(c.expr, posix.Options{})
	if err != nil {
		t.Fatalf("%s\ncompiling: %v", c.heading(), err)
	}
	bits, err := re.Bits(c.text)
	var mismatch *posix.NoMatchError
	if errors.As(err, &mismatch) {
		return noMatch
	}
	if err != nil {
		t.Fatalf("%s\nengine: %v", c.heading(), err)
	}
	return bitsLine(bits)
}

func bitsLine(bits bitcode.Bits) string { return "Bits " + showBits(bits) }
