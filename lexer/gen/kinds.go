package gen

import (
	"fmt"
	"go/format"
	"reflect"
	"strconv"
	"strings"

	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/posix"
)

// GenerateKinds returns Go source for a program that uses package lexer. It holds a rule file,
// a function Lexer that compiles it on first use, and typed constants for its kinds, modes and
// named groups. Of opts, it heeds Package and Prefix. Its error wraps [ErrBadName], or is a
// [lexer.RuleErrors].
func GenerateKinds(rules string, compile posix.Options, opts Options) ([]byte, error) {
	header, err := opts.header()
	if err != nil {
		return nil, err
	}
	lx, err := lexer.CompileOptions(rules, compile)
	if err != nil {
		return nil, err
	}
	var w writer
	w.WriteString(header)
	w.line("import (\n%q\n", "sync")
	w.line("%q", reflect.TypeFor[lexer.Lexer]().PkgPath())
	w.line("%q", reflect.TypeFor[posix.Options]().PkgPath())
	w.line(")")
	w.numbered("These are the kinds of token.", opts.Prefix, "lexer.Kind", kindConstants(lx))
	w.numbered("These are the modes. Scanning starts in the first.", opts.Prefix, "lexer.ModeID", modeConstants(lx))
	w.groupNumbers(opts.Prefix, lx)

	w.line("\n// %sLexer returns the lexer of the rules. The first call compiles them.", opts.Prefix)
	w.line("func %[1]sLexer() *lexer.Lexer { return bitlex%[1]sLexer() }", opts.Prefix)
	w.line("\nvar bitlex%sLexer = sync.OnceValue(func() *lexer.Lexer {", opts.Prefix)
	w.line("lx, err := lexer.CompileOptions(bitlex%sRules, posix.Options{%s})", opts.Prefix, optionFields(compile))
	w.line("if err != nil {")
	w.line("panic(err) // The rules compiled when this file was written.")
	w.line("}")
	w.line("return lx")
	w.line("})")
	w.line("\nconst bitlex%sRules = %s", opts.Prefix, stringLiteral(rules))
	return format.Source([]byte(w.String()))
}

// numbered declares constants of a type that count from 0.
func (w *writer) numbered(comment, prefix, typ string, all []constant) {
	w.line("\n// %s", comment)
	w.line("const (")
	w.line("%s%s %s = iota", prefix, all[0].identifier, typ)
	for _, c := range all[1:] {
		w.line("%s%s", prefix, c.identifier)
	}
	w.line(")")
}

// groupNumbers declares the number of each named group that has just one in the tokens of its name.
func (w *writer) groupNumbers(prefix string, lx *lexer.Lexer) {
	taken := map[string]bool{}
	type group struct{ token, name string }
	declared := map[group]bool{}
	var lines []string
	for _, r := range lx.Rules() {
		for _, name := range r.Expr.GroupNames() {
			number, err := lx.GroupNumber(r.Name, name)
			if err != nil || declared[group{r.Name, name}] {
				continue
			}
			declared[group{r.Name, name}] = true
			identifier := freeIdentifier("Group"+upperFirst(r.Name)+upperFirst(name), taken)
			lines = append(lines, fmt.Sprintf("%s%s int = %d", prefix, identifier, number))
		}
	}
	if len(lines) > 0 {
		w.line("\n// These are the numbers of the named groups. The offsets of group n are at 2*n and 2*n+1 of")
		w.line("// what [lexer.Token.AppendIndex] appends.")
		w.line("const (\n%s\n)", strings.Join(lines, "\n"))
	}
}

func optionFields(opts posix.Options) fields {
	var f fields
	f.number("Dialect", int(opts.Dialect))
	f.flag("IgnoreCase", opts.IgnoreCase)
	f.flag("Newline", opts.Newline)
	f.flag("CRLF", opts.CRLF)
	f.flag("Bytes", opts.Bytes)
	f.flag("Boolean", opts.Boolean)
	f.number("CacheBytes", opts.CacheBytes)
	return f
}

// stringLiteral returns a Go expression for a text, with a line for each of its lines.
func stringLiteral(text string) string {
	if strconv.CanBackquote(strings.ReplaceAll(text, "\n", "")) {
		return "`" + text + "`"
	}
	var lines []string
	for line := range strings.Lines(text) {
		lines = append(lines, strconv.Quote(line))
	}
	return `"" +` + "\n" + strings.Join(lines, " +\n")
}
