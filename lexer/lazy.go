package lexer

import (
	"errors"
	"fmt"

	"github.com/bitlex/bitlex/internal/automata/flat"
	"github.com/bitlex/bitlex/internal/model/rewrite"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/scan/lazy"
	"github.com/bitlex/bitlex/syntax"
)

// A lazyError says why a rule cannot have a lazy repeat. It is a [syntax.ErrLazyRepeat], but lacks
// that code's message, whose advice is not for lexers.
type lazyError struct {
	reason error
	atomic bool // The rule has an atomic group, which is run as a lazy repeat is.
}

func (e lazyError) Error() string {
	if e.atomic {
		return fmt.Sprint("this rule cannot have an atomic group or a possessive repeat: ", e.reason)
	}
	return fmt.Sprint("this rule cannot have a lazy repeat: ", e.reason)
}

func (e lazyError) Unwrap() error { return syntax.ErrLazyRepeat }

var (
	errLazyInContext = errors.New("it stands in the context; there, write a plain repeat or group, or make the context a plain look, as in (?:(?=...))")
	errLazyGuarded   = errors.New("it ends in (?!...); make that a plain look, as in (?:(?!...))")
	errLazyVaries    = errors.New("its context varies in length; make that a part of the token, and put a group around the rest")
)

// needsPerl reports whether e has a meaning only under Perl's choice.
func needsPerl(e *syntax.Expr) bool { return e.HasLazyRepeats() || e.HasAtomicGroups() }

// settle gives a sound draft that has lazy repeats the expression by which its tokens are found.
func (c *compiler) settle(r *draft) {
	var err error
	switch {
	case r.Trailing != nil && needsPerl(r.Trailing), r.Unless != nil && r.Unless.HasLazyRepeats():
		err = errLazyInContext
	case needsPerl(r.Expr):
		r.settled, err = r.findSettled(c.opts.Bytes)
	}
	if err != nil {
		c.fail(r.pattern, lazyError{err, r.Expr.HasAtomicGroups() || r.Trailing != nil && r.Trailing.HasAtomicGroups()})
	}
}

// findSettled returns what [Rule.Match] does, for a rule with lazy repeats.
func (r Rule) findSettled(bytes bool) (*syntax.Expr, error) {
	if r.Unless != nil {
		return nil, errLazyGuarded
	}
	whole, notEmpty := r.Expr, nonEmpty
	if r.Trailing != nil {
		// Only by counting characters would a scanner divide a match where Perl does.
		if _, fixed := rewrite.FixedChars(r.Trailing); !fixed {
			return nil, errLazyVaries
		}
		whole = syntax.Seq(whole, r.Trailing)
		notEmpty = syntax.Seq(notEmpty, r.Trailing)
	}
	settled, err := lazy.Settled(whole, bytes)
	if err != nil {
		return nil, err
	}
	if term.MayBeEmpty(r.Expr) {
		settled = syntax.And(settled, notEmpty)
	}
	return settled, nil
}

// choice says which way to match a token gives its groups and its tree.
func (r Rule) choice() flat.Choice {
	if needsPerl(r.Expr) {
		return flat.GreedyLongest
	}
	return flat.POSIX
}
