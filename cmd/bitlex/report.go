package main

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/bitlex/bitlex/cmd/bitlex/internal/draw"
	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/lexer/dfa"
	"github.com/bitlex/bitlex/syntax"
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
	place   string // the file and line, if it is from a file
	error
}

func (e patternError) Unwrap() error { return e.error }

// say writes a line to standard error, after all the output so far, and raises
// the exit code.
func (a *app) say(exit int, line string) {
	a.out.Flush()
	a.exit = max(a.exit, exit)
	fmt.Fprintln(a.stderr, quote.Terminal(line))
}

func (a *app) point(exit int, line string, at lexer.Excerpt) {
	a.say(exit, line)
	fmt.Fprint(a.stderr, draw.Caret(at.Before, at.After))
}

// report prints err, which concerns the named file if there is one.
func (a *app) report(file string, err error) {
	if e, ok := errors.AsType[fileError](err); ok {
		file, err = e.name, e.error
	}
	faults, _ := errors.AsType[lexer.RuleErrors](err)
	scan, _ := errors.AsType[*lexer.Error](err)
	bad, _ := errors.AsType[*syntax.Error](err)
	limit, _ := errors.AsType[*dfa.LimitError](err)
	in, _ := errors.AsType[patternError](err)
	switch {
	case a.out.Flush() != nil: // That is the cause, and run reports it.
	case faults != nil:
		for _, e := range faults {
			a.point(exitTrouble, file+":"+e.Error(), e.Excerpt)
		}
	case errors.Is(err, lexer.ErrNoMatch) || errors.Is(err, lexer.ErrEmptyStack) || errors.Is(err, lexer.ErrEndlessLoop):
		a.point(exitMisfit, file+":"+err.Error(), scan.Excerpt)
	case errors.Is(err, lexer.ErrTooLong):
		a.say(exitTrouble, file+":"+err.Error()+"; --max-token raises it")
	case limit != nil:
		a.say(exitTrouble, "bitlex: "+limit.Error()+"; --max-"+limit.Unit+" raises it, and lex, find and parse need no whole automaton")
	case bad != nil && in.error != nil:
		a.point(exitTrouble, cmp.Or(in.place, "bitlex")+": bad pattern: "+err.Error(), lexer.Excerpt{Before: in.pattern[:bad.Offset], After: in.pattern[bad.Offset:]})
	case file != "":
		a.say(exitTrouble, fmt.Sprintf("bitlex: %s: %v", file, cause(err)))
	default:
		for line := range strings.Lines("bitlex: " + strings.TrimSpace(err.Error())) {
			a.say(exitTrouble, strings.ReplaceAll(strings.TrimSuffix(line, "\n"), "\t", "  "))
		}
	}
}
