package draw

import (
	"maps"
	"slices"
	"strings"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/lexer/dfa"
	"github.com/bitlex/bitlex/syntax"
)

// A state is what is shown of one, and its form in JSON.
type state struct {
	Mode       string            `json:"mode,omitempty"`
	ID         int               `json:"id"`
	Start      []string          `json:"start,omitempty"`   // Start lists the sides after which this is the start.
	Accepts    map[string]string `json:"accepts,omitempty"` // Accepts names the winning rule, by the side that follows.
	Derivative string            `json:"derivative,omitempty"`
	Edges      []edge            `json:"edges"`
}

type edge struct {
	Chars string `json:"chars"`
	To    int    `json:"to"`
}

// A side is the kind of character beside a place, as an assertion sees it.
// anySide stands for all of them, where they agree.
const anySide = "any"

// namedSides has a character of each side that has a name.
var namedSides = map[rune]string{syntax.Edge: "edge", '\n': "lf", '\r': "cr", 'a': "word", 'é': "unicode-word", ' ': "other"}

// connector is a character that only (?u) counts as a part of a word.
const connector = '‿'

// sidesOf names the sides to show for d, each by one of its characters. Connectors count as other,
// unless d tells them apart. With lookaround, which can tell any characters apart, a side is named by its class.
func (a *Automata) sidesOf(d *dfa.DFA) map[rune]string {
	if !d.HasLookaround() {
		names := maps.Clone(namedSides)
		if !a.Bytes && tellsApart(d, connector, ' ') {
			names[connector] = "connector"
		}
		return names
	}
	names := map[rune]string{syntax.Edge: "edge"}
	for _, set := range d.Sides() {
		for lo := range set.Ranges() {
			names[lo] = a.class(set)
			break
		}
	}
	return names
}

func tellsApart(d *dfa.DFA, c1, c2 rune) bool {
	if d.Start(c1) != d.Start(c2) {
		return true
	}
	for q := range d.Len() {
		if !slices.Equal(d.Accepts(q, c1), d.Accepts(q, c2)) {
			return true
		}
	}
	return false
}

// list returns the states of all modes, numbered on from one mode to the next.
func (a *Automata) list(minimal bool) []state {
	states := []state{}
	for _, m := range a.modes {
		d := m.built
		if minimal {
			d = m.minimal
		}
		firstID := len(states)
		sides := a.sidesOf(d)
		for q := range d.Len() {
			states = append(states, state{
				Mode:       m.name,
				ID:         firstID + q,
				Start:      a.starts(d, q, sides),
				Accepts:    a.accepts(d, q, sides),
				Derivative: a.derivative(d, q),
				Edges:      a.edges(d, q, firstID),
			})
		}
	}
	return states
}

// starts returns the sides after which q is the start. A pattern starts only at the edge of
// a text, so for one the side is not worth showing.
func (a *Automata) starts(d *dfa.DFA, q int, sides map[rune]string) []string {
	var names []string
	for side, name := range sides {
		if d.Start(side) == q {
			names = append(names, name)
		}
	}
	if len(names) == len(sides) || (a.isPattern() && names != nil) {
		return []string{anySide}
	}
	slices.Sort(names)
	return names
}

// accepts returns the rule that wins in q, for each side before which one does.
func (a *Automata) accepts(d *dfa.DFA, q int, sides map[rune]string) map[string]string {
	winners := map[string]string{}
	for side, name := range sides {
		rules := d.Accepts(q, side)
		if len(rules) == 0 {
			continue
		}
		if a.isPattern() {
			winners[name] = "match"
		} else {
			winners[name] = a.Rules[rules[0]]
		}
	}
	distinct := slices.Compact(slices.Sorted(maps.Values(winners)))
	if len(winners) == len(sides) && len(distinct) == 1 {
		return map[string]string{anySide: distinct[0]}
	}
	return winners
}

// derivative returns what is left to match in q, or "" if that is not shown.
func (a *Automata) derivative(d *dfa.DFA, q int) string {
	if !a.isPattern() {
		return ""
	}
	e := d.Derivative(q, 0)
	if e == nil {
		return ""
	}
	return quote.Clip(Pattern(e), maxDerivative)
}

func (a *Automata) edges(d *dfa.DFA, q, firstID int) []edge {
	edges := []edge{} // In JSON this is [], where nil would be null.
	for _, e := range d.Edges(q) {
		edges = append(edges, edge{Chars: a.class(e.Chars), To: firstID + e.To})
	}
	return edges
}

// class spells a set of characters.
func (a *Automata) class(set syntax.Set) string {
	if a.Bytes {
		return syntax.OnBytes(syntax.Class(set)).String()
	}
	return syntax.Class(set).String()
}

// notes says in words whether s starts and accepts.
func (s state) notes() []string {
	var notes []string
	if s.Start != nil {
		note := "start"
		if s.Mode != "" {
			note += " of " + s.Mode
		}
		if s.Start[0] != anySide {
			note += " after " + strings.Join(s.Start, ", ")
		}
		notes = append(notes, note)
	}
	for _, side := range slices.Sorted(maps.Keys(s.Accepts)) {
		note := s.Accepts[side]
		if side != anySide {
			note += " before " + side
		}
		notes = append(notes, note)
	}
	return notes
}
