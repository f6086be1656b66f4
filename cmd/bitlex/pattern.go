package main

import (
	"cmp"

	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
)

// A pattern is the text of one, with where it was given.
type pattern struct {
	text   string
	number int    // number counts from 1, and counts the blank lines of a file too.
	place  string // place is the file and line, if the pattern is from a file.

	// wantsReturn is set if some alternative needs a \r, for a search that goes line by line.
	wantsReturn bool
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

// compile compiles a pattern of the command line, and prints its warnings.
func (a *app) compile(text string, o *options) (*posix.Regexp, error) {
	e, err := a.read(pattern{text: text}, o.Syntax())
	if err != nil {
		return nil, err
	}
	re, err := posix.New(e, o.Options)
	if err != nil {
		return nil, patternError{pattern: text, error: err}
	}
	return re, nil
}
