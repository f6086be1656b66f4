package standalone

import "github.com/bitlex/bitlex/internal/scan/core"

// deadState is the state from which nothing matches.
const deadState = 0

// unpackRuns returns a table that is given as pairs of a count and a value.
func unpackRuns(runs []int32) []int32 {
	size := 0
	for i := 0; i < len(runs); i += 2 {
		size += int(runs[i])
	}
	table := make([]int32, 0, size)
	for i := 0; i < len(runs); i += 2 {
		for range runs[i] {
			table = append(table, runs[i+1])
		}
	}
	return table
}

// startAt returns the state in which an automaton begins at an offset.
func startAt(in *core.Input, a core.Automaton, offset int) int {
	if hasSides {
		return startState(a, sideBefore(in, offset))
	} else {
		return int(starts[a])
	}
}

// startState returns the state in which an automaton begins after a side.
func startState(a core.Automaton, side int) int { return int(starts[int(a)*sideCount+side]) }

func nextState(state, class int) int { return int(transitions[state*classCount+class]) }

// acceptedRule returns the rule whose match ends in a state, before a character of the given
// class, or [core.NoRule].
func acceptedRule(state, class int) int {
	if hasSides {
		return int(accepting[state*sideCount+sideOf(class)])
	} else {
		return int(accepting[state])
	}
}

// certainRule returns the rule whose match ends in a state whatever comes next, or [core.NoRule].
func certainRule(state int) int {
	rule := acceptedRule(state, edgeClass)
	for class := firstClass; class < classCount; class++ {
		if nextState(state, class) != deadState || acceptedRule(state, class) != rule {
			return core.NoRule
		}
	}
	return rule
}
