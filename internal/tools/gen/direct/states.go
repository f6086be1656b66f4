package direct

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/bitlex/bitlex/internal/scan/core"
	"github.com/bitlex/bitlex/internal/tools/gen/emit"
)

// A stateWriter writes the states of all the modes, whose starts follow each other in its automaton.
type stateWriter struct {
	*writer
	*Automaton
	// pending lists the states that some statement goes to, in the order in which they are written.
	pending []int
}

// all writes the choice of a start, and then the states.
func (w *stateWriter) all() {
	modes := w.startsByMode()
	var others []int
	for mode, starts := range modes {
		if !slices.Equal(starts, modes[0]) {
			others = append(others, mode)
		}
	}
	if len(others) > 0 {
		w.Line("switch Mode(s.core.Modes.Top()) {")
		for _, mode := range others {
			w.Line("case %s:", w.lx.Modes[mode].Constant)
			w.start(modes[mode])
		}
		w.Line("}")
	}
	if first := modes[0][0]; w.isPlainStart(first) {
		w.state(first) // Nothing else leads there, so it needs no label.
	} else {
		w.start(modes[0])
	}
	for done := 0; done < len(w.pending); done++ {
		w.Line("\n%s:", w.label(w.pending[done]))
		w.state(w.pending[done])
	}
}

func (w *stateWriter) startsByMode() [][]int {
	return slices.Collect(slices.Chunk(w.Starts, len(w.Starts)/len(w.lx.Modes)))
}

func (w *stateWriter) label(state int) string { return fmt.Sprint("state", state) }

// enter returns the statements that go on in a state. One that no edge leaves needs no label.
func (w *stateWriter) enter(state int) string {
	if state == Dead {
		return w.jump("general")
	}
	if rule := w.sureRule(state); rule != core.NoRule && len(w.States[state].successors()) == 0 {
		return w.accept(rule)
	}
	if !w.used[w.label(state)] {
		w.pending = append(w.pending, state)
	}
	return w.jump(w.label(state))
}

// start writes the way into the first state of a mode.
func (w *stateWriter) start(bySide []int) {
	if !isUniform(bySide) {
		w.Line("switch sideBefore(&s.core.Input, %s) {", w.offset("i"))
		for _, c := range casesOf(bySide, bySide[0]) {
			w.Line("case %s:\n%s", list(c.keys), w.enter(c.value))
		}
		w.Line("}")
	}
	w.Line("%s", w.enter(bySide[0]))
}

// state writes a state: its run, the note of a match to back up to, its other edges, and the way out.
func (w *stateWriter) state(state int) {
	s := &w.States[state]
	targets := w.byteTargets(s)
	if w.isPlainStart(state) {
		w.passBlanks(s, &targets)
		w.edges(s, takeWidest(&targets, w.startsLargeRun))
		w.edges(s, takeWidest(&targets, w.isPunctuation))
	}
	// A run passes over places without noting a match there, so none may depend on the next character.
	if isUniform(s.Accepts) {
		w.run(w.takeRun(&targets, s, state), fmt.Sprint("pastRun", state))
	}
	rule := w.sureRule(state)
	leadsToDoubt := slices.ContainsFunc(s.successors(), func(next int) bool { return w.sureRule(next) == core.NoRule })
	if rule == core.NoRule || leadsToDoubt {
		w.noteMatch(s)
	}
	w.edges(s, &targets)
	switch {
	case rule != core.NoRule:
		w.Line("%s", w.accept(rule))
	case w.isPlainStart(state):
		w.Line("%s", w.jump("general"))
	default:
		w.Line("%s", w.jump("backUp"))
	}
}

// isPlainStart reports whether a state is a start whatever the side before, in which no match ends,
// and to which no edge leads back.
func (w *stateWriter) isPlainStart(state int) bool {
	if state == Dead || !slices.Contains(w.Starts, state) || slices.Max(w.States[state].Accepts) != core.NoRule {
		return false
	}
	dependsOnSide := func(starts []int) bool { return slices.Contains(starts, state) && !isUniform(starts) }
	leadsBack := func(s State) bool { return slices.Contains(s.Next, state) }
	return !slices.ContainsFunc(w.startsByMode(), dependsOnSide) && !slices.ContainsFunc(w.States, leadsBack)
}

// noteMatch writes the statements that remember the match that ends in a state, if one does.
func (w *stateWriter) noteMatch(s *State) {
	cases := casesOf(s.Accepts, core.NoRule)
	note := func(rule int) {
		w.Line("%s, %s = i, %d // %s", w.variable("end"), w.variable("rule"), rule, w.lx.Rules[rule].Name)
	}
	switch {
	case len(cases) == 0:
	case isUniform(s.Accepts):
		note(s.Accepts[0])
	default:
		w.Line("switch class, _ := classAt(text, i); sideOf(class) {")
		for _, c := range cases {
			w.Line("case %s:", list(c.keys))
			note(c.value)
		}
		w.Line("}")
	}
}

