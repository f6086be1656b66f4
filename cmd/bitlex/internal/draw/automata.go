package draw

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/lexer/dfa"
	"github.com/bitlex/bitlex/syntax"
)

// Pattern returns e as a pattern that can be seen even if it is empty.
func Pattern(e *syntax.Expr) string { return cmp.Or(e.String(), "(?:)") }

// Automata are those of one pattern, or of the modes of a rule file.
type Automata struct {
	Rules []string // their names; nil for a pattern
	Bytes bool

	modes           []mode
	states, minimal int
}

type mode struct {
	name           string
	built, minimal *dfa.DFA
}

// Add adds the automaton of a mode, or with no name of a pattern.
func (a *Automata) Add(name string, d *dfa.DFA) {
	m := mode{name, d, d.Minimize()}
	a.modes, a.states, a.minimal = append(a.modes, m), a.states+d.Len(), a.minimal+m.minimal.Len()
}

// A state is what is shown of one, and its form in JSON.
type state struct {
	Mode       string            `json:"mode,omitempty"`
	ID         int               `json:"id"`
	Start      []string          `json:"start,omitempty"`   // the sides after which it is the start
	Accepts    map[string]string `json:"accepts,omitempty"` // by the side that follows
	Derivative string            `json:"derivative,omitempty"`
	Edges      []edge            `json:"edges"`
}

type edge struct {
	Chars string `json:"chars"`
	To    int    `json:"to"`
}

const anySide = "any"

// sidesOf names the sides to show for d. Connectors count as other, unless d tells them apart.
func sidesOf(d *dfa.DFA) map[syntax.Side]string {
	names := map[syntax.Side]string{syntax.Edge: "edge", syntax.LineFeed: "lf", syntax.Return: "cr",
		syntax.Word: "word", syntax.UnicodeWord: "unicode-word", syntax.Other: "other"}
	apart := d.Start(syntax.Connector) != d.Start(syntax.Other)
	for q := 0; q < d.Len() && !apart; q++ {
		apart = !slices.Equal(d.Accepts(q, syntax.Connector), d.Accepts(q, syntax.Other))
	}
	if apart {
		names[syntax.Connector] = "connector"
	}
	return names
}

func (a *Automata) list(minimal bool) []state {
	states := []state{}
	for _, m := range a.modes {
		d, first := m.built, len(states)
		if minimal {
			d = m.minimal
		}
		sideNames := sidesOf(d)
		for q := range d.Len() {
			s := state{Mode: m.name, ID: first + q, Edges: []edge{}}
			for _, e := range d.Edges(q) {
				chars := syntax.Class(e.Chars)
				if a.Bytes {
					chars = syntax.OnBytes(chars)
				}
				s.Edges = append(s.Edges, edge{chars.String(), first + e.To})
			}
			if a.Rules == nil {
				if e := d.Derivative(q, 0); e != nil {
					s.Derivative = quote.Clip(Pattern(e), 200)
				}
			}
			s.Start, s.Accepts = a.sides(d, q, sideNames)
			states = append(states, s)
		}
	}
	return states
}

func (a *Automata) sides(d *dfa.DFA, q int, sideNames map[syntax.Side]string) (start []string, accepts map[string]string) {
	accepts = map[string]string{}
	for side, name := range sideNames {
		if d.Start(side) == q {
			start = append(start, name)
		}
		if rules := d.Accepts(q, side); len(rules) > 0 && a.Rules != nil {
			accepts[name] = a.Rules[rules[0]]
		} else if len(rules) > 0 {
			accepts[name] = "match"
		}
	}
	if slices.Sort(start); len(start) == len(sideNames) || a.Rules == nil && start != nil {
		start = []string{anySide}
	}
	if names := slices.Sorted(maps.Values(accepts)); len(names) == len(sideNames) && names[0] == names[len(names)-1] {
		accepts = map[string]string{anySide: names[0]}
	}
	return start, accepts
}

// notes says in words whether s starts and accepts.
func (s state) notes() (notes []string) {
	if s.Start != nil {
		note := strings.TrimSuffix("start of "+s.Mode, " of ") + " after " + strings.Join(s.Start, ", ")
		notes = append(notes, strings.TrimSuffix(note, " after "+anySide))
	}
	for _, side := range slices.Sorted(maps.Keys(s.Accepts)) {
		notes = append(notes, strings.TrimSuffix(s.Accepts[side]+" before "+side, " before "+anySide))
	}
	return notes
}

// shortest returns a shortest text that a pattern matches, if there is one.
func (a *Automata) shortest() *string {
	for d, q := a.modes[0].minimal, 0; a.Rules == nil && q < d.Len(); q++ {
		if len(d.Accepts(q, syntax.Edge)) > 0 {
			return new(d.Witness(q))
		}
	}
	return nil
}

// Print lists the states and edges. The caller checks w for errors.
func (a *Automata) Print(w io.Writer, minimal bool) {
	fmt.Fprintf(w, "states: %d built, %d minimal\n", a.states, a.minimal)
	if text := a.shortest(); text != nil {
		fmt.Fprintf(w, "shortest match: %q\n", *text)
	} else if a.Rules == nil {
		fmt.Fprintln(w, "it matches nothing")
	}
	for _, s := range a.list(minimal) {
		heading := fmt.Sprint(s.ID)
		if notes := s.notes(); notes != nil {
			heading += " (" + strings.Join(notes, "; ") + ")"
		}
		fmt.Fprintln(w, strings.TrimSpace(heading+": "+s.Derivative))
		for _, e := range s.Edges {
			fmt.Fprintf(w, "  %s -> %d\n", label(e, 60), e.To)
		}
	}
}

func label(e edge, most int) string {
	if e.Chars == " " {
		return "[ ]"
	}
	return quote.Clip(e.Chars, most)
}

// DOT is [Automata.Print] in Graphviz's language.
func (a *Automata) DOT(w io.Writer, minimal bool) {
	fmt.Fprintln(w, "digraph dfa {\n\trankdir=LR")
	for _, s := range a.list(minimal) {
		text := strings.Join(append([]string{fmt.Sprint(s.ID)}, s.notes()...), " · ")
		fmt.Fprintf(w, "\t%d [label=%s, peripheries=%d]\n", s.ID, quote.DOT(text), 1+min(len(s.Accepts), 1))
		for _, e := range s.Edges {
			fmt.Fprintf(w, "\t%d -> %d [label=%s]\n", s.ID, e.To, quote.DOT(label(e, 24)))
		}
	}
	fmt.Fprintln(w, "}")
}

// JSON is [Automata.Print] for programs.
func (a *Automata) JSON(w io.Writer, minimal bool) {
	out := json.NewEncoder(w)
	out.SetEscapeHTML(false)
	_ = out.Encode(struct {
		States    int     `json:"states"`
		Minimal   int     `json:"minimal"`
		Automaton []state `json:"automaton"`
	}{a.states, a.minimal, a.list(minimal)})
}
