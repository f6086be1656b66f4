// Package direct writes the quick way of a generated scanner: its automata as Go statements.
//
// The code is one function, generic over strings and byte slices. Each state is a label, and each
// edge a goto. For A = a+ and B = ab, in outline:
//
//	next:
//		start = i
//		if text[i] == 'a' { i++; goto state2 }
//		goto general
//	state2:
//		if text[i] == 'a' { i++; goto state3 }
//		if text[i] == 'b' { i++; rule = B; goto found }
//		rule = A; goto found
//	state3:
//		for text[i] == 'a' { i++ }
//		rule = A; goto found
//
// It finds the tokens that need nothing special. For all else it turns to the general way of
// package core, which reads the token again by tables: at an error, at the end of the text, for
// rules that peek or whose context varies, and after reading far in vain. So only that needs a memo.
//
// Three things spare the processor many wrong guesses: blanks and names are tested first (start.go),
// runs are passed eight bytes at a time (runs.go), and keywords are looked up once a name has ended
// (keywords.go).
package direct

import (
	"fmt"
	"reflect"
	"strings"

	"github.com/bitlex/bitlex/internal/scan/core"
	"github.com/bitlex/bitlex/internal/tools/gen/emit"
)

// A Lexer is all that the code depends on.
type Lexer struct {
	FirstMatch bool // The earliest rule that matches wins.
	Alphabet   *Alphabet
	Rules      []Rule
	Modes      []Mode
	// Stream says that the text at hand may end before the input does.
	Stream bool
	// Build returns the automaton of the rules with the given numbers.
	Build func(rules []int) (*Automaton, error)
}

// A Rule says what is done with a match.
type Rule struct {
	core.Rule
	Name    string // Name is fit to stand in a comment.
	Pattern string // Pattern is the same for two rules only if their tokens and groups are.
	// Guard matches what may not follow the token. It is nil if the rule has no guard.
	Guard *Automaton
}

// A Mode is a section of the rules.
type Mode struct {
	Constant  string // Constant is its name in Go.
	Rules     []int
	Automaton *Automaton
}

// maxWays bounds the cases of all the states together. The time that Go takes to compile a function
// grows faster than its size, and is about three seconds at this bound.
const maxWays = 4000

// A writer writes the function, and what that refers to.
type writer struct {
	emit.Writer // This holds the statements.
	lx          *Lexer
	// declarations holds what follows the function.
	declarations emit.Writer
	// used holds the labels and the variables that the statements mention. Go allows no others.
	used map[string]bool
	// tables has the name of the variable that is declared for each set.
	tables map[byteSet]string
	// keywords has the keywords that are left to each rule for names.
	keywords map[int][]keyword
}

// File returns the file of package standalone that declares scanDirectly. Its error is one of lx.Build.
func File(lx *Lexer) (string, error) {
	w := &writer{lx: lx, used: map[string]bool{}, tables: map[byteSet]string{}, keywords: map[int][]keyword{}}
	var modes []*Automaton
	for _, mode := range lx.Modes {
		a, err := w.withoutKeywords(mode)
		if err != nil {
			return "", err
		}
		modes = append(modes, a)
	}
	all := joined(modes, w.standIns())
	if len(modes) > 1 && len(all.States) <= maxMerging {
		all = all.merged()
	}
	ways := 0
	for _, s := range all.States {
		ways += 1 + len(s.successors())
	}
	if ways > maxWays {
		w.tableLoop()
	} else {
		(&stateWriter{writer: w, Automaton: all}).all()
	}
	w.exits()
	return w.file(), nil
}

// jump returns the statement that goes to a label.
func (w *writer) jump(label string) string {
	w.used[label] = true
	return "goto " + label
}

// variable returns the name of a variable, which is then declared.
func (w *writer) variable(name string) string {
	w.used[name] = true
	return name
}

// offset returns the expression for the offset in the input of an index of the text.
func (w *writer) offset(index string) string {
	if w.lx.Stream {
		return "base + " + index
	}
	return index
}

// tableLoop writes a loop over the general way's tables, in place of the states.
func (w *writer) tableLoop() {
	clear(w.keywords) // The tables have them.
	w.Line(`for state := startAt(&s.core.Input, core.Automaton(s.core.Mode()), %s); ; {
		class, width := classAt(text, i)
		if accepted := acceptedRule(state, class); accepted != core.NoRule {
			%s, %s = i, accepted
		}
		state = nextState(state, class)
		if state == deadState {
			%s
		}
		i += width
	}`, w.offset("i"), w.variable("end"), w.variable("rule"), w.jump("backUp"))
}

// file puts the statements in their function.
func (w *writer) file() string {
	var f emit.Writer
	f.Line("package standalone\n")
	f.Line("import %q", reflect.TypeFor[core.Rule]().PkgPath())
	f.Line("\n// scanDirectly moves s to the next token of a text, and reports whether there is one.")
	f.Line("func scanDirectly[T core.Text](s *Scanner, text T) bool {")
	source := "s.text"
	if w.lx.Stream {
		source = "s.core.Input.Text"
		f.Line("base := s.core.Input.Start.Offset")
		f.Line("i := s.core.Pos - base")
	} else {
		f.Line("i := s.core.Pos")
	}
	f.Line(`if uint(i) >= uint(len(text)) || s.core.Wary() {
		if len(text) < len(%s) {
			return scanDirectly(s, %[1]s) // The input is a string.
		}
		return s.scanWarily()
	}`, source)
	if w.lx.Stream {
		f.Line("text = text[:s.core.Limit()-base]")
	}
	variables := []string{"start"}
	for _, name := range []string{"end", "rule"} {
		if w.used[name] {
			variables = append(variables, name)
		}
	}
	f.Line("var %s int", strings.Join(variables, ", "))
	if w.used["next"] {
		f.Line("next:")
	}
	f.Line("start = i")
	return fmt.Sprintf("%s%s}\n%s", f.String(), w.String(), w.declarations.String())
}
