package gen

import (
	"fmt"
	"go/format"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/bitlex/bitlex/internal/tools/gen/emit"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/posix"
)

// GenerateKinds returns Go source for a program that uses package lexer. It holds a rule file,
// a function Lexer that compiles it on first use, and typed constants for its kinds, modes and
// named groups. Of opts, it heeds Package and Prefix. Its error wraps [ErrBadName] or
// [ErrTooLarge], or is a [lexer.RuleErrors].
func GenerateKinds(rules string, compile posix.Options, opts Options) ([]byte, error) {
	lx, err := lexer.CompileOptions(rules, compile)
	if err != nil {
		return nil, err
	}
	return kindsSource(lx, "", map[string]string{"": rules}, compile, opts)
}

// LoadKinds is [GenerateKinds] for a rule file that is read as by [lexer.Load]. The source holds the
// included files too, so the program opens none.
func LoadKinds(name string, read func(name string) ([]byte, error), compile posix.Options, opts Options) ([]byte, error) {
	texts := map[string]string{}
	lx, err := lexer.Load(name, func(name string) ([]byte, error) {
		data, err := read(name)
		texts[name] = string(data)
		return data, err
	}, compile)
	if err != nil {
		return nil, err
	}
	return kindsSource(lx, name, texts, compile, opts)
}

// kindsSource returns the source for a lexer. Texts has its files by their names, and first is the outermost.
func kindsSource(lx *lexer.Lexer, first string, texts map[string]string, compile posix.Options, opts Options) ([]byte, error) {
	header, err := opts.header()
	if err != nil {
		return nil, err
	}
	if err := emit.CheckGroupNames(lx); err != nil {
		return nil, err
	}
	var w writer
	w.WriteString(header)
	w.Line("import (\n%q\n", "sync")
	w.Line("%q", reflect.TypeFor[lexer.Lexer]().PkgPath())
	w.Line("%q", reflect.TypeFor[posix.Options]().PkgPath())
	w.Line(")")
	w.numbered("These are the kinds of token.", opts.Prefix, "lexer.Kind", kindConstants(lx), errorNotes(lx, "lexer.Unmatched"))
	w.numbered("These are the modes. Scanning starts in the first.", opts.Prefix, "lexer.ModeID", modeConstants(lx), nil)
	w.GroupNumbers(lx, opts.Prefix, "lexer.Token.AppendIndex")

	w.Line("\n// %sLexer returns the lexer of the rules. The first call compiles them.", opts.Prefix)
	w.Line("func %[1]sLexer() *lexer.Lexer { return bitlex%[1]sLexer() }", opts.Prefix)
	w.Line("\nvar bitlex%sLexer = sync.OnceValue(func() *lexer.Lexer {", opts.Prefix)
	if len(texts) == 1 {
		w.Line("lx, err := lexer.CompileOptions(bitlex%sRules, posix.Options{%s})", opts.Prefix, optionFields(compile))
	} else {
		w.Line("read := func(name string) ([]byte, error) { return []byte(bitlex%sRules[name]), nil }", opts.Prefix)
		w.Line("lx, err := lexer.Load(%q, read, posix.Options{%s})", first, optionFields(compile))
	}
	w.Line("if err != nil {")
	w.Line("panic(err) // The rules compiled when this file was written.")
	w.Line("}")
	w.Line("return lx")
	w.Line("})")
	if len(texts) == 1 {
		w.Line("\nconst bitlex%sRules = %s", opts.Prefix, stringLiteral(texts[first]))
	} else {
		w.ruleFiles(opts.Prefix, texts)
	}
	return format.Source([]byte(w.String()))
}

// ruleFiles declares a map from the names of files to their texts.
func (w *writer) ruleFiles(prefix string, texts map[string]string) {
	w.Line("\nvar bitlex%sRules = map[string]string{", prefix)
	for _, name := range slices.Sorted(maps.Keys(texts)) {
		w.Line("%q: %s,", name, stringLiteral(texts[name]))
	}
	w.Line("}")
}

// numbered declares constants of a type that count from 0. A name that has a note only takes up its
// number, and the note says why.
func (w *writer) numbered(comment, prefix, typ string, all []constant, notes map[string]string) {
	w.Line("\n// %s", comment)
	w.Line("const (")
	for i, c := range all {
		identifier := prefix + c.identifier
		if note, noted := notes[c.name]; noted {
			w.Line("// %s", note)
			identifier = "_"
		}
		if i == 0 {
			identifier += " " + typ + " = iota"
		}
		w.Line("%s", identifier)
	}
	w.Line(")")
}

// errorNotes returns a note for each name that only error rules have. No token is of such a kind, so
// a case for it should not compile.
func errorNotes(lx *lexer.Lexer, unmatched string) map[string]string {
	notes := map[string]string{}
	rules := lx.Rules()
	for _, r := range slices.Backward(rules) {
		if r.Error != "" {
			notes[r.Name] = fmt.Sprintf("The tokens of %s are %s, with a message such as %q.", r.Name, unmatched, r.Error)
		}
	}
	for _, r := range rules {
		if r.Error == "" {
			delete(notes, r.Name)
		}
	}
	return notes
}

func optionFields(opts posix.Options) fields {
	var f fields
	f.number("Dialect", int(opts.Dialect))
	f.flag("IgnoreCase", opts.IgnoreCase)
	f.flag("Newline", opts.Newline)
	f.flag("CRLF", opts.CRLF)
	f.flag("Bytes", opts.Bytes)
	f.flag("Boolean", opts.Boolean)
	f.flag("Greedy", opts.Greedy)
	f.flag("Longest", opts.Longest)
	f.number("CacheBytes", opts.CacheBytes)
	return f
}

// maxPieces bounds the strings in a sum. Go's tools take quadratic time on a long sum, and refuse a
// very long one.
const maxPieces = 500

// stringLiteral returns a Go expression for a text, with a line for each of its lines if they are few.
func stringLiteral(text string) string {
	if strconv.CanBackquote(strings.ReplaceAll(text, "\n", "")) {
		return "`" + text + "`"
	}
	lines := slices.Collect(strings.Lines(text))
	var pieces []string
	for piece := range slices.Chunk(lines, 1+len(lines)/maxPieces) {
		pieces = append(pieces, strconv.Quote(strings.Join(piece, "")))
	}
	return `"" +` + "\n" + strings.Join(pieces, " +\n")
}
