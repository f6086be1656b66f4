package direct

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/bitlex/bitlex/internal/scan/core"
	"github.com/bitlex/bitlex/internal/tools/gen/emit"
)

// A modeWriter writes the states of one mode.
type modeWriter struct {
	*writer
	*Automaton
	constant   string
	firstLabel int // This is the number in the label of state 0.
	// pending lists the states that some statement goes to, and that are yet to be written.
	pending []int
}

// states writes the choice of a start, and then all the states.
func (w *writer) states(modes []*modeWriter) {
	if len(modes) > 1 {
		w.Line("switch Mode(s.core.Modes.Top()) {")
		for _, m := range modes[1:] {
			w.Line("case %s:", m.constant)
			m.start()
		}
		w.Line("}")
	}
	first := modes[0]
	if start := first.Starts[0]; isUniform(first.Starts) && start != Dead && first.isOnlyStart(start) {
		first.state(start) // Nothing else leads there, so it needs no label.
	} else {
		first.start()
	}
	for _, m := range modes {
		for done := 0; done < len(m.pending); done++ {
			w.Line("\n%s:", m.label(m.pending[done]))
			m.state(m.pending[done])
		}
	}
}

func (m *modeWriter) label(state int) string { return fmt.Sprint("state", m.firstLabel+state) }

// enter returns the statements that go on in a state. One that no edge leaves needs no label.
func (m *modeWriter) enter(state int) string {
	if state == Dead {
		return m.jump("general")
	}
	if rule := m.sureRule(state); rule != core.NoRule && len(m.States[state].successors()) == 0 {
		return m.accept(rule)
	}
	if !m.used[m.label(state)] {
		m.pending = append(m.pending, state)
	}
	return m.jump(m.label(state))
}

// start writes the way into the first state.
func (m *modeWriter) start() {
	if !isUniform(m.Starts) {
		m.Line("switch sideBefore(&s.core.Input, %s) {", m.offset("i"))
		for _, c := range casesOf(m.Starts, m.Starts[0]) {
			m.Line("case %s:\n%s", list(c.keys), m.enter(c.value))
		}
		m.Line("}")
	}
	m.Line("%s", m.enter(m.Starts[0]))
}

// state writes a state: its run, the note of a match to back up to, its other edges, and the way out.
func (m *modeWriter) state(state int) {
	s := &m.States[state]
	targets := m.byteTargets(s)
	if m.isOnlyStart(state) && isUniform(m.Starts) && slices.Max(s.Accepts) == core.NoRule {
		m.passBlanks(s, &targets)
		m.edges(s, m.takeLikeliest(&targets))
	}
	// A run passes over places without noting a match there, so none may depend on the next character.
	if isUniform(s.Accepts) {
		m.run(m.takeRun(&targets, s, state))
	}
	rule := m.sureRule(state)
	leadsToDoubt := slices.ContainsFunc(s.successors(), func(next int) bool { return m.sureRule(next) == core.NoRule })
	if rule == core.NoRule || leadsToDoubt {
		m.noteMatch(s)
	}
	m.edges(s, &targets)
	switch {
	case rule != core.NoRule:
		m.Line("%s", m.accept(rule))
	case m.isOnlyStart(state) && slices.Max(s.Accepts) == core.NoRule:
		m.Line("%s", m.jump("general"))
	default:
		m.Line("%s", m.jump("backUp"))
	}
}

// isOnlyStart reports whether a state is a start to which no edge leads back.
func (m *modeWriter) isOnlyStart(state int) bool {
	return slices.Contains(m.Starts, state) && !slices.ContainsFunc(m.States, func(s State) bool { return slices.Contains(s.Next, state) })
}

// noteMatch writes the statements that remember the match that ends in a state, if one does.
func (m *modeWriter) noteMatch(s *State) {
	cases := casesOf(s.Accepts, core.NoRule)
	note := func(rule int) {
		m.Line("%s, %s = i, %d // %s", m.variable("end"), m.variable("rule"), rule, m.lx.Rules[rule].Name)
	}
	switch {
	case len(cases) == 0:
	case isUniform(s.Accepts):
		note(s.Accepts[0])
	default:
		m.Line("switch class, _ := classAt(text, i); sideOf(class) {")
		for _, c := range cases {
			m.Line("case %s:", list(c.keys))
			note(c.value)
		}
		m.Line("}")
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
func (m *modeWriter) takeRun(targets *[256]int, s *State, state int) (run byteSet) {
	takesAllWide := !slices.ContainsFunc(m.lx.Alphabet.Wide, func(class int) bool { return s.Next[class] != state })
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
func (m *modeWriter) edges(s *State, targets *[256]int) {
	cases := casesOf(targets[:], Dead)
	if len(cases) == 0 {
		return
	}
	comparisons := 0
	for _, c := range cases {
		comparisons += len(setOf(c.keys).ranges())
	}
	if len(cases) == 1 {
		m.Line("if %s && %s {", inText, m.nextIsIn(setOf(cases[0].keys)))
		m.edge(s, cases[0].value)
		m.Line("}")
		return
	}
	m.Line("if %s {", inText)
	if comparisons <= maxComparisons {
		m.Line("switch c := text[i]; {")
	} else {
		m.Line("switch byteClasses[text[i]] {")
	}
	for _, c := range cases {
		if comparisons <= maxComparisons {
			m.Line("case %s:", setOf(c.keys).condition("c"))
		} else {
			m.Line("case %s: // %s", list(m.classesOf(c.keys)), setOf(c.keys))
		}
		m.edge(s, c.value)
	}
	m.Line("}\n}")
}

// inText is the condition that index i is in the text. In this form, it spares a check of bounds.
const inText = "uint(i) < uint(len(text))"

// edge writes the statements that read the next character, whose first byte has a target.
func (m *modeWriter) edge(s *State, target int) {
	if target != decode {
		m.Line("i++\n%s", m.enter(target))
		return
	}
	wideTargets := slices.Repeat([]int{Dead}, len(s.Next))
	for _, class := range m.lx.Alphabet.Wide {
		wideTargets[class] = s.Next[class]
	}
	m.Line("switch class, width := classAt(text, i); class {")
	for _, c := range casesOf(wideTargets, Dead) {
		m.Line("case %s:\ni += width\n%s", list(c.keys), m.enter(c.value))
	}
	m.Line("}")
}

// classesOf returns the classes of some bytes, each once.
func (m *modeWriter) classesOf(bytes []int) []int {
	var classes []int
	for _, b := range bytes {
		classes = append(classes, m.lx.Alphabet.ByteClass[b])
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
