package standalone

import (
	"slices"

	"github.com/bitlex/bitlex/lexer/internal/core"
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
	wanted := q.Pace.Tokens(stretchTokens)
	origin := q.Pos
	start := origin
	found := 0
	for i := width; ; {
		for ; uint(i) < uint(len(text)) && found < wanted; i++ {
			step := folded[state+uint32(byteClasses[text[i]])]
			o := step.outcome()
			if o == stallOutcome {
				break
			}
			end := origin + i
			out[found&(stretchTokens-1)] = core.Token{Start: start, End: end, Rule: o.rule()}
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
		column, width := s.classifier.classOf(text, i)
		if width == 0 {
			column = endColumn
		}
		step := folded[state+uint32(column)]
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
	}
	q.Tokens = q.Tokens[:len(q.Tokens)+found]
	q.Pos = start
	q.Stalled = q.Stalled || start == origin
}
