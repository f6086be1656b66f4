package lexer

import (
	"fmt"
	"slices"

	"github.com/bitlex/bitlex/internal/automata/recognise"
	"github.com/bitlex/bitlex/internal/model/term"
)

// Tokenize returns the POSIX split of src: the rounds of (r1|...|rn)*, less those
// of skip rules. If src has no split, it returns that of the longest prefix that
// has one, and an [*Error]. The split also ends with such an error at the first token of an
// error rule. For rules with modes, hooks or trailing context its error wraps [ErrNoSplit].
// Src must not change while the tokens are in use.
func (lx *Lexer) Tokenize(src []byte) ([]Token, error) {
	for _, r := range lx.rules {
		switch {
		case r.Action != Stay || r.Mode != lx.modes[0].name:
			return nil, fmt.Errorf("%w for rules with modes, such as %s on line %d; use maximal munch", ErrNoSplit, r.Name, r.Line)
		case !r.hooks.isEmpty():
			return nil, fmt.Errorf("%w for rules with hooks, such as %s on line %d; use maximal munch", ErrNoSplit, r.Name, r.Line)
		case r.AtEnd:
			return nil, fmt.Errorf("%w for rules for the end of the input, such as %s on line %d; use maximal munch", ErrNoSplit, r.Name, r.Line)
		case r.Trailing != nil || r.Unless != nil:
			return nil, fmt.Errorf("%w for rules with trailing context, such as %s on line %d; use maximal munch", ErrNoSplit, r.Name, r.Line)
		}
	}
	// If maximal munch reaches the end, it has found the POSIX split.
	s := lx.Scanner(src)
	tokens := slices.Collect(s.All())
	if s.Err() == nil {
		return tokens, nil
	}
	s = lx.Scanner(src)
	s.restricted = true
	s.core.TokenRunner().(*runner).restrictTo(lx.cuts(s.src.Text), s.src.Base)
	tokens = slices.Collect(s.All())
	return tokens, s.Err()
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
