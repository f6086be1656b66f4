package main

import "github.com/bitlex/bitlex/internal/tools/advice"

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
			f.warn(p, advice.CutReturn)
			return
		}
	}
}

// warnOfBasicOperators warns of the first pattern that seems to be written for grep without -E.
func (f *finder) warnOfBasicOperators() {
	dialect := f.patterns.withDialect(f.Options).Dialect
	if f.patterns.fixed {
		return
	}
	for _, p := range f.patterns.list {
		if w, found := advice.BasicOperator(p.text, dialect, "-G"); found {
			f.warn(p, w.Message)
			return
		}
	}
}
