package prefilter

import (
	"github.com/bitlex/bitlex/internal/search/literal"
	"github.com/bitlex/bitlex/syntax"
)

// OfNeedles is New for a pattern that would otherwise get a fingerprint.
func OfNeedles(e *syntax.Expr) *Filter {
	var x literal.Extractor
	x.Reset(e)
	return ofNeedles(&x, e)
}
