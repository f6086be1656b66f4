package direct

import (
	"fmt"
	"maps"
	"slices"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/scan/core"
)

// isOrdinary reports whether there is nothing to do with a rule's match but to return it.
func (r *Rule) isOrdinary() bool { return r.IsPlain() && !r.Skip && r.Action == core.Stay }

// maxContextChars is the longest trailing context that is given back here. The next token reads it
// again, with no memo.
const maxContextChars = core.Far / utf8.UTFMax

// needsGeneralWay reports whether the direct code leaves all of a rule's tokens to the general way.
func (r *Rule) needsGeneralWay() bool {
	if r.Guard != nil && r.Guard.mayMatchEmpty() {
		return true
	}
	return r.Peek || r.Fails || r.ContextChars == core.Varies || r.ContextChars > maxContextChars
}

func nameLabel(rule int) string { return fmt.Sprint("name", rule) }

func actionLabel(rule int) string { return fmt.Sprint("rule", rule) }

// accept returns the statements for a match of a rule that ends at index i.
func (w *writer) accept(rule int) string {
	r := &w.lx.Rules[rule]
	switch {
	case r.needsGeneralWay():
		return w.jump("general") + " // " + r.Name
	case w.keywords[rule] != nil:
		return w.jump(nameLabel(rule)) + " // " + r.Name
	case !r.isOrdinary():
		return w.jump(actionLabel(rule)) + " // " + r.Name
	}
	return w.give(rule)
}

// give returns the statements that return a token of a rule.
func (w *writer) give(rule int) string {
	return fmt.Sprintf("%s = %d // %s\n%s", w.variable("rule"), rule, w.lx.Rules[rule].Name, w.jump("found"))
}

// begin writes a label if any statement goes to it, and reports whether one does. An exit is written
// after all those that lead to it.
func (w *writer) begin(label string) bool {
	if w.used[label] {
		w.Line("\n%s:", label)
	}
	return w.used[label]
}

// exits writes what is done once the automaton has stopped.
func (w *writer) exits() {
	names := slices.Sorted(maps.Keys(w.keywords))
	if w.begin("backUp") {
		w.backUp(names)
	}
	for _, rule := range names {
		if w.begin(nameLabel(rule)) {
			w.lookUp(rule)
		}
	}
	if w.begin("matched") {
		w.dispatch()
	}
	for rule := range w.lx.Rules {
		if w.begin(actionLabel(rule)) {
			w.act(rule)
		}
	}
	if w.begin("found") {
		w.heedLimit()
		w.Line("s.core.Token = core.Token{Start: %s, End: %s, Rule: rule}", w.offset("start"), w.offset("i"))
		w.Line("s.core.Pos = %s", w.offset("i"))
		w.Line("return true")
	}
	if w.begin("general") {
		w.Line("s.core.Pos = %s", w.offset("start"))
		w.Line("return s.core.Next()")
	}
}

// heedLimit writes the test for a match that more of a stream might make longer.
func (w *writer) heedLimit() {
	if w.lx.Stream {
		w.Line("if i == len(text) && s.core.CutsAt(base+i) {\n%s\n}", w.jump("general"))
	}
}

// backUp writes the way back to the last match. Names lists the rules that stand for keywords too.
func (w *writer) backUp(names []int) {
	w.heedLimit()
	w.Line("if %s <= start || i-end > core.Far {\n%s\n}", w.variable("end"), w.jump("general"))
	w.Line("i = end")
	for _, rule := range names {
		w.Line("if %s == %d {\n%s\n}", w.variable("rule"), rule, w.accept(rule))
	}
	w.Line("%s", w.acceptAny())
}

// acceptAny returns the statement for a match of the rule that the variable holds.
func (w *writer) acceptAny() string {
	w.variable("rule")
	if slices.ContainsFunc(w.lx.Rules, func(r Rule) bool { return !r.isOrdinary() }) {
		return w.jump("matched")
	}
	return w.jump("found")
}

// dispatch writes the switch that leads from the variable to what is done for its rule.
func (w *writer) dispatch() {
	w.Line("switch rule {")
	for rule, r := range w.lx.Rules {
		switch {
		case r.needsGeneralWay():
			w.Line("case %d: // %s\n%s", rule, r.Name, w.jump("general"))
		case !r.isOrdinary():
			w.Line("case %d: // %s\n%s", rule, r.Name, w.jump(actionLabel(rule)))
		}
	}
	w.Line("}")
	w.Line("%s", w.jump("found"))
}

// act writes what is done for a rule that is not ordinary.
func (w *writer) act(rule int) {
	r := &w.lx.Rules[rule]
	w.heedLimit()
	if r.Guard != nil {
		w.heedGuard(r.Guard)
	}
	if r.ContextChars > 0 {
		w.giveBack(r)
	}
	switch r.Action {
	case core.Push:
		w.Line("s.core.Modes.Push(int(%s), %s)", w.lx.Modes[r.Next].Constant, w.offset("start"))
	case core.Switch:
		w.Line("s.core.Modes.Switch(int(%s))", w.lx.Modes[r.Next].Constant)
	case core.Pop:
		w.Line("if !s.core.Modes.Pop() {\n%s\n}", w.jump("general"))
	}
	if r.Skip {
		w.Line("if !s.KeepSkipped {\n%s\n}", w.jump("next"))
	}
	w.Line("%s", w.give(rule))
}

// heedGuard writes the test for a byte with which a guard may start. Only the general way asks the whole guard.
func (w *writer) heedGuard(guard *Automaton) {
	var firsts byteSet
	for _, start := range guard.Starts {
		if start == Dead {
			continue
		}
		for b, target := range w.byteTargets(&guard.States[start]) {
			firsts[b] = firsts[b] || target != Dead
		}
	}
	if firsts.size() > 0 {
		w.Line("if %s && %s {\n%s\n}", inText, w.nextIsIn(firsts), w.jump("general"))
	}
}

// giveBack writes the way back over the trailing context of a rule.
func (w *writer) giveBack(r *Rule) {
	switch {
	case len(w.lx.Alphabet.Wide) == 0:
		w.Line("i -= %d", r.ContextChars)
	case r.ContextChars == 1:
		w.Line("i--\nif text[i] >= %s {\ni = core.CharStart(text, i)\n}", literal(utf8.RuneSelf))
	default:
		w.Line("for range %d {\ni = core.CharStart(text, i-1)\n}", r.ContextChars)
	}
	if r.Skip && w.used["end"] {
		w.Line("end = i // The next token must not back up to this match.")
	}
}
