// Package samplerules makes random lexer rules. It is apart from package sample so that
// the packages under the lexer can use that in their own tests.
package samplerules

import (
	"fmt"

	"github.com/bitlex/bitlex/internal/model/rewrite"
	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/syntax"
)

// New returns a few rules, and an expression for texts made of their tokens.
// Special rules may have modes, context of both kinds, and empty tokens.
func New(src sample.Source, f sample.Features, special bool) ([]lexer.Rule, *syntax.Expr) {
	f &^= sample.UnboundedLookbehinds
	rules, modes := make([]lexer.Rule, 1+src(5)), []string{lexer.MainMode}
	var exprs []*syntax.Expr
	moded, trailing := special && src(3) == 2, special && src(2) == 1
	for i := range rules {
		r := lexer.Rule{Name: fmt.Sprint("R", i), Expr: sample.Pattern(src, f, 4), Skip: src(5) == 4, Mode: lexer.MainMode}
		if exprs = append(exprs, r.Expr); trailing && src(2) == 1 {
			r.Trailing = sample.Pattern(src, f, 3)
			if exprs[i] = syntax.Seq(r.Expr, r.Trailing); src(3) == 2 {
				r.Trailing, r.Unless = nil, r.Trailing
			}
			if r.Trailing != nil && f.Has(sample.Lazy) && varies(r.Trailing) && r.Expr.Nullable() != syntax.Never {
				r.Expr = syntax.Seq(r.Expr, syntax.MustParse("[ab]")) // Perl's choice refuses an empty token there.
			}
		}
		if moded && i > 0 && src(2) == 1 {
			r.Mode, modes = "inner", append(modes, "inner")
		}
		rules[i] = r
	}
	for i := 0; i < len(rules) && moded; i++ {
		rules[i].Action = sample.Pick(src, lexer.Stay, lexer.Push, lexer.Pop, lexer.Switch, lexer.Stay)
		rules[i].Target = sample.Pick(src, modes...)
		rules[i].Peek = rules[i].Action != lexer.Stay && src(4) == 3
	}
	for moded && src(3) == 2 {
		// None leads to another in a circle, so that the error is the naive scanner's too.
		end := lexer.Rule{Name: "END", AtEnd: true, Expr: syntax.Alt(), Mode: sample.Pick(src, modes...), Target: lexer.MainMode}
		end.Action, end.Skip = sample.Pick(src, lexer.Stay, lexer.Pop, lexer.Switch), src(4) == 3
		rules = append(rules, end)
	}
	return rules, syntax.Repeat(syntax.Alt(exprs...), 1, syntax.Unbounded)
}

func varies(e *syntax.Expr) bool {
	_, fixed := rewrite.FixedChars(e)
	return !fixed
}

// WithPerl returns features for rules that may follow Perl's choice, and whether to use first-match.
func WithPerl(src sample.Source, f sample.Features) (_ sample.Features, firstMatch bool) {
	return f&^sample.Boolean | sample.Lazy | sample.Pick(src, 0, 0, sample.Atomic), src(2) == 1
}

// AddErrors makes error rules of some of the rules, in one list out of three.
func AddErrors(src sample.Source, rules []lexer.Rule) {
	if src(3) != 2 {
		return
	}
	for i := range rules {
		if !rules[i].Skip && src(3) == 2 {
			rules[i].Error = fmt.Sprintf("fault \"%d\"", i)
		}
	}
}
