package plan

import (
	"slices"

	"github.com/bitlex/bitlex/internal/automata/ordered"
	"github.com/bitlex/bitlex/internal/model/rewrite"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/scan/core"
	"github.com/bitlex/bitlex/syntax"
)

// An Automaton matches either some rules, each with its context, or else one part of a rule. It
// accepts with the number of the rule.
type Automaton struct {
	ordered.List
	Reversed bool // It reads a part from its end to its start.
}

// Numbers returns those of the automaton's rules.
func (a Automaton) Numbers() []int {
	numbers := make([]int, len(a.Rules))
	for i, r := range a.Rules {
		numbers[i] = r.Number
	}
	return numbers
}

// Only returns the automaton of those of a's rules that pass a test.
func (a Automaton) Only(keeps func(ordered.Rule) bool) Automaton {
	a.Rules = slices.DeleteFunc(slices.Clone(a.Rules), func(r ordered.Rule) bool { return !keeps(r) })
	return a
}

// Exprs returns the expressions of all the automata of p.
func (p *Plan) Exprs() (exprs []*syntax.Expr) {
	for _, a := range p.Automata {
		for _, r := range a.Rules {
			exprs = append(exprs, r.Expr)
		}
	}
	return exprs
}

var nonEmpty = syntax.MustParse("(?s:.+)")

// whole returns what a mode's automaton matches for a rule.
func (p *Plan) whole(r Rule, number int) ordered.Rule {
	planned := &p.Grammar.Rules[number]
	whole := ordered.Rule{Number: number, Expr: r.Expr.WithoutAtomicGroups(), Perl: r.Perl}
	switch {
	case r.Perl:
		if r.Expr.Nullable() != syntax.Never && !planned.TakesEmpty {
			whole.Muted = 1 + planned.ContextChars
		}
	case r.Trailing == nil && !p.Standalone:
		// A scanner ignores an empty match. It must be ruled out only if context would hide it.
	case term.MayBeEmpty(r.Expr):
		whole.Expr = syntax.And(whole.Expr, nonEmpty)
	}
	if r.Trailing != nil {
		whole.Expr = syntax.Seq(whole.Expr, r.Trailing.WithoutAtomicGroups())
	}
	if r.Unless != nil && !planned.Guarded {
		whole.Expr = syntax.Seq(whole.Expr, Look(syntax.NotAhead, r.Unless))
	}
	return whole
}

// own returns what matches the token of a rule with trailing context. Perl divides the match where
// the first way through the token ends that the context can follow.
func own(r Rule, number int) ordered.Rule {
	token := ordered.Rule{Number: number, Expr: r.Expr.WithoutAtomicGroups(), Perl: r.Perl}
	if r.Perl {
		token.Expr = syntax.Seq(token.Expr, Look(syntax.Ahead, r.Trailing))
	}
	return token
}

// Look returns a rule's context as a look.
func Look(a syntax.Assertion, context *syntax.Expr) *syntax.Expr {
	return syntax.Look(a, rewrite.Ungrouped(context).WithoutAtomicGroups())
}

func (p *Plan) add(a Automaton) core.Automaton {
	p.Automata = append(p.Automata, a)
	return core.Automaton(len(p.Automata) - 1)
}

func (p *Plan) addPart(part ordered.Rule, reversed bool) core.Automaton {
	return p.add(Automaton{List: ordered.List{Rules: []ordered.Rule{part}, Bytes: p.Bytes}, Reversed: reversed})
}
