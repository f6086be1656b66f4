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
	_ "embed"
	"errors"
	"fmt"
	"go/format"
	"go/token"
	"strconv"
	"strings"
	"text/template"

	"github.com/bitlex/bitlex/internal/quote"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/lexer/dfa"
)

// Options say how to write a scanner.
type Options struct {
	Package string // "" means scanner
	Prefix  string // for every name, so that several scanners can share a package
	Limits  dfa.Limits
}

// ErrBadName is the error for a Package or a Prefix that is no Go identifier.
var ErrBadName = errors.New("not a Go identifier")

// In the template, § stands for the prefix of exported names and ¤ for that of
// the others.
//
//go:embed scanner.go.tmpl
var scanner string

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
	file := file{Package: opts.Package, tables: t, Bytes: lx.Options().Bytes}
	file.name(lx)
	text := strings.NewReplacer("§", opts.Prefix, "¤", "scan"+opts.Prefix).Replace(scanner)
	var out bytes.Buffer
	if err := template.Must(template.New("").Funcs(template.FuncMap{"numbers": numbers}).Parse(text)).Execute(&out, file); err != nil {
		return nil, err
	}
	return format.Source(out.Bytes())
}

// A file is what the template is filled from.
type file struct {
	*tables
	Package      string
	Bytes        bool
	Kinds, Modes []constant
	Rules        []rule
}

type constant struct{ Identifier, Name string }

type rule struct {
	lexer.Rule
	Kind, Target string
	Comment      string
	Own          int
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
	var kinds, modes map[string]string
	f.Kinds, kinds = constants(names)
	f.Modes, modes = constants(lx.Modes())
	for i, r := range lx.Rules() {
		comment := quote.Terminal(quote.Clip(cmp.Or(r.Pattern, r.Expr.String()), 80))
		f.Rules = append(f.Rules, rule{r, kinds[r.Name], cmp.Or(modes[r.Target], f.Modes[0].Identifier), comment, f.own[i]})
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
