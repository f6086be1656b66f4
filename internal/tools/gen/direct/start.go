package direct

import (
	"slices"

	"github.com/bitlex/bitlex/internal/scan/core"
)

// The switch on a token's first byte is the jump that a processor guesses worst. So the commonest
// cases are tested before it: blanks, the start of a name or a string, and punctuation.

// passBlanks writes a loop over the text of a rule such as skip = [ \t]+, if a start has one.
func (w *stateWriter) passBlanks(start *State, targets *[256]int) {
	for _, c := range casesOf(targets[:], Dead) {
		if c.value == decode || !w.isBlank(start, c.value) {
			continue
		}
		w.Line("if !s.KeepSkipped {")
		w.Line("for %s && %s { // %s\ni++\n}", inText, w.nextIsIn(setOf(c.keys)), w.lx.Rules[w.sureRule(c.value)].Name)
		w.heedLimit()
		w.Line("start = i\n}")
		return
	}
}

// isBlank reports whether a state skips a run of just the characters that lead to it from a start.
// Such a run may be cut anywhere, but for a stream's limit on the length of a token.
func (w *stateWriter) isBlank(start *State, state int) bool {
	number := w.sureRule(state)
	if number == core.NoRule || w.keywords[number] != nil {
		return false
	}
	if r := &w.lx.Rules[number]; !r.Skip || !r.IsPlain() || r.Action != core.Stay {
		return false
	}
	for class, next := range w.States[state].Next {
		want := Dead
		if start.Next[class] == state {
			want = state
		}
		if next != want || w.lx.Stream && next == state && slices.Contains(w.lx.Alphabet.Wide, class) {
			return false
		}
	}
	return true
}

// startsLargeRun reports whether an edge leads to a run such as that of a name or a string.
func (w *stateWriter) startsLargeRun(edge switchCase) bool {
	next := &w.States[edge.value]
	targets := w.byteTargets(next)
	return w.takeRun(&targets, next, edge.value).size() >= minWordSet
}

// minPunctuation is the fewest marks for which a test of their own is likely to pay.
const minPunctuation = 4

// isPunctuation reports whether an edge has several bytes, each of which is a whole token.
func (w *stateWriter) isPunctuation(edge switchCase) bool {
	return len(edge.keys) >= minPunctuation && len(w.States[edge.value].successors()) == 0
}

// takeWidest removes from the targets the widest edge of a kind, and returns that alone.
func takeWidest(targets *[256]int, isOfKind func(edge switchCase) bool) *[256]int {
	var best switchCase
	for _, c := range casesOf(targets[:], Dead) {
		if c.value != decode && len(c.keys) > len(best.keys) && isOfKind(c) {
			best = c
		}
	}
	taken := (*[256]int)(slices.Repeat([]int{Dead}, len(targets)))
	for _, b := range best.keys {
		taken[b] = best.value
		targets[b] = Dead
	}
	return taken
}
