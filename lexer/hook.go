package lexer

import (
	"errors"
	"fmt"
	"slices"

	"github.com/bitlex/bitlex/internal/base/quote"
)

// A Hook is Go code that runs at the tokens of some rules, for what no pattern can say. It serves
// scanners, streams and documents alike, and several lexers may share it. See docs/scanners.md.
//
// A hooked token cannot be found in a batch, and so takes much longer than others. If a
// hook changes a token's text or kind so that its rule no longer matches it, the token has no tree.
// [Token.Group], [Token.Captures] and [Token.AppendIndex] then give the groups of the rule's match
// at the token's start, if there is one.
//
// The tokens of one call are all decided before the first is returned. A [Scanner.SetMode] among
// them applies after the last, and a [Scanner.MoveTo] drops the rest. MoveTo leaves the states of
// hooks as they are, and [Scanner.Rewind] restores them.
//
// A hook cannot move back, and rules that take no text still stop with [ErrEndlessLoop], so every
// scan ends if each call does. A panic in a hook is not caught.
type Hook struct {
	at       []string
	gives    []string
	newState func() hookState
	// atEnd names the rules at which it must also run when the input ends, or is empty.
	atEnd string
}

// NewHook returns a hook that calls run at each token with one of the given names, skipped or not.
// With no names, it does so at the tokens of all rules. No hook runs at an error rule.
//
// Run gets the state that it last returned, or at first the zero S. That state is copied into marks
// and documents, and compared with ==, so nothing that it points to may ever change. Run may be
// called for the same token again, and by several goroutines: it must depend on nothing but its
// arguments, and have no other effect.
func NewHook[S comparable](run func(c *Call, state S) S, names ...string) Hook {
	if run == nil {
		return Hook{}
	}
	return Hook{
		at:       slices.Clone(names),
		newState: func() hookState { return &typedState[S]{step: run} },
	}
}

// Giving returns h with names that it gives to tokens, and that no rule need have.
func (h Hook) Giving(names ...string) Hook {
	h.gives = slices.Concat(h.gives, names)
	return h
}

// WithHooks returns a lexer with the rules and hooks of lx, and then the given hooks. Those at one
// token run in order. Rules, kinds and modes keep their numbers, and each new name from
// [Hook.Giving] gets a rule at the end that matches nothing. The error for a hook at a name that no
// rule has wraps [ErrUnknownKind].
func (lx *Lexer) WithHooks(hooks ...Hook) (*Lexer, error) {
	rules := lx.Rules()
	added := map[string]bool{}
	errorNames := lx.errorNames()
	for _, h := range hooks {
		if err := lx.checkHook(h, errorNames); err != nil {
			return nil, err
		}
		for _, name := range h.gives {
			if _, known := lx.Kind(name); !known && !added[name] {
				added[name] = true
				rules = append(rules, Rule{Name: name, Expr: nothing, Mode: rules[0].Mode, Line: len(rules) + 1})
			}
		}
	}
	rules = appendAtEndRules(rules, hooks)
	hooked := build(rules, lx.opts, slices.Concat(lx.hooks, hooks))
	hooked.plan.Grammar.UnicodeLines = lx.plan.Grammar.UnicodeLines
	hooked.warnings = lx.warnings
	return hooked, nil
}

// alsoAtEnd returns h with the need to run at the end of the input, as it does at the named rules.
func (h Hook) alsoAtEnd(name string) Hook {
	h.atEnd = name
	return h
}

// appendAtEndRules adds the at-end rules that some hooks need and the rules lack. A mode that may be
// pushed gets none, as that would hide [ErrOpenMode].
func appendAtEndRules(rules []Rule, hooks []Hook) []Rule {
	needed := map[string]bool{}
	for _, h := range hooks {
		needed[h.atEnd] = true
	}
	settled := pushedModes(rules)
	for _, r := range rules {
		if r.AtEnd {
			settled[r.Mode] = true
			delete(needed, r.Name)
		}
	}
	for _, r := range rules {
		if needed[r.Name] && !settled[r.Mode] {
			settled[r.Mode] = true
			rules = append(rules, Rule{Name: r.Name, Expr: nothing, Mode: r.Mode, Skip: true, AtEnd: true, Line: len(rules) + 1})
		}
	}
	return rules
}

// pushedModes returns the modes that a rule can push, or switch to from one of those.
func pushedModes(rules []Rule) map[string]bool {
	var waiting []string
	switches := map[string][]string{}
	for _, r := range rules {
		switch r.Action {
		case Push:
			waiting = append(waiting, r.Target)
		case Switch:
			switches[r.Mode] = append(switches[r.Mode], r.Target)
		}
	}
	pushed := map[string]bool{}
	for i := 0; i < len(waiting); i++ {
		if mode := waiting[i]; !pushed[mode] {
			pushed[mode] = true
			waiting = append(waiting, switches[mode]...)
		}
	}
	return pushed
}

var errNoFunction = errors.New("a hook has no function to run")

func (lx *Lexer) checkHook(h Hook, errorNames map[string]bool) error {
	if h.newState == nil {
		return errNoFunction
	}
	if len(lx.rules) == 0 {
		return fmt.Errorf("%w: the zero Lexer has no rules to hook", ErrUnknownKind)
	}
	for _, name := range h.at {
		if _, known := lx.Kind(name); !known {
			return fmt.Errorf("%w %s: a hook is to run at it, but no rule has that name", ErrUnknownKind, quote.Short(name))
		}
	}
	for _, name := range slices.Concat(h.at, h.gives) {
		if errorNames[name] {
			return fmt.Errorf("%w %s: only error rules have that name, and a hook neither runs at those nor gives them", ErrUnknownKind, quote.Short(name))
		}
	}
	for _, name := range h.gives {
		if !isIdentifier(name) {
			return fmt.Errorf("%w %s: a name has ASCII letters, digits and _, with no digit first", ErrUnknownKind, quote.Short(name))
		}
	}
	return nil
}

// attachHooks tells each rule which hooks run at it, and each name which rule stands for it.
func (lx *Lexer) attachHooks(hooks []Hook) {
	if len(hooks) == 0 {
		return
	}
	lx.hooks = hooks
	lx.ruleByName = map[string]int{}
	atName := map[string][]int{}
	var everywhere []int
	given := map[string]bool{}
	for number, h := range hooks {
		if len(h.at) == 0 {
			everywhere = append(everywhere, number)
		}
		for _, name := range h.at {
			atName[name] = append(atName[name], number)
		}
		for _, name := range h.gives {
			given[name] = true
		}
	}
	for name, numbers := range atName {
		// A hook that lists a name twice still runs once.
		atName[name] = slices.Compact(numbers)
	}
	for i := range slices.Backward(lx.rules) {
		r := &lx.rules[i]
		if r.Error != "" {
			continue
		}
		lx.ruleByName[r.Name] = i
		r.hooks = hookOrder{named: atName[r.Name], everywhere: everywhere}
		r.given = given[r.Name]
	}
}

// A hookOrder holds the numbers of the hooks that run at a rule, in two rising lists. Rules share
// the lists, which a merged one for each rule would not allow.
type hookOrder struct{ named, everywhere []int }

func (o hookOrder) isEmpty() bool { return len(o.named) == 0 && len(o.everywhere) == 0 }

// next removes the lowest number, and returns it.
func (o *hookOrder) next() int {
	list := &o.named
	if len(o.named) == 0 || len(o.everywhere) > 0 && o.everywhere[0] < o.named[0] {
		list = &o.everywhere
	}
	number := (*list)[0]
	*list = (*list)[1:]
	return number
}
