package main

import (
	"cmp"

	"github.com/bitlex/bitlex/lexer"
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
func (a *app) read(p pattern, opts syntax.Options, o *options) (*syntax.Expr, error) {
	if err := a.loadFragments(o); err != nil {
		return nil, err
	}
	read, err := o.readPattern(p.text, opts)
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

// loadFragments reads the file of --fragments, if there is one and it has not been read.
func (a *app) loadFragments(o *options) (err error) {
	if o.fragmentFile == "" || o.fragments != nil {
		return nil
	}
	// The flags say how the fragments match, but only the file says what syntax it is written in.
	opts := o.Options
	opts.Dialect = syntax.Default
	opts.Boolean = false
	source := a.ruleSource(o.fragmentFile, o)
	o.fragments, err = lexer.LoadFragments(source.name(), source.read, opts)
	return err
}

// readPattern parses a pattern, with the fragments if there are any.
func (o *options) readPattern(text string, opts syntax.Options) (syntax.Reading, error) {
	if o.fragments == nil {
		return syntax.Read(text, opts, nil)
	}
	return o.fragments.Read(text, opts)
}

func (a *app) warn(p pattern, why string) { a.say(exitOK, cmp.Or(p.place, "bitlex")+": warning: "+why) }

// compile compiles a pattern of the command line, and prints its warnings.
func (a *app) compile(text string, o *options) (*posix.Regexp, error) {
	e, err := a.read(pattern{text: text}, o.Syntax(), o)
	if err != nil {
		return nil, err
	}
	re, err := posix.New(e, o.Options)
	if err != nil {
		return nil, patternError{pattern: text, error: err}
	}
	return re, nil
}
