package main

import (
	"fmt"
	"testing"
)

func TestSplit(t *testing.T) {
	for script, want := range map[string]string{
		"cat <<A <<B x\n<<1\nAA\nA\nB\nls": `["cat" "x" "<<1\nAA\n" "" "ls"] <nil>`,
		"a <<E\nE\nb <<F\nf":               `["a" "" "b"] 3:3: no line F ends the heredoc`,
	} {
		words, err := split([]byte(script))
		if got := fmt.Sprintf("%q %v", words, err); got != want {
			t.Errorf("%q: got %s", script, got)
		}
	}
}
