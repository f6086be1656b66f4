// Package plan turns a list of rules into what a scanner runs on: the grammar for package core, and
// a description of each automaton. The library builds those lazily, and package gen builds them whole.
package plan

import (
	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/base/hidden"
	"github.com/bitlex/bitlex/internal/model/rewrite"
	"github.com/bitlex/bitlex/internal/scan/core"
	"github.com/bitlex/bitlex/syntax"
)

// A Rule is a rule of package lexer, with numbers for its modes.
type Rule struct {
	Expr     *syntax.Expr
	Trailing *syntax.Expr // It may be nil.
	// Guard is a final (?!s) that the rule's automaton leaves out. It may be nil.
	Guard *syntax.Expr

	Mode, Target int
	Action       core.Action

	Skip, Peek, AtEnd, Fails, Hooked bool
	// Asserts and Asks are those of [core.Rule].
	Asserts, Asks bool
}

// A Plan is all that a scanner needs to know of some rules.
type Plan struct {
	Grammar core.Grammar
	// Automata describes each automaton, by its number.
	Automata []Automaton
}

// An Automaton matches either some rules, each with its trailing context, or else one expression.
type Automaton struct {
	Rules    []int
	Expr     *syntax.Expr // It is nil in an automaton of rules.
	Reversed bool         // Expr is read from its end to its start.
}

// New plans a scanner for rules in the given number of modes.
func New(rules []Rule, modes int) *Plan {
	p := &Plan{Automata: make([]Automaton, modes)}
	g := &p.Grammar
	g.Rules = make([]core.Rule, len(rules))
	g.Modes = make([]core.Mode, modes)
	for m := range g.Modes {
		g.Modes[m].AtEnd = core.NoRule
	}
	below := modesBelow(rules, modes)
	for i, r := range rules {
		g.Rules[i] = p.planRule(r, below[r.Mode])
		g.Acts = g.Acts || r.Action != core.Stay
		p.Automata[r.Mode].Rules = append(p.Automata[r.Mode].Rules, i)
		mode := &g.Modes[r.Mode]
		if r.AtEnd && mode.AtEnd == core.NoRule {
			mode.AtEnd = i
		}
		if r.Guard != nil {
			mode.Guarded = append(mode.Guarded, i)
		}
	}
	for m := range g.Modes {
		if len(g.Modes[m].Guarded) > 0 {
			g.Modes[m].Unguarded = p.add(Automaton{Rules: p.unguardedRules(m)})
		}
	}
	return p
}

func (p *Plan) add(a Automaton) core.Automaton {
	p.Automata = append(p.Automata, a)
	return core.Automaton(len(p.Automata) - 1)
}

// planRule plans a rule, whose pop would return to the given mode.
func (p *Plan) planRule(r Rule, below int) core.Rule {
	planned := core.Rule{Action: r.Action, Next: r.Target, Skip: r.Skip, Peek: r.Peek, Fails: r.Fails, Hooked: r.Hooked, Asserts: r.Asserts, Asks: r.Asks}
	switch r.Action {
	case core.Stay:
		planned.Next = r.Mode
	case core.Pop:
		planned.Next = below
	}
	if r.Guard != nil {
		planned.Guarded = true
		planned.Own = p.add(Automaton{Expr: r.Expr.WithoutAtomicGroups()})
		planned.After = p.add(Automaton{Expr: r.Guard.WithoutAtomicGroups()})
	}
	if r.Trailing != nil {
		planned.ContextChars = chars(r.Trailing)
	}
	if planned.ContextChars == core.Varies {
		planned.OwnChars = chars(r.Expr)
	}
	if planned.OwnChars == core.Varies {
		planned.Own = p.add(Automaton{Expr: r.Expr.WithoutAtomicGroups()})
		planned.After = p.add(Automaton{Expr: r.Trailing, Reversed: true})
	}
	return planned
}

func chars(e *syntax.Expr) int {
	if n, fixed := rewrite.FixedChars(e); fixed {
		return n
	}
	return core.Varies
}

func (p *Plan) unguardedRules(mode int) []int {
	var rules []int
	for _, n := range p.Automata[mode].Rules {
		if !p.Grammar.Rules[n].Guarded {
			rules = append(rules, n)
		}
	}
	return rules
}

// A Compiled is what a lexer.Lexer hides: its plan, for package gen, and its settings, for tests.
type Compiled struct {
	// Standalone makes the plan of a generated scanner, which cannot ask looks, and so heeds guards by itself.
	Standalone func() *Plan
	*tune.Settings
}

// Of returns the plan for generating the scanner of a lexer.
func Of(lexer hidden.Owner[Compiled]) *Plan { return hidden.Of(lexer).Standalone() }
