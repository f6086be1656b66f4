package gen

import (
	"maps"
	"slices"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/hidden"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/scan/core"
	"github.com/bitlex/bitlex/internal/scan/plan"
	"github.com/bitlex/bitlex/internal/tools/gen/direct"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/lexer/dfa"
)

// automata are all the automata of a lexer, in the plain form of package direct. Only this file
// knows how packages dfa and term represent states, classes and sides.
type automata struct {
	lx     *lexer.Lexer
	limits dfa.Limits
	source *term.Alphabet

	alphabet direct.Alphabet
	// classSides has the side of each class. With no assertions there is one side, and this is all 0.
	classSides  []int
	sides       int
	sideSamples []rune // This has a character, or an edge, for each side.
	// The characters from each of wideStarts up to the next have one class, which is in wideClasses.
	wideStarts, wideClasses []int
	// all has each automaton of the lexer's plan, by its number.
	all []*direct.Automaton
}

func buildAutomata(lx *lexer.Lexer, limits dfa.Limits) (*automata, error) {
	exprs := plan.Of(lx).Exprs()
	as := &automata{lx: lx, limits: limits, source: term.NewAlphabet(lx.Options().Bytes, exprs...)}
	as.describeAlphabet()
	for _, planned := range plan.Of(lx).Automata {
		a, err := as.build(planned)
		if err != nil {
			return nil, err
		}
		as.all = append(as.all, a)
	}
	return as, nil
}

func (as *automata) describeAlphabet() {
	ab := as.source
	for b, class := range ab.ByteClass {
		as.alphabet.ByteClass[b] = int(class)
	}
	as.classSides, as.sideSamples = ab.JointSides()
	as.sides = len(as.sideSamples)
	if ab.Bytes {
		return
	}
	classFrom := map[int]int{}
	for class := term.FirstClass; class < ab.Len(); class++ {
		for lo, hi := range ab.Set(class).Ranges() {
			if hi >= utf8.RuneSelf {
				classFrom[int(max(lo, utf8.RuneSelf))] = class
			}
		}
	}
	as.wideStarts = slices.Sorted(maps.Keys(classFrom))
	for _, start := range as.wideStarts {
		as.wideClasses = append(as.wideClasses, classFrom[start])
	}
	as.alphabet.Wide = slices.Compact(slices.Sorted(maps.Values(classFrom)))
}

// build returns the minimal automaton for a part of a plan.
func (as *automata) build(a plan.Automaton) (*direct.Automaton, error) {
	opts := dfa.Options{Limits: as.limits, MidText: true, Reversed: a.Reversed}
	*hidden.Of(&opts) = &a.List
	d, err := dfa.Build(nil, opts)
	if err != nil {
		return nil, hidden.Of(as.lx).Blame(err)
	}
	return as.describe(d.Minimize()), nil
}

// describe returns an automaton in the plain form, in which the dead state has the same number.
func (as *automata) describe(d *dfa.DFA) *direct.Automaton {
	a := &direct.Automaton{States: make([]direct.State, d.Len())}
	for _, side := range as.sideSamples {
		a.Starts = append(a.Starts, d.Start(side))
	}
	for q := range a.States {
		s := &a.States[q]
		s.Next = slices.Repeat([]int{direct.Dead}, as.source.Len())
		for class := term.FirstClass; class < len(s.Next); class++ {
			s.Next[class] = d.Next(q, as.source.Sample[class])
		}
		s.Accepts = slices.Repeat([]int{core.NoRule}, as.sides)
		for side := range s.Accepts {
			if rules := d.Accepts(q, as.sideSamples[side]); len(rules) > 0 {
				s.Accepts[side] = rules[0]
			}
		}
	}
	return a
}
