package advice

import (
	"fmt"
	"regexp"
	"strings"
	"sync"

	"github.com/bitlex/bitlex/syntax"
)

// BasicOperator warns of a pattern that has matched nothing, and seems to be written for grep
// without -E. Option names the way in which the user can ask for BRE.
func BasicOperator(pattern string, dialect syntax.Dialect, option string) (w syntax.Warning, found bool) {
	w.Offset, found = basicOperator(pattern, dialect)
	if !found {
		return w, false
	}
	w.Text = pattern[w.Offset : w.Offset+len(`\|`)]
	w.Message = fmt.Sprintf("nothing matched, and `%s` at offset %d is the character %s here; for grep's operator, use %s or drop the backslash",
		w.Text, w.Offset, w.Text[1:], option)
	return w, true
}

// compileOnce puts off compiling, so that the command starts no slower.
func compileOnce(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

// These match an escape, or else a part of a pattern in which no escape can be an operator.
var (
	defaultPieces  = compileOnce(`(?s)\\Q.*?(?:\\E|$)|\\.|\[\^?\]?(?:\[:\^?\w+:\]|\\.|[^\]])*\]`)
	extendedPieces = compileOnce(`(?s)\\.|\[\^?\]?(?:\[:\w+:\]|[^\]])*\]`)
)

// basicOperator returns the offset of the first escape in a pattern that would be an operator in BRE.
func basicOperator(pattern string, dialect syntax.Dialect) (offset int, found bool) {
	if dialect == syntax.BRE || !strings.Contains(pattern, `\`) {
		return 0, false
	}
	pieces := defaultPieces()
	if dialect == syntax.ERE {
		pieces = extendedPieces()
	}
	// A lone \( or a \{ with no count is no BRE, so it must be meant as the character.
	_, err := syntax.Parse(pattern, syntax.Options{Dialect: syntax.BRE, Bytes: true, BackReferences: true})
	isBasic := err == nil
	for _, piece := range pieces.FindAllStringIndex(pattern, -1) {
		at := piece[0]
		switch pattern[at:piece[1]] {
		case `\|`:
			return at, true
		case `\(`, `\{`:
			if isBasic {
				return at, true
			}
		case `\+`, `\?`:
			if isBasic && at > 0 {
				return at, true
			}
		}
	}
	return 0, false
}
