package prefilter

import "github.com/bitlex/bitlex/syntax"

// OfNeedles is New for a pattern that would otherwise get a fingerprint.
func OfNeedles(e *syntax.Expr) *Filter {
	sp, f := new(spinner), new(Filter)
	if sp.reset(e); !sp.bestNeedles(f, e) {
		return nil
	}
	return f
}
