package rewrite

import (
	"slices"

	"github.com/bitlex/bitlex/syntax"
)

// IsBoolean reports whether e has & or ~ outside its looks.
func IsBoolean(e *syntax.Expr) bool {
	return e.Op() == syntax.OpAnd || e.Op() == syntax.OpNot || slices.ContainsFunc(e.Subs(), IsBoolean)
}
