package lexer

import (
	"errors"

	"github.com/bitlex/bitlex/internal/automata/flat"
	"github.com/bitlex/bitlex/internal/model/rewrite"
	"github.com/bitlex/bitlex/internal/scan/plan"
	"github.com/bitlex/bitlex/syntax"
)

// A rule follows Perl's choice if it has a lazy repeat or an atomic group, and so does every rule
// under first-match. Package ordered says how its tokens are found.

// needsPerl reports whether e, which may be nil, has a meaning only under Perl's choice.
func needsPerl(e *syntax.Expr) bool { return e != nil && (e.HasLazyRepeats() || e.HasAtomicGroups()) }

// followsPerl reports whether a rule follows Perl's choice, given whether its lexer has first-match.
func (r Rule) followsPerl(firstMatch bool) bool {
	return firstMatch || needsPerl(r.Expr) || needsPerl(r.Trailing)
}

// choice says which way to match a token gives its groups and its tree.
func (r *rule) choice() flat.Choice {
	if r.perl {
		return flat.GreedyLongest
	}
	return flat.POSIX
}

// A perlError says why a rule cannot follow Perl's choice. It is a [syntax.ErrLazyRepeat], but lacks
// that code's message, whose advice is not for lexers.
type perlError struct{ error }

func (e perlError) Unwrap() error { return syntax.ErrLazyRepeat }

var (
	errPerlBoolean = errors.New("& and ~ have no meaning under Perl's choice, which first-match, a lazy repeat or an atomic group gives this rule; write a lookahead, as in (?!if\\b)\\w+")
	errPerlVaries  = errors.New("under Perl's choice, a token that may be empty cannot have context that varies in length; make the token take a character, or write (?:(?=...))")
)

// checkPerl checks a sound draft that follows Perl's choice. Under first-match, it also makes a look
// of any context that was given beside the expression.
func (c *compiler) checkPerl(r *draft) {
	if rewrite.IsBoolean(r.Expr) || r.Trailing != nil && rewrite.IsBoolean(r.Trailing) {
		c.fail(r.pattern, perlError{errPerlBoolean})
	}
	if c.opts.Greedy && r.Unless != nil {
		r.Expr = syntax.Seq(r.Expr, plan.Look(syntax.NotAhead, r.Unless))
		r.Unless = nil
	}
	if r.Trailing == nil {
		return
	}
	if c.opts.Greedy {
		r.Expr = syntax.Seq(r.Expr, plan.Look(syntax.Ahead, r.Trailing))
		r.Trailing = nil
	} else if _, fixed := rewrite.FixedChars(r.Trailing); !fixed && r.Expr.Nullable() != syntax.Never {
		c.fail(r.pattern, perlError{errPerlVaries})
	}
}
