package lexer

import (
	"fmt"
	"slices"

	"github.com/bitlex/bitlex/internal/automata/recognise"
	"github.com/bitlex/bitlex/internal/model/rewrite"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/syntax"
)

// Tokenize returns the POSIX split of src: the rounds of (r1|...|rn)*, less those
// of skip rules. If src has no split, it returns that of the longest prefix that
// has one, and an [*Error]. The split also ends with such an error at the first token of an
// error rule. Under first-match, and for rules with modes, hooks or trailing context, its error wraps [ErrNoSplit].
// Src must not change while the tokens are in use.
func (lx *Lexer) Tokenize(src []byte) ([]Token, error) {
	if lx.opts.Greedy {
		return nil, fmt.Errorf("%w under first-match; use a scanner", ErrNoSplit)
	}
	for _, r := range lx.rules {
		switch {
		case r.Action != Stay || r.Mode != lx.modes[0].name:
			return nil, fmt.Errorf("%w for rules with modes, such as %s on %s; use maximal munch", ErrNoSplit, r.Name, lx.lineOf(&r))
		case !r.hooks.isEmpty():
			return nil, fmt.Errorf("%w for rules with hooks, such as %s on %s; use maximal munch", ErrNoSplit, r.Name, lx.lineOf(&r))
		case r.AtEnd:
			return nil, fmt.Errorf("%w for rules for the end of the input, such as %s on %s; use maximal munch", ErrNoSplit, r.Name, lx.lineOf(&r))
		case r.Trailing != nil || r.Unless != nil:
			return nil, fmt.Errorf("%w for rules with trailing context, such as %s on %s; use maximal munch", ErrNoSplit, r.Name, lx.lineOf(&r))
		}
	}
	// If maximal munch reaches the end, it has found the POSIX split.
	s := lx.Scanner(src)
	tokens := slices.Collect(s.All())
	if s.Err() == nil {
		return tokens, nil
	}
	whole := s.src
	exact, err := lx.exact()
	if err != nil {
		return nil, err
	}
	s = exact.Scanner(src)
	s.restricted = true
	s.core.TokenRunner().(*runner).restrictTo(exact.cuts(s.src.Text), s.src.Base)
	tokens = slices.Collect(s.All())
	for i := range tokens {
		tokens[i].src = whole
	}
	return tokens, s.Err()
}

// exact returns a lexer whose expressions match just the tokens of lx, so that they can be read
// backward. A rule that follows Perl's choice is an atomic group there.
func (lx *Lexer) exact() (*Lexer, error) {
	if !slices.ContainsFunc(lx.rules, func(r rule) bool { return r.perl }) {
		return lx, nil
	}
	rules := lx.Rules()
	for i, r := range lx.rules {
		if !r.perl {
			continue
		}
		atomic := syntax.Atomic(rewrite.Ungrouped(r.Expr))
		if err := atomic.Check(true); err != nil {
			return nil, fmt.Errorf("%w for %s on %s, which it takes for an atomic group: %w", ErrNoSplit, r.Name, lx.lineOf(&r), err)
		}
		rules[i].Expr = atomic.WithoutAtomicGroups()
	}
	exact := build(rules, lx.opts, nil)
	exact.plan.Grammar.UnicodeLines = lx.plan.Grammar.UnicodeLines
	return exact, nil
}

// cuts returns the places from which tokens lead to the end of the longest prefix
// of text that can be split.
func (lx *Lexer) cuts(text string) *recognise.Positions {
	var c recognise.Cursor
	c.Open(&lx.recogniser)
	defer c.Close()
	answers := lx.looks.Open(text, term.Edges{})
	defer answers.Close()
	c.Answers = answers
	var r recognise.Pass
	c.Begin(&r, lx.anyTokens, term.EdgeSide, 0)
	c.Advance(&r, text, len(text))
	c.Finish(&r, term.EdgeClass)
	cuts := recognise.NewPositions(0, len(text))
	c.Backward(lx.anyTokensReversed, text, 0, r.End, term.Edges{}, recognise.Wanted{Every: cuts})
	return cuts
}
