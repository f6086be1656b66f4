package standalone

import (
	"sync"

	"github.com/bitlex/bitlex/internal/scan/core"
)

// A stateID is the index of a state's row in transitions, which has a column for each class.
type stateID = uint32

// deadState is the state from which nothing matches.
const deadState stateID = 0

// The source holds the tables as runs of equal values, which are unpacked on first use.
var (
	unpackOnce  sync.Once
	transitions [stateCount * classCount]stateID
	// accepting has, for each state and each side that may come next, one more than the rule
	// whose match ends there.
	accepting [stateCount * sideCount]uint32
)

func unpackTables() {
	unpackRuns(transitions[:], transitionRuns)
	for i := range transitions {
		transitions[i] *= classCount
	}
	unpackRuns(accepting[:], acceptingRuns)
	foldTables()
}

// unpackRuns fills a table from pairs of a count and a value.
func unpackRuns(table, runs []uint32) {
	for ; len(runs) > 0; runs = runs[2:] {
		count, value := runs[0], runs[1]
		for i := range table[:count] {
			table[i] = value
		}
		table = table[count:]
	}
}

// startStates returns the number of an automaton's start state for each side that may come before.
func startStates(a core.Automaton) []uint32 { return startsBySide[int(a)*sideCount:][:sideCount] }

// startState returns the state in which an automaton begins after a character of the given class.
func startState(a core.Automaton, before int) stateID {
	return startStates(a)[classSides[before]] * classCount
}

func nextState(state stateID, class int) stateID { return transitions[int(state)+class] }

// acceptedRule returns the rule whose match ends in a state, before a character of the given
// class, or [core.NoRule].
func acceptedRule(state stateID, class int) int {
	return int(accepting[state/classCount*sideCount+uint32(classSides[class])]) - 1
}

// certainRule returns the rule whose match ends in a state whatever comes next, or [core.NoRule].
func certainRule(state stateID) int {
	rule := acceptedRule(state, edgeClass)
	for class := firstClass; class < classCount; class++ {
		if nextState(state, class) != deadState || acceptedRule(state, class) != rule {
			return core.NoRule
		}
	}
	return rule
}
