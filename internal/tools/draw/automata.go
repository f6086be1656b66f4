package draw

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/lexer/dfa"
	"github.com/bitlex/bitlex/syntax"
)

// These are the most characters shown of a text that has no bound.
const (
	maxDerivative = 200 // A derivative has a line or two to itself.
	maxEdgeLabel  = 60  // An edge should fit a line.
	maxDOTLabel   = 24  // A longer label would stretch the graph.
)

// Pattern returns e as a pattern that can be seen even if it is empty.
func Pattern(e *syntax.Expr) string { return cmp.Or(e.String(), "(?:)") }

// Automata are those of one pattern, or of the modes of a rule file.
type Automata struct {
	Rules []string // Rules holds the names of the rules, and is nil for a pattern.
	Bytes bool     // Bytes is set if the edges read bytes, and not characters.

	modes           []mode
	states, minimal int // These are the totals of states, as built and once minimised.
}

type mode struct {
	name           string
	built, minimal *dfa.DFA
}

// Add adds the automaton of a mode, or with no name of a pattern.
func (a *Automata) Add(name string, d *dfa.DFA) {
	m := mode{name, d, d.Minimize()}
	a.modes = append(a.modes, m)
	a.states += d.Len()
	a.minimal += m.minimal.Len()
}

func (a *Automata) isPattern() bool { return a.Rules == nil }

// shortest returns a shortest text that the pattern matches, if there is one.
func (a *Automata) shortest() (text string, found bool) {
	d := a.modes[0].minimal
	for q := range d.Len() {
		if len(d.Accepts(q, syntax.Edge)) > 0 {
			return d.Witness(q), true
		}
	}
	return "", false
}

// Print lists the states and edges. The caller checks w for errors.
func (a *Automata) Print(w io.Writer, minimal bool) {
	fmt.Fprintf(w, "states: %d built, %d minimal\n", a.states, a.minimal)
	if a.isPattern() {
		if text, found := a.shortest(); found {
			fmt.Fprintf(w, "shortest match: %q\n", text)
		} else {
			fmt.Fprintln(w, "it matches nothing")
		}
	}
	for _, s := range a.list(minimal) {
		heading := fmt.Sprint(s.ID)
		if notes := s.notes(); notes != nil {
			heading += " (" + strings.Join(notes, "; ") + ")"
		}
		fmt.Fprintln(w, strings.TrimSpace(heading+": "+s.Derivative))
		for _, e := range s.Edges {
			fmt.Fprintf(w, "  %s -> %d\n", label(e, maxEdgeLabel), e.To)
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
		text := fmt.Sprint(s.ID)
		for _, note := range s.notes() {
			text += " · " + note
		}
		rings := 1
		if len(s.Accepts) > 0 {
			rings = 2
		}
		fmt.Fprintf(w, "\t%d [label=%s, peripheries=%d]\n", s.ID, quote.DOT(text), rings)
		for _, e := range s.Edges {
			fmt.Fprintf(w, "\t%d -> %d [label=%s]\n", s.ID, e.To, quote.DOT(label(e, maxDOTLabel)))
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
