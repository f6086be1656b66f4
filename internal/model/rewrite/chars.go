package rewrite

import "github.com/bitlex/bitlex/syntax"

// FixedChars returns the number of characters in every text of e. It reports false if that may
// vary, or is too great to count.
func FixedChars(e *syntax.Expr) (chars int, fixed bool) {
	switch e.Op() {
	case syntax.OpClass:
		return 1, true
	case syntax.OpNot:
		return 0, false
	case syntax.OpRepeat:
		body, fixed := FixedChars(e.Subs()[0])
		if !fixed || e.Min() != e.Max() || body > syntax.MaxSize/max(e.Min(), 1) {
			return 0, false
		}
		return body * e.Min(), true
	}
	for i, sub := range e.Subs() {
		own, fixed := FixedChars(sub)
		switch {
		case !fixed || chars > syntax.MaxSize:
			return 0, false
		case e.Op() == syntax.OpSeq || i == 0:
			chars += own
		case own != chars:
			return 0, false
		}
	}
	return chars, true
}
