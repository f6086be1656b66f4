package posix

import "github.com/bitlex/bitlex/internal/search/literal"

// LiteralPrefix returns a text that every match starts with, and whether every
// match is just that text, wherever it stands. The prefix of a pattern that has an
// assertion is never reported as complete.
func (re *Regexp) LiteralPrefix() (prefix string, complete bool) {
	return literal.ExactPrefix(re.Expr())
}
