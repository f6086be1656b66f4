package main

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/bitlex/bitlex/syntax"
)

// warnAfterSearch warns of patterns that the search has shown to be likely mistakes.
func (f *finder) warnAfterSearch() {
	// These flags stop at the first line with no match, so later lines may have had one.
	stoppedEarly := f.invert && f.found && (f.quiet || f.listFiles)
	inVain := f.searched && !f.matched && !stoppedEarly
	if inVain {
		f.warnOfBasicOperators()
	}
	if f.cutEvents && !f.started {
		f.say(exitOK, "bitlex: warning: no line matches the pattern of --start, so each file is one event")
	}
	cutsReturns := !f.whole && (f.CRLF || !f.Bytes)
	if cutsReturns && (inVain || f.cutReturn) {
		f.warnOfReturn()
	}
}

// warnOfReturn warns of the first pattern that needs a \r.
func (f *finder) warnOfReturn() {
	for _, p := range f.patterns.list {
		if p.wantsReturn {
			f.warn(p, `\r never matches at the end of a line, as lines are searched without their endings; search the whole file with --whole, or write $`)
			return
		}
	}
}

// warnOfBasicOperators warns of the first pattern that seems to be written for grep without -E.
func (f *finder) warnOfBasicOperators() {
	dialect := f.patterns.withDialect(f.Options).Dialect
	if f.patterns.fixed || dialect == syntax.BRE {
		return
	}
	pieces := regexp.MustCompile(defaultPieces)
	if dialect == syntax.ERE {
		pieces = regexp.MustCompile(extendedPieces)
	}
	for _, p := range f.patterns.list {
		at, found := basicOperator(p.text, pieces)
		if found {
			escape := p.text[at : at+len(`\|`)]
			f.warn(p, fmt.Sprintf("nothing matched, and `%s` at offset %d is the character %s here; for grep's operator, use -G or drop the backslash", escape, at, escape[1:]))
			return
		}
	}
}

// These match an escape, or else a part of a pattern in which no escape can be an operator.
const (
	defaultPieces  = `(?s)\\Q.*?(?:\\E|$)|\\.|\[\^?\]?(?:\[:\^?\w+:\]|\\.|[^\]])*\]`
	extendedPieces = `(?s)\\.|\[\^?\]?(?:\[:\w+:\]|[^\]])*\]`
)

// basicOperator returns the offset of the first escape in a pattern that would be an operator in BRE.
func basicOperator(pattern string, pieces *regexp.Regexp) (offset int, found bool) {
	if !strings.Contains(pattern, `\`) {
		return 0, false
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
