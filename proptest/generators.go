package proptest

import (
	"pgregory.net/rapid"

	"github.com/bitlex/bitlex/internal/sample"
)

// source draws choices from t. Rapid's ranges favour their ends, which would
// make most patterns trivial, so a choice is a wide number's remainder.
func source(t *rapid.T) sample.Source {
	return func(n int) int { return int(choices.Draw(t, "choice") % uint32(n)) }
}

var choices = rapid.Uint32()
