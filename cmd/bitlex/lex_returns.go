package main

import (
	"bytes"
	"fmt"

	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/posix"
)

// A returnWatch finds the tokens that end in a \r only because option crlf is not set.
type returnWatch struct {
	source *ruleSource
	done   bool // done is set once there is nothing more to say.

	// These are filled in at the first token that ends in the \r of a \r\n.
	crlfRules []lexer.Rule          // crlfRules holds the rules as the option would make them.
	changed   map[int]*posix.Regexp // changed holds those of them that have been compiled, or nil for one that is the same.
}

// mayEndInReturn is the cheap test that nearly every token fails.
func (l *tokeniser) mayEndInReturn(t lexer.Token) bool {
	text := t.Bytes()
	return len(text) > 0 && text[len(text)-1] == '\r' && !l.returns.done
}

// warnOfReturn warns, once, if a dot has taken the \r that ends t, and the text after t starts with \n.
func (l *tokeniser) warnOfReturn(t lexer.Token, after []byte) {
	if t.Kind() == lexer.Unmatched || l.rules[t.Rule()].Skip || !bytes.HasPrefix(after, []byte("\n")) {
		return
	}
	re := l.withCRLF(t.Rule())
	if re == nil {
		return
	}
	if _, err := re.Bits(t.Text()); err == nil {
		return
	}
	l.returns.done = true
	l.say(exitOK, fmt.Sprintf(`%s:%v: warning: %s ends in the \r of \r\n; with option crlf in the rules, or --crlf, a . does not match \r`,
		l.name, t.Pos(), t.Name()))
}

// withCRLF returns the pattern of a rule under option crlf, or nil if the option does not change it.
func (l *tokeniser) withCRLF(rule int) *posix.Regexp {
	w := &l.returns
	opts := l.options.Options
	opts.CRLF = true
	if w.crlfRules == nil {
		lx, err := lexer.Load(w.source.name(), w.source.read, opts)
		if err != nil {
			w.done = true
			return nil
		}
		w.crlfRules = lx.Rules()
		w.changed = map[int]*posix.Regexp{}
	}
	re, known := w.changed[rule]
	if known {
		return re
	}
	if e := w.crlfRules[rule].Expr; e.String() != l.rules[rule].Expr.String() {
		var err error
		re, err = posix.New(e, opts)
		if err != nil {
			opts.Greedy = true // Only this takes lazy repeats, and it matches the same texts.
			re, _ = posix.New(e, opts)
		}
	}
	w.changed[rule] = re
	return re
}
