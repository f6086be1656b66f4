package main

import (
	"slices"
	"strconv"
	"strings"

	"github.com/bitlex/bitlex/syntax"
)

// warnOfNewline warns of a pattern that needs a newline, for a search that goes line by line.
func (a *app) warnOfNewline(p pattern, e *syntax.Expr) {
	if !wantsNewline(e) {
		return
	}
	escaped := strings.Index(p.text, `\n`)
	literal := strings.IndexByte(p.text, '\n')
	at := max(escaped, literal, 0)
	a.warn(p, "the newline at offset "+strconv.Itoa(at)+" never matches, as a line holds none; search the whole file with --whole, or write $")
}

// wantsNewline reports whether some alternative of e cannot do without a \n.
func wantsNewline(e *syntax.Expr) bool {
	if e.Op() == syntax.OpAlt {
		return slices.ContainsFunc(e.Subs(), needsNewline)
	}
	return needsNewline(e)
}

// needsNewline reports whether the form of e shows that every match holds a \n.
func needsNewline(e *syntax.Expr) bool {
	switch e.Op() {
	case syntax.OpClass:
		return e.Set().Equal(syntax.SetOf("\n"))
	case syntax.OpAlt:
		for _, sub := range e.Subs() {
			if !needsNewline(sub) {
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
	return slices.ContainsFunc(e.Subs(), needsNewline)
}
