package main

import (
	"cmp"

	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
)

type pattern struct {
	text   string
	number int    // from 1, counting the blank lines of a file
	place  string // the file and line, if it has them
}

// read parses a pattern, and prints its warnings.
func (a *app) read(p pattern, opts syntax.Options) (*syntax.Expr, error) {
	read, err := syntax.Read(p.text, opts, nil)
	if err == nil && read.Expr.HasBackReferences() {
		err = read.Expr.CheckBackReferences()
	}
	if err != nil {
		return nil, patternError{p.text, p.place, err}
	}
	for _, w := range read.Warnings {
		a.warn(p, w.String())
	}
	return read.Expr, nil
}

func (a *app) warn(p pattern, why string) { a.say(exitOK, cmp.Or(p.place, "bitlex")+": warning: "+why) }

func (a *app) compile(text string, o *options) (*posix.Regexp, error) {
	if _, err := a.read(pattern{text: text}, o.Syntax()); err != nil {
		return nil, err
	}
	re, err := posix.CompileOptions(text, o.Options)
	if err != nil {
		return nil, patternError{pattern: text, error: err}
	}
	return re, nil
}
