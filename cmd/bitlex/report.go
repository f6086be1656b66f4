package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/internal/tools/draw"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/lexer/dfa"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// A fileError is an error about the named file.
type fileError struct {
	name string
	error
}

func (e fileError) Unwrap() error { return e.error }

// A patternError is a fault in a pattern that is not part of a rule.
type patternError struct {
	pattern string
	place   string // place is the file and line, if the pattern is from a file.
	error
}

func (e patternError) Unwrap() error { return e.error }

// say writes a line to standard error, after all the output so far, and raises
// the exit code.
func (a *app) say(exit int, line string) {
	a.flush()
	a.exit = max(a.exit, exit)
	fmt.Fprintln(a.stderr, quote.Terminal(line))
}

// point is say, followed by the excerpt with a caret under its place.
func (a *app) point(exit int, line string, at lexer.Excerpt) {
	a.say(exit, line)
	fmt.Fprint(a.stderr, draw.Caret(at.Before, at.After))
}

// report prints err, which concerns the named file if there is one.
func (a *app) report(file string, err error) {
	// Each of these faults names its own file, and may wrap the error of an included one.
	faults, _ := errors.AsType[lexer.RuleErrors](err)
	if e, ok := errors.AsType[fileError](err); ok && faults == nil {
		file = e.name
		err = e.error
	}
	if a.flush() != nil {
		a.finished = true
		return // The failed write is the cause, and run reports it.
	}
	scan, _ := errors.AsType[*lexer.Error](err)
	bad, _ := errors.AsType[*syntax.Error](err)
	limit, _ := errors.AsType[*dfa.LimitError](err)
	in, _ := errors.AsType[patternError](err)
	_, longLine := errors.AsType[longLineError](err)
	switch {
	case faults != nil:
		for _, e := range faults {
			a.point(exitTrouble, e.Error(), e.Excerpt)
		}
	case isMisfit(err):
		a.point(exitMisfit, file+":"+err.Error(), scan.Excerpt)
	case errors.Is(err, lexer.ErrTooLong):
		a.say(exitTrouble, file+":"+err.Error()+"; --max-token raises it")
	case longLine:
		a.say(exitTrouble, file+":"+err.Error()+"; --max-line raises it")
	case limit != nil:
		a.say(exitTrouble, "bitlex: "+limit.Error()+"; --max-"+limit.Unit+" raises it, and lex, find and parse need no whole automaton")
	case bad != nil && in.error != nil:
		at := excerptAt(in.pattern, bad.Offset)
		a.point(exitTrouble, cmp.Or(in.place, "bitlex")+": bad pattern: "+err.Error(), at)
	case file != "":
		a.say(exitTrouble, fmt.Sprintf("bitlex: %s: %v", file, cause(err)))
	default:
		a.sayLines(exitTrouble, "bitlex: "+strings.TrimSpace(err.Error()))
	}
}

// sayLines is say for a text of several lines, such as cobra's suggestions.
func (a *app) sayLines(exit int, text string) {
	for line := range strings.SplitSeq(text, "\n") {
		a.say(exit, strings.ReplaceAll(line, "\t", "  "))
	}
}

// isMisfit reports whether a scanner's error means that the input does not fit the rules.
func isMisfit(err error) bool {
	if scan, ok := errors.AsType[*lexer.Error](err); ok {
		if _, unconverted := scan.Err.(*values.FieldError); unconverted {
			return true
		}
	}
	return errors.Is(err, lexer.ErrNoMatch) || errors.Is(err, lexer.ErrEmptyStack) || errors.Is(err, lexer.ErrEndlessLoop) ||
		errors.Is(err, lexer.ErrOpenMode) || errors.Is(err, lexer.ErrRejected)
}

func excerptAt(text string, offset int) lexer.Excerpt {
	return lexer.Excerpt{Before: text[:offset], After: text[offset:]}
}

// cause strips the operation and the path from an error of the system.
func cause(err error) error {
	if e, ok := errors.AsType[*os.PathError](err); ok {
		return e.Err
	}
	if e, ok := errors.AsType[*os.LinkError](err); ok {
		return e.Err
	}
	return err
}
