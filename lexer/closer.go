package lexer

import (
	"fmt"

	"github.com/bitlex/bitlex/internal/base/quote"
)

// Closer returns a hook for text whose closer repeats its opener, such as Lua's long brackets and
// Rust's raw strings. The rules with the given name match only the opener. The hook extends each of
// their tokens through the next occurrence of what closer returns for it. If there is none, it takes
// the rest of the input, and fails with [ErrUnclosed].
func Closer(name string, closer func(opener string) string) Hook {
	if closer == nil {
		return Hook{}
	}
	run := func(c *Call, none struct{}) struct{} {
		text := closer(string(c.Bytes()))
		n, found := c.Find(text)
		if found {
			c.Take(n + len(text))
		} else {
			c.Take(n)
			c.Fail(fmt.Errorf("%w: expected %s", ErrUnclosed, quote.Short(text)))
		}
		return none
	}
	return NewHook(run, name)
}
