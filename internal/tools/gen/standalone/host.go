package standalone

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/bitlex/bitlex/internal/scan/core"
)

func (s *Scanner) newRunner() *tableRunner {
	if core.HasMemo {
		if s.runnersInput == nil {
			s.runnersInput = new(core.Input)
			s.shareInput()
		}
		return &tableRunner{in: s.runnersInput}
	} else {
		return &tableRunner{in: &s.core.Input}
	}
}

// shareInput tells the runners of a new text. Those that are kept have a copy, so that s need not be
// on the heap.
func (s *Scanner) shareInput() {
	if s.runnersInput != nil {
		*s.runnersInput = s.core.Input
	}
}

func (s *Scanner) position(offset int) core.Position {
	return core.Position(s.Position(offset))
}

func (s *Scanner) outOfReach(offset int, why string, cause error) error {
	e := s.refusal(fmt.Sprintf("out of reach: offset %d %s", offset, why))
	if core.HasStreams && cause != nil {
		e.Reason += ": " + cause.Error()
		e.Cause = cause
	}
	return e
}

const emptyStackReason = "pop with no mode to return to"

func (s *Scanner) explain(f core.Fault) error {
	e := &Error{Pos: s.Position(f.At), Begun: Position(f.Begun)}
	switch {
	case f.Kind == core.NoMatch:
		e.Reason = "no rule matches: unexpected " + s.core.Input.Describe(f.At)
		e.Kinds = blamedKinds(f.Blame)
	case f.Kind == core.OpenMode:
		e.Reason = "the input ends inside a mode, " + s.Mode().String()
	case core.HasErrorRules && f.Kind == core.ErrorRule:
		e.Reason = messages[f.Rule]
	case core.HasActions && f.Kind == core.EmptyStack:
		e.Reason = emptyStackReason
		e.Kinds = []Kind{kindOf(f.Rule)}
	case core.HasEmptyTokens && f.Kind == core.EndlessLoop:
		e.Reason = "rules that take no text change the mode without end"
		e.Kinds = []Kind{kindOf(f.Rule)}
	case core.HasStreams && f.Kind == core.TooLong:
		e.Reason = fmt.Sprintf("%v (%d bytes)", ErrTooLong, cmp.Or(s.MaxToken, core.DefaultMaxToken))
		e.Cause = ErrTooLong
		e.Kinds = blamedKinds(f.Blame)
	case core.HasStreams && f.Kind == core.ReadFailed:
		e.Reason = f.Cause.Error()
		e.Cause = f.Cause
	}
	return e
}

// blamedKinds returns the kinds of the rules that are to blame, sorted.
func blamedKinds(b core.Blame) []Kind {
	var kinds []Kind
	for _, rule := range b.Rules {
		if core.HasErrorRules && ruleSet.Rules[rule].Fails {
			continue
		}
		kinds = append(kinds, kindOf(rule))
	}
	slices.Sort(kinds)
	return slices.Compact(kinds)
}

// blame finds the rules that a pass could still have matched where it stopped.
func (s *Scanner) blame(p core.Pass) core.Blame {
	if core.HasGuards && core.HasStreams {
		if rule := ruleSet.GuardedBy(p.Automaton); rule != core.NoRule {
			return core.Blame{Rules: []int{rule}}
		}
	}
	again := s.newRunner()
	again.Begin(p.Automaton, p.From)
	again.Continue(p.Stop)

	var rules []int
	seen := map[int]bool{deadState: true}
	for pending := []int{again.state}; len(pending) > 0; pending = pending[1:] {
		state := pending[0]
		for class := range classCount {
			if rule := acceptedRule(state, class); rule != core.NoRule && class != cutClass {
				rules = append(rules, rule)
			}
			if next := nextState(state, class); !seen[next] {
				seen[next] = true
				pending = append(pending, next)
			}
		}
	}
	slices.Sort(rules)
	return core.Blame{Rules: slices.Compact(rules)}
}
