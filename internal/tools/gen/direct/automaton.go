package direct

import (
	"slices"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/scan/core"
)

// An Alphabet sorts the characters into classes that no rule tells apart.
type Alphabet struct {
	// ByteClass has the class of each character of one byte, and WideClass for the other bytes.
	ByteClass [256]int
	// Wide lists the classes that hold characters of several bytes. It is empty if the input is read as bytes.
	Wide []int
}

// WideClass stands for a byte that must be decoded before its class is known.
const WideClass = 0

// narrowBytes returns how many bytes, from 0 on, are characters by themselves.
func (ab *Alphabet) narrowBytes() int {
	if len(ab.Wide) == 0 {
		return len(ab.ByteClass)
	}
	return utf8.RuneSelf
}

// An Automaton finds the longest match of some rules.
//
// A side is what a character shows to an assertion beside it. With no assertions, there is one side.
type Automaton struct {
	// Starts has the first state, or Dead, for each side that may come before the match.
	Starts []int
	States []State
}

// A State is a state of an [Automaton].
type State struct {
	// Next has the next state, or Dead, for each class.
	Next []int
	// Accepts has the rule whose match ends here, or [core.NoRule], for each side that may come next.
	Accepts []int
}

// Dead is the state from which nothing matches.
const Dead = -1

// isUniform reports whether all the values of a list are the same.
func isUniform(values []int) bool { return slices.Min(values) == slices.Max(values) }

// sureRule returns the rule whose token ends in a state whatever the text around, or [core.NoRule].
// A start has none, as no token is empty.
func (a *Automaton) sureRule(state int) int {
	accepts := a.States[state].Accepts
	if !isUniform(accepts) || slices.Contains(a.Starts, state) {
		return core.NoRule
	}
	return accepts[0]
}

// mayMatchEmpty reports whether a match may end where it starts.
func (a *Automaton) mayMatchEmpty() bool {
	return slices.ContainsFunc(a.Starts, func(start int) bool {
		return start != Dead && slices.Max(a.States[start].Accepts) != core.NoRule
	})
}

// successors returns the live states that follow a state, each once.
func (s *State) successors() []int {
	next := slices.Compact(slices.Sorted(slices.Values(s.Next)))
	return slices.DeleteFunc(next, func(state int) bool { return state == Dead })
}

// acyclicOrder returns the states for which include holds and that no cycle of such states leads
// to. Each comes after all of those that lead to it.
func (a *Automaton) acyclicOrder(include func(state int) bool) []int {
	waysIn := make([]int, len(a.States))
	for state := range a.States {
		if include(state) {
			for _, next := range a.States[state].successors() {
				waysIn[next]++
			}
		}
	}
	var order []int
	for state, ways := range waysIn {
		if ways == 0 && include(state) {
			order = append(order, state)
		}
	}
	for done := 0; done < len(order); done++ {
		for _, next := range a.States[order[done]].successors() {
			waysIn[next]--
			if waysIn[next] == 0 && include(next) {
				order = append(order, next)
			}
		}
	}
	return order
}

// ReadsFar reports whether a pass may read over [core.Far] bytes past the end of its longest match,
// or past its start if it has none.
func (a *Automaton) ReadsFar() bool {
	isUnsure := func(state int) bool { return a.sureRule(state) == core.NoRule }
	// This has the most unsure states in a row with which a pass can end in each state.
	chains := make([]int, len(a.States))
	before := make([]int, len(a.States))
	for _, state := range a.acyclicOrder(isUnsure) {
		chains[state] = before[state] + 1
		for _, next := range a.States[state].successors() {
			before[next] = max(before[next], chains[state])
		}
	}
	for state, chain := range chains {
		followsCycle := chain == 0 && isUnsure(state)
		if followsCycle || chain*utf8.UTFMax > core.Far {
			return true
		}
	}
	return false
}
