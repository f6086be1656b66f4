package lexer

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/bitlex/bitlex/internal/automata/ordered"
	"github.com/bitlex/bitlex/internal/base/hidden"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/scan/plan"
	"github.com/bitlex/bitlex/lexer/dfa"
)

// Automaton returns the whole automaton of a mode, which accepts with the indices of the rules. It
// matches a token that is not empty together with its trailing context. It knows of a final (?!s)
// only in a rule that follows Perl's choice.
func (lx *Lexer) Automaton(mode string, limits dfa.Limits) (*dfa.DFA, error) {
	m, err := lx.findMode(mode)
	if err != nil {
		return nil, err
	}
	return lx.wholeAutomaton(plan.Of(lx).Automata[m], limits)
}

func (lx *Lexer) wholeAutomaton(a plan.Automaton, limits dfa.Limits) (*dfa.DFA, error) {
	opts := dfa.Options{Limits: limits, MidText: true}
	*hidden.Of(&opts) = &a.List
	d, err := dfa.Build(nil, opts)
	return d, lx.blame(err)
}

// blame puts the name and the line of its rule before an error of package dfa that has one.
func (lx *Lexer) blame(err error) error {
	if e, ok := errors.AsType[*ordered.RuleError](err); ok {
		return fmt.Errorf("rule %s on %s: %w", lx.rules[e.Rule].Name, lx.lineOf(&lx.rules[e.Rule]), err)
	}
	return err
}

// A Finding is something that [Lexer.Check] has to say.
type Finding struct {
	Kind    FindingKind
	Rule    int    // Rule is an index into [Lexer.Rules]. For a mode, it is the mode's first rule.
	By      []int  // By lists the rules that shadow a dead one.
	Text    string // Text is a shortest example of a dead rule's texts, or of a gap.
	Message string
}

// A FindingKind is the kind of a [Finding].
type FindingKind uint8

// These are the kinds of finding.
const (
	DeadRule   FindingKind = iota // The rule can never win.
	EmptyRule                     // The rule matches the empty text, which makes no token.
	UnusedMode                    // No rule enters the mode.
	Gap                           // There is input that no rule of the mode takes.
	Unchecked                     // The rule has a look that no automaton can take, so it may be dead, and its mode may have a gap.
)

// Check looks for likely mistakes in the rules, and returns them by kind and then
// in order. Its error is a [*dfa.LimitError].
func (lx *Lexer) Check(limits dfa.Limits) ([]Finding, error) {
	var found []Finding
	for i := range lx.modes {
		c, err := newModeChecker(lx, i, limits)
		if err != nil {
			return nil, err
		}
		found = append(found, c.deadRules()...)
		found = append(found, c.gap()...)
		found = append(found, c.uncheckedRules()...)
	}
	found = append(found, lx.unusedModes(found)...)
	found = append(found, lx.emptyRules()...)
	found = lx.oncePerLine(found)
	slices.SortFunc(found, func(a, b Finding) int {
		return cmp.Or(cmp.Compare(a.Kind, b.Kind), cmp.Compare(a.Rule, b.Rule))
	})
	return found, nil
}

func (lx *Lexer) emptyRules() []Finding {
	var found []Finding
	for i, r := range lx.rules {
		if term.MayBeEmpty(r.Expr.WithoutAtomicGroups()) && !lx.plan.Grammar.Rules[i].TakesEmpty {
			message := r.Name + " can match the empty text, which makes no token"
			found = append(found, Finding{Kind: EmptyRule, Rule: i, Message: message})
		}
	}
	return found
}

// oncePerLine merges the findings about the copies of a rule that several modes share. It keeps
// one if every copy has it, and otherwise none: a rule that wins in some mode is not dead.
func (lx *Lexer) oncePerLine(found []Finding) []Finding {
	type key struct {
		kind                FindingKind
		line                int
		file, name, pattern string
	}
	copiesLeft := map[key]int{}
	for _, r := range lx.rules {
		copiesLeft[key{DeadRule, r.Line, r.File, r.Name, r.Pattern}]++
		copiesLeft[key{Unchecked, r.Line, r.File, r.Name, r.Pattern}]++
		copiesLeft[key{EmptyRule, r.Line, r.File, r.Name, r.Pattern}]++
	}
	kept := found[:0]
	for _, f := range found {
		r := &lx.rules[f.Rule]
		k := key{f.Kind, r.Line, r.File, r.Name, r.Pattern}
		copiesLeft[k]--
		if copiesLeft[k] <= 0 {
			kept = append(kept, f)
		}
	}
	return kept
}

// unusedModes finds the modes that cannot be reached from the first, given the dead rules that
// have been found.
func (lx *Lexer) unusedModes(found []Finding) []Finding {
	if len(lx.hooks) > 0 {
		return nil // A hook may enter any mode.
	}
	dead := make([]bool, len(lx.rules))
	for _, f := range found {
		if f.Kind == DeadRule {
			dead[f.Rule] = true
		}
	}
	entered := make([]bool, len(lx.modes))
	entered[0] = true
	for queue := []int{0}; len(queue) > 0; queue = queue[1:] {
		for _, n := range lx.modes[queue[0]].rules {
			r := &lx.rules[n]
			if entersTarget(r.Action) && !dead[n] && !entered[r.target] {
				entered[r.target] = true
				queue = append(queue, r.target)
			}
		}
	}
	var unused []Finding
	for i, m := range lx.modes {
		if !entered[i] {
			unused = append(unused, Finding{Kind: UnusedMode, Rule: m.rules[0], Message: "mode " + m.name + " is never entered"})
		}
	}
	return unused
}
