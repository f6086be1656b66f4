package gen

import (
	"fmt"
	"reflect"
	"strconv"
	"strings"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/internal/scan/core"
	"github.com/bitlex/bitlex/internal/scan/plan"
	"github.com/bitlex/bitlex/internal/tools/gen/emit"
	"github.com/bitlex/bitlex/lexer"
)

// rulesFile returns the file of package standalone that names and describes the rules of lx.
func rulesFile(lx *lexer.Lexer) string {
	var w writer
	w.Line("package standalone\n")
	w.Line("import %q", reflect.TypeFor[core.Grammar]().PkgPath())
	w.kinds(lx)
	w.messages(lx)
	w.modes(lx)
	w.grammar(lx)
	return w.String()
}

func (w *writer) kinds(lx *lexer.Lexer) {
	kinds := kindConstants(lx)
	notes := errorNotes(lx, "[Unmatched]")
	w.Line("\n// These are the kinds of token.")
	w.Line("const (")
	w.Line("Unmatched Kind = iota // This is text that no rule takes: see [Scanner.Recover].")
	for _, k := range kinds {
		if note, noted := notes[k.name]; noted {
			w.Line("_ // %s", note)
		} else {
			w.Line("%s", k.identifier)
		}
	}
	w.Line("\nEndOfInput Kind = -1 // A [Scanner] gives this once it has stopped.")
	w.Line(")")
	w.names("kindNames", append([]constant{{name: "ERROR"}}, kinds...))

	identifiers := map[string]string{}
	for _, k := range kinds {
		identifiers[k.name] = k.identifier
	}
	w.Line("\n// kindByRule has the kinds for no token and for no rule, and then that of each rule.")
	byRule := []string{"EndOfInput", "Unmatched"}
	for _, r := range lx.Rules() {
		if r.Error != "" {
			byRule = append(byRule, "Unmatched")
		} else {
			byRule = append(byRule, identifiers[r.Name])
		}
	}
	w.Line("var kindByRule = %s", emit.List("[...]Kind", byRule))
}

func (w *writer) messages(lx *lexer.Lexer) {
	w.Line("\n// messages has the message of each rule that is an error.")
	w.Line("var messages = map[int]string{")
	for number, r := range lx.Rules() {
		if r.Error != "" {
			w.Line("%d: %q,", number, r.Error)
		}
	}
	w.Line("}")
}

func (w *writer) modes(lx *lexer.Lexer) {
	modes := modeConstants(lx)
	w.Line("\n// These are the modes. Scanning starts in the first.")
	w.Line("const (")
	w.Line("%s Mode = iota", modes[0].identifier)
	for _, m := range modes[1:] {
		w.Line("%s", m.identifier)
	}
	w.Line(")")
	w.names("modeNames", modes)
}

// names declares an array of the names of some constants.
func (w *writer) names(variable string, all []constant) {
	var names []string
	for _, c := range all {
		names = append(names, strconv.Quote(c.name))
	}
	w.Line("\nvar %s = %s", variable, emit.List("[...]string", names))
}

// commentChars is the most of a pattern that a comment quotes.
const commentChars = 80

// grammar declares the [core.Grammar]. It names only the fields that are not zero, so that the
// others can be left out of the scanner.
func (w *writer) grammar(lx *lexer.Lexer) {
	g := &plan.Of(lx).Grammar
	w.Line("\nvar ruleSet = &core.Grammar{")
	w.Line("Rules: []core.Rule{")
	for i, r := range lx.Rules() {
		pattern := r.Pattern
		if pattern == "" {
			pattern = r.Expr.String()
		}
		w.Line("{%s}, // %s", ruleFields(g.Rules[i]), quote.Terminal(r.Name+" = "+quote.Clip(pattern, commentChars)))
	}
	w.Line("},")
	if hasEmptyTokens(lx) || hasGuards(lx) {
		w.Line("Modes: []core.Mode{")
		for _, m := range g.Modes {
			w.Line("{%s},", modeFields(m))
		}
		w.Line("},")
	}
	var options fields
	options.flag("Bytes", g.Bytes)
	options.flag("CRLF", g.CRLF)
	options.flag("KeepsMark", g.KeepsMark)
	options.flag("UnicodeLines", g.UnicodeLines)
	for _, option := range options {
		w.Line("%s,", option)
	}
	w.Line("}")
}

var actionNames = [...]string{core.Push: "core.Push", core.Pop: "core.Pop", core.Switch: "core.Switch"}

func ruleFields(r core.Rule) fields {
	var f fields
	if r.Action != core.Stay {
		f = append(f, "Action: "+actionNames[r.Action])
	}
	if r.Action == core.Push || r.Action == core.Switch {
		f.number("Next", r.Next)
	}
	f.flag("Skip", r.Skip)
	f.flag("Peek", r.Peek)
	f.flag("TakesEmpty", r.TakesEmpty)
	f.flag("Fails", r.Fails)
	f.flag("Guarded", r.Guarded)
	f.flag("Asserts", r.Asserts)
	f.number("ContextChars", r.ContextChars)
	f.number("OwnChars", r.OwnChars)
	f.number("Own", int(r.Own))
	f.number("After", int(r.After))
	return f
}

func modeFields(m core.Mode) fields {
	f := fields{"AtEnd: core.NoRule"}
	if m.AtEnd != core.NoRule {
		f = fields{fmt.Sprint("AtEnd: ", m.AtEnd)}
	}
	if len(m.Guarded) > 0 {
		f = append(f, fmt.Sprintf("Guarded: %#v", m.Guarded))
		f.number("Unguarded", int(m.Unguarded))
	}
	return f
}

// fields are the keyed elements of a struct literal.
type fields []string

func (f *fields) flag(name string, set bool) {
	if set {
		*f = append(*f, name+": true")
	}
}

func (f *fields) number(name string, n int) {
	if n != 0 {
		*f = append(*f, fmt.Sprintf("%s: %d", name, n))
	}
}

func (f fields) String() string { return strings.Join(f, ", ") }
