package standalone

import (
	"slices"

	"github.com/bitlex/bitlex/internal/scan/core"
)

// stretchTokens is the most tokens in a stretch. It is a power of two.
const stretchTokens = 64

// scanStretch is the loop for short texts. It queues the first tokens of a text, whose first
// character has the given width, and has led to a state.
//
// It writes a token down at every step, and moves on only past one that is wanted. So it has no
// branch to mispredict.
func (s *Scanner) scanStretch(state stateID, text string, width int, whole bool) {
	q := &s.core.Queue
	q.Tokens = slices.Grow(q.Tokens, stretchTokens)
	out := (*[stretchTokens]core.Token)(q.Tokens[len(q.Tokens):cap(q.Tokens)])
	wantedBit := s.wantedBit()
	wanted := q.Pace.Tokens(q.Pos, stretchTokens)
	origin := q.Pos
	start := origin
	found := 0
	// trail has the index of the step that each of the last bytes took, by its place modulo the length.
	var trail [core.Far]uint32
	trailFrom := width // There is no trail before this index, as it has none of wide characters.
	for i := width; ; {
		for ; uint(i) < uint(len(text)) && found < wanted; i++ {
			index := state + uint32(byteClasses[text[i]])
			step := folded[index]
			o := step.outcome()
			if o == stallOutcome {
				break
			}
			end := origin + i
			out[found&(stretchTokens-1)] = core.Token{Start: start, End: end, Rule: o.rule()}
			trail[i&(core.Far-1)] = index
			found += o.countIf(wantedBit)
			state = step.next()
			if o != noToken {
				start = end
			}
		}
		if found == wanted || i == len(text) && !whole {
			break
		}
		// Take one step that stalls, or is on a wide character or the end of the input.
		class, width := s.classifier.classOf(text, i)
		step := folded[state+uint32(class)]
		if width == 0 {
			step = folded[state+endColumn]
		}
		if step.outcome() == stallOutcome && mustBackUp(state, class) {
			q.Pace.Stalled(origin + i)
			i, step = backUp(&trail, max(trailFrom, start-origin+1, i-core.Far+1), i)
			width = 1
		}
		o := step.outcome()
		if o == stallOutcome {
			q.Stalled = true
			break
		}
		if o != noToken {
			out[found] = core.Token{Start: start, End: origin + i, Rule: o.rule()}
			found += o.countIf(wantedBit)
			start = origin + i
		}
		if width == 0 {
			break
		}
		state = step.next()
		i += width
		trailFrom = i
	}
	q.Tokens = q.Tokens[:len(q.Tokens)+found]
	q.Pos = start
	q.Stalled = q.Stalled || start == origin
}

// mustBackUp reports whether the automaton dies on a class with no match ending there.
func mustBackUp(state stateID, class int) bool {
	return nextState(state, class) == deadState && acceptedRule(state, class) == core.NoRule
}

// backUp looks through a trail, between two indices, for the last step at which a match ended. It
// returns its index, and the step that ends the token there. A longer way back is a stall, and is
// left to the memo, which keeps scanning linear.
func backUp(trail *[core.Far]uint32, from, to int) (at int, step foldedStep) {
	for at = to - 1; at >= from; at-- {
		if step = endingSteps[trail[at&(core.Far-1)]]; step.outcome() != noToken {
			return at, step
		}
	}
	return to, newFoldedStep(deadState, stallOutcome)
}
