package main

import "testing"

func TestParse(t *testing.T) {
	for text, want := range map[string]string{
		"(a, b) => (a) + ((c) => c)": "(lambda (a b) (+ a (lambda (c) c)))",
		"(a, b) + c":                 "1:3: expected )",
		"(a $":                       `1:4: no rule matches: unexpected "$"`,
		"a +":                        "1:4: expected a name or (",
	} {
		got, err := parse(text)
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}
