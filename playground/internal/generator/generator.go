// Package generator writes the scanner that the playground saves. It stands apart from package view
// because it needs Go's parser and type checker, which a visitor who saves nothing should not download.
package generator

import (
	"errors"

	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/lexer/gen"
	"github.com/bitlex/bitlex/playground/internal/view"
)

var errHook = errors.New("a generated scanner cannot have hooks: turn off the indentation hook, and it will give no INDENT or DEDENT")

// Answer returns what "bitlex gen" writes for the rules of a request. It does not read r.Ask,
// as the page sends the generator no other question.
func Answer(r view.Request) view.Answer {
	if r.Indentation {
		return view.Failure(errHook)
	}
	lx, err := lexer.Compile(r.Source)
	if err != nil {
		return view.Failure(err)
	}
	source, err := gen.Generate(lx, gen.Options{Limits: view.AutomatonLimits})
	if err != nil {
		return view.Failure(err)
	}
	return view.Answer{Code: string(source)}
}
