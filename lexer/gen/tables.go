package gen

import (
	"cmp"
	"math/bits"
	"slices"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/lexer/dfa"
	"github.com/bitlex/bitlex/syntax"
)

// tables are all the automata of a lexer, laid end to end on one alphabet: one for
// each mode, and then two for each rule whose context must be sought, and one for each
// mode with a (?!s). State 0 is dead.
type tables struct {
	Classes, States int
	Sides           int
	Other           syntax.Side
	ByteClass       []int
	WideFirst       []int // the first character of each range past ASCII
	WideClass       []int
	Side            []int     // by class
	Start           []int     // by automaton and side
	Transitions     []int     // pairs of a count and a state
	Accepts         []int     // pairs of a count and 1 + a rule, by state and side
	Homes           []int     // pairs of a count and a mode, by state
	Before          []int     // pairs of a count and 1 + the side of every character that leads to the state, or 0
	Contexts        []int     // pairs of a count and 1 + the rule whose one character of context has just been read, or 0
	Sections        []section // by mode

	rules    []lexer.Rule
	alphabet *term.Alphabet
	own      map[int]int // a rule's own automaton; that of its context, reversed, is next
}

// A section is what a mode has beside its automaton. Rules count from 1.
type section struct {
	AtEnd     int
	Guarded   []int // the rules with an Unless
	Unguarded int   // the automaton of the others
}

func newTables(lx *lexer.Lexer, limits dfa.Limits) (*tables, error) {
	var exprs []*syntax.Expr
	for _, r := range lx.Rules() {
		exprs = append(exprs, r.Expr, cmp.Or(r.Trailing, r.Unless, r.Expr))
	}
	ab := term.NewAlphabet(lx.Options().Bytes, exprs...)
	t := &tables{Classes: ab.Len(), Sides: term.Sides, Other: syntax.Other, rules: lx.Rules(), alphabet: ab, own: map[int]int{}}
	t.addAlphabet()
	t.addState(new(dfa.DFA), dfa.Dead, 0, 0, 0)
	for i, mode := range lx.Modes() {
		d, err := lx.Automaton(mode, limits)
		if err != nil {
			return nil, err
		}
		t.add(d.Minimize(), i)
	}
	for i, r := range lx.Rules() {
		if r.Unless == nil && (fixedChars(r.Trailing) >= 0 || fixedChars(r.Expr) >= 0) {
			continue
		}
		t.own[i] = len(t.Start) / term.Sides
		for n, e := range []*syntax.Expr{r.Expr, cmp.Or(r.Trailing, r.Unless)} {
			if err := t.build([]*syntax.Expr{e}, dfa.Options{Limits: limits, Reversed: n == 1 && r.Unless == nil}); err != nil {
				return nil, err
			}
		}
	}
	for _, mode := range lx.Modes() {
		if err := t.addSection(mode, limits); err != nil {
			return nil, err
		}
	}
	return t, nil
}

// build adds an automaton that is no mode's.
func (t *tables) build(exprs []*syntax.Expr, opts dfa.Options) error {
	if opts.MidText = true; t.alphabet.Bytes {
		exprs[0] = syntax.OnBytes(exprs[0])
	}
	d, err := dfa.Build(exprs, opts)
	if err == nil {
		t.add(d.Minimize(), 0)
	}
	return err
}

func (t *tables) addSection(mode string, limits dfa.Limits) error {
	s, others := section{}, slices.Repeat([]*syntax.Expr{syntax.Alt()}, len(t.rules))
	for i, r := range t.rules {
		switch {
		case r.Mode != mode:
		case r.AtEnd:
			s.AtEnd = cmp.Or(s.AtEnd, i+1)
		case r.Unless != nil:
			s.Guarded, s.Unguarded = append(s.Guarded, i+1), len(t.Start)/term.Sides
		default:
			others[i] = r.Match()
		}
	}
	if t.Sections = append(t.Sections, s); s.Guarded == nil {
		return nil
	}
	return t.build(others, dfa.Options{Limits: limits})
}

func (t *tables) addAlphabet() {
	for _, class := range t.alphabet.ByteClass {
		t.ByteClass = append(t.ByteClass, int(class))
	}
	var ranges [][2]int
	for class, side := range t.alphabet.Side {
		t.Side = append(t.Side, int(side))
		for lo, hi := range t.alphabet.Set(class).Ranges() {
			if hi >= utf8.RuneSelf {
				ranges = append(ranges, [2]int{int(max(lo, utf8.RuneSelf)), class})
			}
		}
	}
	slices.SortFunc(ranges, func(a, b [2]int) int { return cmp.Compare(a[0], b[0]) })
	for _, r := range ranges {
		t.WideFirst, t.WideClass = append(t.WideFirst, r[0]), append(t.WideClass, r[1])
	}
}

func (t *tables) add(d *dfa.DFA, mode int) {
	first := t.States
	for side := range syntax.Side(term.Sides) {
		t.Start = append(t.Start, numbered(d.Start(side), first))
	}
	sides := make([]uint, d.Len()) // a bit for each that leads to the state
	for q := range d.Len() {
		for class, c := range t.alphabet.Sample {
			if to := d.Next(q, c); to != dfa.Dead {
				sides[to] |= 1 << t.alphabet.Side[class]
			}
		}
	}
	for q, set := range sides {
		before := 0
		if bits.OnesCount(set) == 1 {
			before = bits.Len(set)
		}
		t.addState(d, q, first, mode, before)
	}
}

func (t *tables) addState(d *dfa.DFA, q, first, mode, before int) {
	for _, c := range t.alphabet.Sample {
		t.Transitions = appendRun(t.Transitions, numbered(d.Next(q, c), first))
	}
	for side := range syntax.Side(term.Sides) {
		rule := 0
		if accepts := d.Accepts(q, side); len(accepts) > 0 {
			rule = accepts[0] + 1
		}
		t.Accepts = appendRun(t.Accepts, rule)
	}
	t.Homes, t.Before = appendRun(t.Homes, mode), appendRun(t.Before, before)
	t.Contexts = appendRun(t.Contexts, t.context(d, q)+1)
	t.States++
}

// context returns the rule that state q ends with whatever comes next, if that has one
// character of trailing context; or else -1.
func (t *tables) context(d *dfa.DFA, q int) int {
	want := d.Accepts(q, syntax.Edge)
	if len(want) == 0 || fixedChars(t.rules[want[0]].Trailing) != 1 {
		return -1
	}
	for class := term.FirstClass; class < t.Classes; class++ {
		if got := d.Accepts(q, t.alphabet.Side[class]); d.Next(q, t.alphabet.Sample[class]) != dfa.Dead || len(got) == 0 || got[0] != want[0] {
			return -1
		}
	}
	return want[0]
}

func numbered(q, first int) int {
	if q == dfa.Dead {
		return 0
	}
	return first + q
}

func appendRun(runs []int, value int) []int {
	if n := len(runs); n > 0 && runs[n-1] == value {
		runs[n-2]++
		return runs
	}
	return append(runs, 1, value)
}
