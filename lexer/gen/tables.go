package gen

import (
	"cmp"
	"maps"
	"slices"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/scan/core"
	"github.com/bitlex/bitlex/internal/scan/plan"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/lexer/dfa"
	"github.com/bitlex/bitlex/syntax"
)

// tables are all the automata of a lexer, laid end to end on one alphabet. State 0 is dead.
type tables struct {
	alphabet *term.Alphabet
	states   int
	// starts has a state for each automaton and each side.
	starts []int

	// These have the values that package standalone describes, for one state after another.
	transitions, accepting, modes, sides runs
}

// runs are a list of numbers, held as pairs of a count and a value.
type runs []int

func (r *runs) add(value int) {
	if n := len(*r); n > 0 && (*r)[n-1] == value {
		(*r)[n-2]++
		return
	}
	*r = append(*r, 1, value)
}

// alphabetOf returns the classes of characters that a generated scanner tells apart.
func alphabetOf(lx *lexer.Lexer) *term.Alphabet {
	var exprs []*syntax.Expr
	for _, r := range lx.Rules() {
		exprs = append(exprs, r.Expr, cmp.Or(r.Trailing, r.Unless, r.Expr))
	}
	return term.NewAlphabet(lx.Options().Bytes, exprs...)
}

// tablesFile returns the file of package standalone that holds the automata of lx.
func tablesFile(lx *lexer.Lexer, limits dfa.Limits) (string, error) {
	rules := lx.Rules()
	t := &tables{alphabet: alphabetOf(lx)}
	t.addState(new(dfa.DFA), dfa.Dead, 0, 0, 0)
	p := plan.Of(lx)
	for number, a := range p.Automata {
		d, err := t.build(a, rules, limits)
		if err != nil {
			return "", err
		}
		mode := 0
		if number < len(p.Grammar.Modes) {
			mode = number
		}
		t.add(d.Minimize(), mode)
	}
	return t.source(), nil
}

func (t *tables) build(a plan.Automaton, rules []lexer.Rule, limits dfa.Limits) (*dfa.DFA, error) {
	exprs := []*syntax.Expr{a.Expr}
	if a.Expr == nil {
		// Each rule keeps its index, so that the automaton accepts with the rule's number.
		exprs = slices.Repeat([]*syntax.Expr{syntax.Alt()}, len(rules))
		for _, n := range a.Rules {
			exprs[n] = rules[n].Match()
		}
	}
	if t.alphabet.Bytes {
		exprs[0] = syntax.OnBytes(exprs[0])
	}
	return dfa.Build(exprs, dfa.Options{Limits: limits, MidText: true, Reversed: a.Reversed})
}

// add appends an automaton, whose states belong to a mode.
func (t *tables) add(d *dfa.DFA, mode int) {
	first := t.states
	for side := range syntax.Side(term.Sides) {
		t.starts = append(t.starts, renumber(d.Start(side), first))
	}
	sides := make([]int, d.Len())
	for q := range d.Len() {
		for class, c := range t.alphabet.Sample {
			if next := d.Next(q, c); next != dfa.Dead {
				sides[next] |= 1 << t.alphabet.Side[class]
			}
		}
	}
	for q := range d.Len() {
		t.addState(d, q, first, mode, sides[q])
	}
}

// addState appends state q of an automaton whose state 0 has the number first.
func (t *tables) addState(d *dfa.DFA, q, first, mode, sides int) {
	for _, c := range t.alphabet.Sample {
		t.transitions.add(renumber(d.Next(q, c), first))
	}
	for side := range syntax.Side(term.Sides) {
		rule := core.NoRule
		if accepts := d.Accepts(q, side); len(accepts) > 0 {
			rule = accepts[0]
		}
		t.accepting.add(rule + 1)
	}
	t.modes.add(mode)
	t.sides.add(sides)
	t.states++
}

func renumber(q, first int) int {
	if q == dfa.Dead {
		return 0
	}
	return first + q
}

func (t *tables) source() string {
	var w writer
	w.Line("package standalone\n")
	w.Line("const (")
	w.Line("classCount = %d", t.alphabet.Len())
	w.Line("stateCount = %d", t.states)
	w.Line("// A side is what a character shows to an assertion beside it.")
	w.Line("sideCount = %d", term.Sides)
	w.Line("usualSide = %d", syntax.Other)
	w.Line("sidesMatter = %t", !t.alphabet.Blind())
	w.Line(")")
	w.alphabet(t.alphabet)
	w.table("startsBySide", "[]uint32", "has the number of a state for each automaton and each side before it.", t.starts)
	w.table("transitionRuns", "[]uint32", "has the number of the next state, for each state and class.", t.transitions)
	w.table("acceptingRuns", "[]uint32", "is packed from the table of accepting rules.", t.accepting)
	w.table("modeRuns", "[]uint32", "has the mode of each state.", t.modes)
	w.table("sideRuns", "[]uint32", "has, for each state, a bit for the side of each character that leads to it.", t.sides)
	return w.String()
}

// alphabet declares the tables that give the class of a character, and the side of a class.
func (w *writer) alphabet(ab *term.Alphabet) {
	var byteClasses, sides []int
	for _, class := range ab.ByteClass {
		byteClasses = append(byteClasses, int(class))
	}
	classFrom := map[int]int{}
	for class, side := range ab.Side {
		sides = append(sides, int(side))
		for lo, hi := range ab.Set(class).Ranges() {
			if hi >= utf8.RuneSelf {
				classFrom[int(max(lo, utf8.RuneSelf))] = class
			}
		}
	}
	starts := slices.Sorted(maps.Keys(classFrom))
	var classes []int
	for _, start := range starts {
		classes = append(classes, classFrom[start])
	}
	w.table("byteClasses", "[256]uint16", "has the class of each character of one byte.", byteClasses)
	w.table("wideRangeStarts", "[]rune", "cuts the other characters into ranges of one class.", append(starts, utf8.MaxRune+1))
	w.table("wideRangeClasses", "[]uint16", "has the class of each of those ranges.", classes)
	w.table("classSides", "[classCount]uint8", "has the side of each class.", sides)
}
