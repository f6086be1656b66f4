package emit

import (
	"errors"
	"fmt"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/lexer"
)

// MaxGroupCode bounds the bytes of the code for the groups of all rules, apart from tables. That
// code can grow as the square of a pattern, and formatting takes up to a hundred times its size.
const MaxGroupCode = 8 << 20

// ErrTooLarge is the error for code that would pass [MaxGroupCode].
var ErrTooLarge = errors.New("the code for groups is over its limit of 8 MiB")

// TooLarge returns [ErrTooLarge], for the rule at which the limit was passed.
func TooLarge(rule string) error {
	return fmt.Errorf("%w, at rule %s; use fewer groups, less nesting or shorter names", ErrTooLarge, quote.Short(rule))
}

// CheckGroupNames refuses rules whose named groups would take too much room just to declare. Each
// constant repeats the name of its rule, and gofmt pads constants and fields to the longest.
func CheckGroupNames(lx *lexer.Lexer) error {
	count, longest := 0, 0
	for _, r := range lx.Rules() {
		for _, name := range r.Expr.GroupNames() {
			if name == "" {
				continue
			}
			count++
			longest = max(longest, len(r.Name)+len(name))
			if longest > MaxGroupCode/count {
				return TooLarge(r.Name)
			}
		}
	}
	return nil
}
