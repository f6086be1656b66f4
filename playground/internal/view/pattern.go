package view

import (
	"errors"
	"strings"
	"unicode/utf8"

	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/posix/backref"
	"github.com/bitlex/bitlex/syntax"
)

func (r Request) options() posix.Options {
	dialects := map[string]syntax.Dialect{"ere": syntax.ERE, "bre": syntax.BRE}
	return posix.Options{Dialect: dialects[r.Dialect], IgnoreCase: r.IgnoreCase, Greedy: r.Greedy, Boolean: r.Boolean}
}

// compilePattern returns the request's pattern with its warnings, or else nil with its error.
func compilePattern(r Request) (*posix.Regexp, Answer) {
	e, answer := readPattern(r.Source, r.options().Syntax())
	if e == nil {
		return nil, answer
	}
	re, err := posix.New(e, r.options())
	if err != nil {
		return nil, Failure(err)
	}
	return re, answer
}

// compileSearch is [compilePattern] for a search, which takes back-references, as find does.
func compileSearch(r Request) (*backref.Regexp, *syntax.Expr, Answer) {
	opts := r.options().Syntax()
	opts.BackReferences = true
	e, answer := readPattern(r.Source, opts)
	if e == nil {
		return nil, nil, answer
	}
	re, err := backref.New(e, r.options())
	if err != nil {
		return nil, nil, Failure(err)
	}
	return re, e, answer
}

// readPattern parses a pattern, and returns it with its warnings, or else nil with its error.
func readPattern(pattern string, opts syntax.Options) (*syntax.Expr, Answer) {
	read, err := syntax.Read(pattern, opts, nil)
	if bad, ok := errors.AsType[*syntax.Error](err); ok {
		return nil, Answer{Notes: []Note{noteAt("error", pattern[:bad.Offset], err.Error())}}
	}
	if err != nil {
		return nil, Failure(err)
	}
	var answer Answer
	for _, w := range read.Warnings {
		answer.Notes = append(answer.Notes, noteAt("warning", pattern[:w.Offset], w.String()))
	}
	return read.Expr, answer
}

// noteAt returns a note for the place after a prefix of the pattern.
func noteAt(severity, prefix, message string) Note {
	lastLine := prefix[strings.LastIndexByte(prefix, '\n')+1:]
	return Note{severity, strings.Count(prefix, "\n") + 1, utf8.RuneCountInString(lastLine) + 1, message}
}
