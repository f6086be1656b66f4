package main

import (
	"strings"
	"testing"
)

func TestLayout(t *testing.T) {
	for text, want := range map[string]string{
		"if a:\n  b(1,\n2)\n\n # no\n  if c:\n    d\ne": "if a : NEWLINE INDENT b ( 1 , 2 ) NEWLINE if c : NEWLINE INDENT d NEWLINE DEDENT DEDENT e NEWLINE",
		"a\n  b\n c": "a NEWLINE INDENT b NEWLINE DEDENT 3:2: the line matches no outer level",
		"a(\n":       "a ( 2:1: the input ends inside a mode, main, begun at 1:2",
	} {
		var got []string
		if err := layout(strings.NewReader(text), func(token string) { got = append(got, token) }); err != nil {
			got = append(got, err.Error())
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q: got %s", text, strings.Join(got, " "))
		}
	}
}
