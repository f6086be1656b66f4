package standalone

import (
	"slices"

	"github.com/bitlex/bitlex/internal/scan/core"
)

// Most tokens end at the character on which the automaton dies, and that character starts the next
// token. The folded table has both steps as one, so that a single loop runs through many tokens.
// Whatever it cannot do, such as backing up, is a stall, and is left to the general way.
var folded [stateCount * classCount]foldedStep

// endingSteps is for backing up. Where a match ends before a step that goes on, it has the step
// that ends the token instead.
var endingSteps [stateCount * classCount]foldedStep

// A foldedStep is a transition of the folded table: the next state above an outcome. It is one
// word because the loops are bound by the number of their loads.
type foldedStep uint64

func newFoldedStep(next stateID, o outcome) foldedStep {
	return foldedStep(next)<<32 | foldedStep(uint32(o))
}

func (f foldedStep) next() stateID    { return stateID(f >> 32) }
func (f foldedStep) outcome() outcome { return outcome(f) }

// An outcome says which token a step ends. It is a rule's number, above two bits.
type outcome int32

const (
	noToken      outcome = 0
	stallOutcome outcome = -1

	anyToken  outcome = 1 // Every token has this bit, and so does a stall.
	keptToken outcome = 2 // A token that is not skipped has this one too.
	ruleShift         = 2
)

func (o outcome) rule() int { return int(uint32(o) >> ruleShift) }

// countIf returns 1 if o has the given bit, and otherwise 0, without a branch.
func (o outcome) countIf(bit outcome) int { return int(uint32(-(o & bit)) >> 31) }

// wantedBit returns the bit that the outcome of each wanted token has.
func (s *Scanner) wantedBit() outcome {
	if s.KeepSkipped {
		return anyToken
	}
	return keptToken
}

// The columns of the classes that stand for no character have other uses in the folded table. That
// of wideClass always stalls.
const (
	stayColumn = edgeClass // It stays in its state, for the later bytes of a character.
	endColumn  = cutClass  // It is for the end of the input.
)

func foldTables() {
	modes := make([]uint32, stateCount)
	unpackRuns(modes, modeRuns)
	sides := make([]uint32, stateCount)
	unpackRuns(sides, sideRuns)
	for n := range stateCount {
		state := stateID(n * classCount)
		// After a stall, a lane guesses that a token starts.
		restart := startStates(core.Automaton(modes[n]))[usualSide] * classCount
		for column := range classCount {
			next, o := foldStep(state, column, sides[n])
			if o == stallOutcome {
				next = restart
			}
			folded[int(state)+column] = newFoldedStep(next, o)
			if o == noToken && column >= firstClass {
				endingSteps[int(state)+column] = endingStep(state, column, sides[n])
			}
		}
	}
}

// foldStep computes one step of the folded table. Bit i of sides is set if a character of side i
// leads to the state.
func foldStep(state stateID, column int, sides uint32) (stateID, outcome) {
	class := column
	switch column {
	case wideClass:
		return deadState, stallOutcome
	case stayColumn:
		return state, noToken
	case endColumn:
		class = edgeClass
	}
	next := nextState(state, class)
	if next != deadState {
		if core.HasContext {
			if rule := certainRule(next); rule != core.NoRule && ruleSet.Rules[rule].ContextChars == 1 {
				// The character is the rule's trailing context, so its token ends before it.
				return foldEnd(rule, class, sides)
			}
		}
		return next, noToken
	}
	rule := acceptedRule(state, class)
	if rule == core.NoRule {
		return deadState, stallOutcome
	}
	if core.HasContext && ruleSet.Rules[rule].ContextChars != 0 {
		return deadState, stallOutcome
	}
	return foldEnd(rule, class, sides)
}

// endingStep computes an entry of endingSteps.
func endingStep(state stateID, class int, sides uint32) foldedStep {
	rule := acceptedRule(state, class)
	if rule == core.NoRule {
		return newFoldedStep(deadState, noToken)
	}
	if core.HasContext && ruleSet.Rules[rule].ContextChars != 0 {
		return newFoldedStep(deadState, stallOutcome)
	}
	return newFoldedStep(foldEnd(rule, class, sides))
}

// foldEnd computes a step that ends a token of a rule, and starts the next with the given class.
func foldEnd(number, class int, sides uint32) (stateID, outcome) {
	rule := &ruleSet.Rules[number]
	if core.HasActions && rule.Next == core.UnknownMode {
		return deadState, stallOutcome
	}
	if core.HasEmptyTokens && rule.Peek {
		return deadState, stallOutcome
	}
	if core.HasGuards && rule.Guarded && !refusesAtOnce(rule.After, class) {
		return deadState, stallOutcome
	}
	next := firstStep(core.Automaton(rule.Next), class, sides)
	if next == deadState && class != edgeClass {
		return deadState, stallOutcome
	}
	o := outcome(number)<<ruleShift | anyToken
	if !rule.Skip {
		o |= keptToken
	}
	if core.HasActions && rule.Action != core.Stay {
		o |= keptToken // The token must act even if it is then dropped.
	}
	return next, o
}

// firstStep returns the state that an automaton's first step on a class leads to, if that is the
// same after each of some sides. Otherwise it returns deadState.
func firstStep(a core.Automaton, class int, sides uint32) stateID {
	var nexts []stateID
	for side, start := range startStates(a) {
		if sides>>side&1 != 0 {
			nexts = append(nexts, nextState(start*classCount, class))
		}
	}
	if len(slices.Compact(nexts)) != 1 {
		return deadState
	}
	return nexts[0]
}

// refusesAtOnce reports whether an automaton matches nothing before or at a character of a class.
func refusesAtOnce(a core.Automaton, class int) bool {
	for _, start := range startStates(a) {
		state := start * classCount
		if acceptedRule(state, class) != core.NoRule || nextState(state, class) != deadState {
			return false
		}
	}
	return true
}
