// Package python is a whole lexer for Python, for scanners, streams and documents.
//
// Its tokens are those of the module tokenize of Python 3.12, but that keywords have the name
// KEYWORD, an INDENT is empty, and the text of an f-string may be cut in other places.
package python

import (
	_ "embed"

	"github.com/bitlex/bitlex/lexer"
)

//go:embed python.lex
var rules string

// NewLexer compiles the lexer.
func NewLexer() (*lexer.Lexer, error) {
	return lexer.MustCompile(rules).WithHooks(lexer.Indentation("MARGIN", "INDENT", "DEDENT"))
}
