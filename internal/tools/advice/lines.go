// Package advice finds what is likely a mistake in a pattern that a user searches with, and words
// the warning. The command and the playground share it.
package advice

import (
	"slices"
	"strconv"
	"strings"

	"github.com/bitlex/bitlex/syntax"
)

var (
	newlineChar  = syntax.SetOf("\n")
	lineEndChars = syntax.SetOf("\r\n")
)

// Newline warns of a pattern that needs a newline, for a search that goes line by line. E is the pattern as parsed.
func Newline(pattern string, e *syntax.Expr) (w syntax.Warning, found bool) {
	if !wants(e, newlineChar) {
		return w, false
	}
	escaped := strings.Index(pattern, `\n`)
	literal := strings.IndexByte(pattern, '\n')
	w.Offset = max(escaped, literal, 0)
	w.Message = "the newline at offset " + strconv.Itoa(w.Offset) + " never matches, as a line holds none; search the whole file with --whole, or write $"
	return w, true
}

// WantsReturn reports whether some alternative of e needs a \r, and none a newline.
func WantsReturn(e *syntax.Expr) bool { return wants(e, lineEndChars) && !wants(e, newlineChar) }

// CutReturn is the warning for such a pattern, once a search by line has failed or has cut off a \r.
const CutReturn = `\r never matches at the end of a line, as lines are searched without their endings; search the whole file with --whole, or write $`

// wants reports whether some alternative of e cannot do without one of the characters.
func wants(e *syntax.Expr, chars syntax.Set) bool {
	if e.Op() == syntax.OpAlt {
		return anyNeeds(e.Subs(), chars)
	}
	return needs(e, chars)
}

func anyNeeds(exprs []*syntax.Expr, chars syntax.Set) bool {
	return slices.ContainsFunc(exprs, func(e *syntax.Expr) bool { return needs(e, chars) })
}

// needs reports whether the form of e shows that every match holds one of the characters.
func needs(e *syntax.Expr, chars syntax.Set) bool {
	switch e.Op() {
	case syntax.OpClass:
		return !e.Set().IsEmpty() && e.Set().Intersect(chars).Equal(e.Set())
	case syntax.OpAlt:
		for _, sub := range e.Subs() {
			if !needs(sub, chars) {
				return false
			}
		}
		return true
	case syntax.OpNot:
		return false
	case syntax.OpRepeat:
		if e.Min() == 0 {
			return false
		}
	}
	return anyNeeds(e.Subs(), chars)
}
