// Package gen writes a lexer out as one Go file that needs only the standard
// library.
//
// The file holds the minimal automaton of the rules, and a scanner that finds the
// same tokens as lexer.Scanner, in linear time. It gives no parse trees or groups.
// docs/generated.md lists what it declares.
package gen

import (
	"bytes"
	"cmp"
	"embed"
	"errors"
	"fmt"
	"go/format"
	"go/token"
	"math/bits"
	"strconv"
	"strings"
	"text/template"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/lexer/dfa"
	"github.com/bitlex/bitlex/lexer/internal/common"
)

// Options say how to write a scanner.
type Options struct {
	Package string // "" means scanner
	Prefix  string // for every name, so that several scanners can share a package
	Limits  dfa.Limits
}

// ErrBadName is the error for a Package or a Prefix that is no Go identifier.
var ErrBadName = errors.New("not a Go identifier")

// In the template, § stands for the prefix of exported names, ¶ for that of the names
// from package common, and ¤ for that of the others. New names take ¶ too, which is less likely to
// meet one of the user's.
//
//go:embed template
var templates embed.FS

// joined returns the files of the template as one text.
func joined() (text string, err error) {
	parts, err := templates.ReadDir("template")
	for i := 0; i < len(parts) && err == nil; i++ {
		var part []byte
		part, err = templates.ReadFile("template/" + parts[i].Name())
		text += string(part) + "\n"
	}
	return text, err
}

// Generate returns the Go source of a scanner for lx: formatted, and the same
// each time. Its error wraps [ErrBadName], or is a [*dfa.LimitError].
func Generate(lx *lexer.Lexer, opts Options) ([]byte, error) {
	opts.Package = cmp.Or(opts.Package, "scanner")
	for _, name := range []string{opts.Package, cmp.Or(opts.Prefix, "none")} {
		if !token.IsIdentifier(name) || name == "_" {
			return nil, fmt.Errorf("%s is %w", quote.Short(name), ErrBadName)
		}
	}
	t, err := newTables(lx, opts.Limits)
	if err != nil {
		return nil, err
	}
	file := file{Package: opts.Package, tables: t, Bytes: lx.Options().Bytes, CRLF: lx.Options().CRLF}
	file.name(lx)
	scanner, err := joined()
	if err != nil {
		return nil, err
	}
	text := strings.NewReplacer("§", opts.Prefix, "¤", "scan"+opts.Prefix, "¶", "bitlex"+opts.Prefix).Replace(scanner)
	var out bytes.Buffer
	if err := template.Must(template.New("").Funcs(template.FuncMap{"numbers": numbers}).Parse(text)).Execute(&out, file); err != nil {
		return nil, err
	}
	if err := appendCommon(&out, "bitlex"+opts.Prefix); err != nil {
		return nil, err
	}
	return format.Source(out.Bytes())
}

// A file is what the template is filled from.
type file struct {
	*tables
	Package           string
	Bytes, CRLF, Acts bool
	Tags              int // the least power of two that is over the number of rules
	Kinds, Modes      []constant
	Rules             []rule
}

type constant struct{ Identifier, Name string }

type rule struct {
	Kind, Comment        string
	Effect               common.Effect
	OwnChars, Chars, Own int
	Guarded, Peek        bool
}

// constants gives each name an identifier of its own.
func constants(names []string) (all []constant, identifiers map[string]string) {
	identifiers, taken := map[string]string{}, map[string]bool{}
	for _, name := range names {
		if identifiers[name] == "" {
			id := strings.ToUpper(name[:1]) + name[1:]
			for taken[id] {
				id += "_"
			}
			identifiers[name], taken[id], all = id, true, append(all, constant{id, name})
		}
	}
	return all, identifiers
}

func (f *file) name(lx *lexer.Lexer) {
	var names []string
	for _, r := range lx.Rules() {
		names = append(names, r.Name)
	}
	var kinds map[string]string
	f.Kinds, kinds = constants(names)
	f.Modes, _ = constants(lx.Modes())
	f.Tags = 1 << bits.Len(uint(len(names)))
	effects := effectsOf(lx)
	for i, r := range lx.Rules() {
		comment := quote.Terminal(quote.Clip(cmp.Or(r.Pattern, r.Expr.String()), 80))
		f.Rules = append(f.Rules, rule{kinds[r.Name], comment, effects[i], fixedChars(r.Expr), fixedChars(r.Trailing), f.own[i], r.Unless != nil, r.Peek})
		f.Acts = f.Acts || r.Action != lexer.Stay
	}
}

// numbers writes the inside of an array literal.
func numbers(all []int) string {
	var b []byte
	for i, n := range all {
		b = append(strconv.AppendInt(append(b, " \n"[min(i%24, 1)^1]), int64(n), 10), ',')
	}
	return string(b) + "\n"
}

func effectsOf(lx *lexer.Lexer) []common.Effect {
	numbers := map[string]int{}
	for i, mode := range lx.Modes() {
		numbers[mode] = i
	}
	var moves []move
	for _, r := range lx.Rules() {
		moves = append(moves, move{Action: uint8(r.Action), Skip: r.Skip, From: numbers[r.Mode], To: numbers[r.Target]})
	}
	return effectsOfMoves(moves, len(numbers))
}
