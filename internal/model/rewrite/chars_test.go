package rewrite

import (
	"testing"

	"github.com/bitlex/bitlex/syntax"
)

func TestFixedChars(t *testing.T) {
	const varies = -1
	for pattern, want := range map[string]int{`é`: 1, `(a|b)\bc{3}`: 4, `$`: 0, `a|bc`: varies, `a?`: varies, `ab*`: varies} {
		got, fixed := FixedChars(syntax.MustParse(pattern))
		if !fixed {
			got = varies
		}
		if got != want {
			t.Errorf("%s: got %d, want %d", pattern, got, want)
		}
	}
}
