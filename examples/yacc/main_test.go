package main

import (
	"fmt"
	"testing"
)

func TestEvaluate(t *testing.T) {
	for text, want := range map[string]string{
		"2 * (3 + 4) - 1": "13", "2 * * 3": "1:5: syntax error", "2 +": "1:4: syntax error", "2 $": `1:3: no rule matches: unexpected "$"`,
	} {
		n, err := evaluate(text)
		got := fmt.Sprint(n)
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}
