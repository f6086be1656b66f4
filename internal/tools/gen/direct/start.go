package direct

import (
	"slices"

	"github.com/bitlex/bitlex/internal/scan/core"
)

// The switch on a token's first byte is the jump that a processor guesses worst. So the two commonest
// cases are tested before it: blanks, and the start of a name or a string.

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

// takeLikeliest removes one edge from the targets, and returns it alone. That is the widest of those
// that lead to a large run. Most tokens of most languages start so.
func (w *stateWriter) takeLikeliest(targets *[256]int) *[256]int {
	var best switchCase
	for _, c := range casesOf(targets[:], Dead) {
		if c.value == decode || len(c.keys) <= len(best.keys) {
			continue
		}
		next := w.byteTargets(&w.States[c.value])
		if w.takeRun(&next, &w.States[c.value], c.value).size() >= minWordSet {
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
