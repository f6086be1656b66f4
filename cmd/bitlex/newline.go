package main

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

// warnOfNewline warns of a pattern that needs a newline, for a search that goes line by line.
func (a *app) warnOfNewline(p pattern, e *syntax.Expr) {
	if !wants(e, newlineChar) {
		return
	}
	escaped := strings.Index(p.text, `\n`)
	literal := strings.IndexByte(p.text, '\n')
	at := max(escaped, literal, 0)
	a.warn(p, "the newline at offset "+strconv.Itoa(at)+" never matches, as a line holds none; search the whole file with --whole, or write $")
}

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
