package direct

import (
	"slices"

	"github.com/bitlex/bitlex/internal/scan/core"
)

// The switch on a token's first byte is the jump that a processor guesses worst. So the two commonest
// cases are tested before it: blanks, and the start of a name or a string.

// passBlanks writes a loop over the text of a rule such as skip = [ \t]+, if a start has one.
func (m *modeWriter) passBlanks(start *State, targets *[256]int) {
	for _, c := range casesOf(targets[:], Dead) {
		if c.value == decode || !m.isBlank(start, c.value) {
			continue
		}
		m.Line("if !s.KeepSkipped {")
		m.Line("for %s && %s { // %s\ni++\n}", inText, m.nextIsIn(setOf(c.keys)), m.lx.Rules[m.sureRule(c.value)].Name)
		m.heedLimit()
		m.Line("start = i\n}")
		return
	}
}

// isBlank reports whether a state skips a run of just the characters that lead to it from a start.
// Such a run may be cut anywhere, but for a stream's limit on the length of a token.
func (m *modeWriter) isBlank(start *State, state int) bool {
	number := m.sureRule(state)
	if number == core.NoRule || m.keywords[number] != nil {
		return false
	}
	if r := &m.lx.Rules[number]; !r.Skip || !r.IsPlain() || r.Action != core.Stay {
		return false
	}
	for class, next := range m.States[state].Next {
		want := Dead
		if start.Next[class] == state {
			want = state
		}
		if next != want || m.lx.Stream && next == state && slices.Contains(m.lx.Alphabet.Wide, class) {
			return false
		}
	}
	return true
}

// takeLikeliest removes one edge from the targets, and returns it alone. That is the widest of those
// that lead to a large run. Most tokens of most languages start so.
func (m *modeWriter) takeLikeliest(targets *[256]int) *[256]int {
	var best switchCase
	for _, c := range casesOf(targets[:], Dead) {
		if c.value == decode || len(c.keys) <= len(best.keys) {
			continue
		}
		next := m.byteTargets(&m.States[c.value])
		if m.takeRun(&next, &m.States[c.value], c.value).size() >= minWordSet {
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
