package rewrite_test

import (
	"testing"

	"github.com/bitlex/bitlex/internal/model/rewrite"
	"github.com/bitlex/bitlex/syntax"
)

func TestLengths(t *testing.T) {
	for _, c := range []struct {
		pattern  string
		minBytes int
		maxChars int64
	}{
		{`^(?:\b)*`, 0, 0},
		{`a(bc|d)?`, 1, 3},
		{`世{2}|é{4}`, 6, 4},
		{`\x{fffd}`, 1, 1},
		{`(ab){2,}`, 4, rewrite.Infinite},
		{`.*ab&cde.*`, 3, rewrite.Infinite},
		{`x~(abc)`, 1, rewrite.Infinite},
	} {
		e, err := syntax.Parse(c.pattern, syntax.Options{Boolean: true})
		if err != nil {
			t.Fatal(err)
		}
		if got := rewrite.MinBytes(e); got != c.minBytes {
			t.Errorf("%s: at least %d bytes, want %d", c.pattern, got, c.minBytes)
		}
		if got := rewrite.MaxChars(e); got != c.maxChars {
			t.Errorf("%s: at most %d characters, want %d", c.pattern, got, c.maxChars)
		}
	}
}
