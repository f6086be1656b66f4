// Package plan turns a list of rules into what a scanner runs on: the grammar for package core, and
// a description of each automaton. The library builds those lazily, and package gen builds them whole.
package plan

import (
	"github.com/bitlex/bitlex/internal/automata/ordered"
	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/base/hidden"
	"github.com/bitlex/bitlex/internal/model/rewrite"
	"github.com/bitlex/bitlex/internal/scan/core"
	"github.com/bitlex/bitlex/syntax"
)

// A Rule is a rule of package lexer, with numbers for its modes.
type Rule struct {
	Expr *syntax.Expr
	// Trailing and Unless are the s of a final (?=s) and (?!s). They may be nil.
	Trailing, Unless *syntax.Expr
	// Perl says that the rule follows Perl's choice. If its token may then be empty, its context has
	// a fixed length.
	Perl bool

	Mode, Target int
	Action       core.Action

	Skip, Peek, AtEnd, Fails, Hooked bool
	// Asserts and Asks are those of [core.Rule].
	Asserts, Asks bool
}

// Options say which scanner to plan.
type Options struct {
	Modes      int
	Bytes      bool // Each byte is a character.
	FirstMatch bool // The earliest rule that matches wins.
	// Standalone says that its automata will be whole, and so cannot ask looks. The scanner then heeds
	// guards by itself. To the library's, a guard is a look like any other.
	Standalone bool
}

// A Plan is all that a scanner needs to know of some rules.
type Plan struct {
	Options
	Grammar core.Grammar
	// Automata describes each automaton, by its number.
	Automata []Automaton
	// FollowsPerl says of each rule whether it does.
	FollowsPerl []bool
}

// New plans a scanner for some rules.
func New(rules []Rule, opts Options) *Plan {
	p := &Plan{Options: opts, Automata: make([]Automaton, opts.Modes)}
	g := &p.Grammar
	g.Bytes = opts.Bytes
	g.KeepsMark = opts.Bytes || opts.FirstMatch
	g.Rules = make([]core.Rule, len(rules))
	g.Modes = make([]core.Mode, opts.Modes)
	for m := range g.Modes {
		g.Modes[m].AtEnd = core.NoRule
		p.Automata[m].List = ordered.List{FirstMatch: opts.FirstMatch, Bytes: opts.Bytes}
	}
	below := modesBelow(rules, opts.Modes)
	for i, r := range rules {
		g.Rules[i] = p.planRule(r, i, below[r.Mode])
		p.FollowsPerl = append(p.FollowsPerl, r.Perl)
		g.Acts = g.Acts || r.Action != core.Stay
		p.Automata[r.Mode].Rules = append(p.Automata[r.Mode].Rules, p.whole(r, i))
		mode := &g.Modes[r.Mode]
		if r.AtEnd && mode.AtEnd == core.NoRule {
			mode.AtEnd = i
		}
		if g.Rules[i].Guarded {
			mode.Guarded = append(mode.Guarded, i)
		}
	}
	isUnguarded := func(r ordered.Rule) bool { return !g.Rules[r.Number].Guarded }
	for m := range g.Modes {
		if len(g.Modes[m].Guarded) > 0 {
			g.Modes[m].Unguarded = p.add(p.Automata[m].Only(isUnguarded))
		}
	}
	return p
}

// planRule plans a rule, whose pop would return to the given mode.
func (p *Plan) planRule(r Rule, number, below int) core.Rule {
	planned := core.Rule{Action: r.Action, Next: r.Target, Skip: r.Skip, Peek: r.Peek, Fails: r.Fails, Hooked: r.Hooked, Asserts: r.Asserts, Asks: r.Asks}
	switch r.Action {
	case core.Stay:
		planned.Next = r.Mode
	case core.Pop:
		planned.Next = below
	}
	planned.TakesEmpty = p.FirstMatch && r.Action != core.Stay && r.Expr.Nullable() != syntax.Never
	if r.Unless != nil && p.Standalone && !r.Perl {
		planned.Guarded = true
		planned.Own = p.addPart(own(r, number), false)
		planned.After = p.addPart(ordered.Rule{Number: number, Expr: r.Unless.WithoutAtomicGroups()}, false)
	}
	if r.Trailing != nil {
		planned.ContextChars = chars(r.Trailing)
	}
	if planned.ContextChars > 0 {
		planned.Asserts = false // The parse looks no further than the context's first character.
	}
	if planned.ContextChars == core.Varies {
		planned.OwnChars = chars(r.Expr)
	}
	if planned.OwnChars == core.Varies {
		planned.Own = p.addPart(own(r, number), false)
		planned.After = p.addPart(ordered.Rule{Number: number, Expr: r.Trailing.WithoutAtomicGroups()}, true)
	}
	return planned
}

func chars(e *syntax.Expr) int {
	if n, fixed := rewrite.FixedChars(e); fixed {
		return n
	}
	return core.Varies
}

// A Compiled is what a lexer.Lexer hides: its plan, for package gen, and its settings, for tests.
type Compiled struct {
	// Standalone makes the plan of a generated scanner.
	Standalone func() *Plan
	// Blame puts the name and the line of its rule before an error of package dfa that has one.
	Blame func(error) error
	*tune.Settings
}

// Of returns the plan for generating the scanner of a lexer.
func Of(lexer hidden.Owner[Compiled]) *Plan { return hidden.Of(lexer).Standalone() }