// decode is the target of the bytes that start a wide character, if some such character has an edge.
const decode = Dead - 1

// byteTargets returns where each byte leads from a state.
func (w *writer) byteTargets(s *State) (targets [256]int) {
	ab := w.lx.Alphabet
	wide := Dead
	if slices.ContainsFunc(ab.Wide, func(class int) bool { return s.Next[class] != Dead }) {
		wide = decode
	}
	for b, class := range ab.ByteClass {
		targets[b] = wide
		if class != WideClass {
			targets[b] = s.Next[class]
		}
	}
	return targets
}

// takeRun removes from the targets, and returns, the bytes on which a state stays where it is. If it
// does so on every wide character, those need no decoding, as the run takes all of their bytes.
func (w *stateWriter) takeRun(targets *[256]int, s *State, state int) (run byteSet) {
	takesAllWide := !slices.ContainsFunc(w.lx.Alphabet.Wide, func(class int) bool { return s.Next[class] != state })
	for b, target := range targets {
		if target == state || target == decode && takesAllWide {
			run[b] = true
			targets[b] = Dead
		}
	}
	return run
}

// maxComparisons is the most ranges for which a byte is compared with each. Past that, a switch on its
// class is quicker.
const maxComparisons = 4

// edges writes the statements that take an edge, if the next character has one.
func (w *stateWriter) edges(s *State, targets *[256]int) {
	cases := casesOf(targets[:], Dead)
	if len(cases) == 0 {
		return
	}
	comparisons := 0
	for _, c := range cases {
		comparisons += len(setOf(c.keys).ranges())
	}
	if len(cases) == 1 {
		w.Line("if %s && %s {", inText, w.nextIsIn(setOf(cases[0].keys)))
		w.edge(s, cases[0].value)
		w.Line("}")
		return
	}
	w.Line("if %s {", inText)
	if comparisons <= maxComparisons {
		w.Line("switch c := text[i]; {")
	} else {
		w.Line("switch byteClasses[text[i]] {")
	}
	for _, c := range cases {
		if comparisons <= maxComparisons {
			w.Line("case %s:", setOf(c.keys).condition("c"))
		} else {
			w.Line("case %s: // %s", list(w.classesOf(c.keys)), setOf(c.keys))
		}
		w.edge(s, c.value)
	}
	w.Line("}\n}")
}

// inText is the condition that index i is in the text. In this form, it spares a check of bounds.
const inText = "uint(i) < uint(len(text))"

// edge writes the statements that read the next character, whose first byte has a target.
func (w *stateWriter) edge(s *State, target int) {
	if target != decode {
		if !w.endsGenerally(target) {
			w.Line("i++")
		}
		w.Line("%s", w.enter(target))
		return
	}
	wideTargets := slices.Repeat([]int{Dead}, len(s.Next))
	for _, class := range w.lx.Alphabet.Wide {
		wideTargets[class] = s.Next[class]
	}
	w.Line("switch class, width := classAt(text, i); class {")
	for _, c := range casesOf(wideTargets, Dead) {
		w.Line("case %s:\ni += width\n%s", list(c.keys), w.enter(c.value))
	}
	w.Line("}")
}

// endsGenerally reports whether a state leads straight to the general way, which starts the token again.
func (w *stateWriter) endsGenerally(state int) bool {
	rule := w.sureRule(state)
	return rule != core.NoRule && w.lx.Rules[rule].needsGeneralWay() && len(w.States[state].successors()) == 0
}

// classesOf returns the classes of some bytes, each once.
func (w *stateWriter) classesOf(bytes []int) []int {
	var classes []int
	for _, b := range bytes {
		classes = append(classes, w.lx.Alphabet.ByteClass[b])
	}
	slices.Sort(classes)
	return slices.Compact(classes)
}

// A switchCase is all the indices at which a table has one value.
type switchCase struct {
	keys  []int
	value int
}

// casesOf returns a case for each value of a table but one, in the order of their first keys.
func casesOf(table []int, except int) []switchCase {
	var cases []switchCase
	places := map[int]int{}
	for key, value := range table {
		if value == except {
			continue
		}
		if _, seen := places[value]; !seen {
			places[value] = len(cases)
			cases = append(cases, switchCase{value: value})
		}
		c := &cases[places[value]]
		c.keys = append(c.keys, key)
	}
	return cases
}

// list returns some numbers with commas between them.
func list(numbers []int) string {
	texts := make([]string, len(numbers))
	for i, n := range numbers {
		texts[i] = strconv.Itoa(n)
	}
	return emit.Wrapped(texts)
}
