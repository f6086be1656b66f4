// Package machine remembers derivatives.
//
// A [Recogniser] is the lazy automaton of plain derivatives: it finds where
// matches end and start. A [Parser] is the lazy automaton of annotated
// derivatives: it finds the bits, or the groups, of a match. Both are
// immutable and may be shared. What they remember is in a cache that one
// goroutine at a time takes from a pool, and that is wiped when it outgrows
// its budget. docs/architecture.md says why this is sound.
package machine

// DefaultBudget is the bytes of cache that one running search may use.
const DefaultBudget = 8 << 20

// maxBudget keeps every offset into a cache within 32 bits, with room for flags.
const maxBudget = 1 << 30

// usable returns how much of a budget may be filled. The rest is for the spare
// capacity of growing slices.
func usable(budget int) int { return min(budget, maxBudget) / 4 * 3 }

// A state is named by the offset of its row in the table of transitions. No row
// is shorter than term.FirstClass, so these two name no state.
const (
	unknown = 0 // a transition not computed yet
	dead    = 1 // no continuation matches
)

// extend returns s with n more zero elements.
func extend[T any](s []T, n int) []T { return append(s, make([]T, n)...) }
