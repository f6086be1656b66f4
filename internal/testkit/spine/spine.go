// Package spine measures the left spine of an annotated derivative, for the tests of pruning.
package spine

import "github.com/bitlex/bitlex/annotated"

// Threads returns the number of threads of a, which are the leaves of its left spine.
func Threads(a *annotated.Expr) int {
	switch {
	case a.Op() == annotated.ZERO:
		return 0
	case !a.Derived():
		return 1
	case a.Op() == annotated.SEQ:
		left, _ := a.Parts()
		return Threads(left)
	}
	threads := 0
	for _, sub := range a.Alternatives() {
		threads += Threads(sub)
	}
	return threads
}
