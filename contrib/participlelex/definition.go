// Package participlelex lets a participle parser take its tokens from a bitlex lexer.
//
// Pass the result of [NewSimple] or [New] to participle.Lexer. The first takes participle's own
// simple rules, and gives the tokens that participle would.
//
// With the second, a grammar refers to tokens by the names of their rules. The longest match wins,
// unless the rules have the option first-match. The tokens of skip rules never reach the parser, so
// leave out skip and use participle.Elide to keep comments. A name in lower case elides no rule.
package participlelex

import (
	"errors"
	"fmt"
	"io"
	"maps"

	plexer "github.com/alecthomas/participle/v2/lexer"

	"github.com/bitlex/bitlex/lexer"
)

// eofSymbol is the name by which a grammar refers to the end of the input.
const eofSymbol = "EOF"

// ErrReservedName is the fault of a rule named EOF.
var ErrReservedName = errors.New("participle reserves the name for the end of the input")

// A Definition is a bitlex lexer in the form that participle takes. Goroutines may share it.
type Definition struct {
	rules   *lexer.Lexer
	symbols map[string]plexer.TokenType
}

var (
	_ plexer.Definition       = (*Definition)(nil)
	_ plexer.StringDefinition = (*Definition)(nil)
	_ plexer.BytesDefinition  = (*Definition)(nil)
)

// New returns the definition that scans by lx. Its error wraps [ErrReservedName].
func New(lx *lexer.Lexer) (*Definition, error) {
	symbols := map[string]plexer.TokenType{eofSymbol: plexer.EOF}
	for _, rule := range lx.Rules() {
		if rule.Error != "" {
			continue // Its tokens are errors, so a grammar cannot take them.
		}
		if rule.Name == eofSymbol {
			return nil, fmt.Errorf("rule %s on line %d: %w", rule.Name, rule.Line, ErrReservedName)
		}
		kind, _ := lx.Kind(rule.Name)
		symbols[rule.Name] = tokenType(kind)
	}
	return &Definition{rules: lx, symbols: symbols}, nil
}

// Must is [New], but panics on an error.
func Must(lx *lexer.Lexer) *Definition {
	d, err := New(lx)
	if err != nil {
		panic(err)
	}
	return d
}

// tokenType numbers the kinds downward from EOF, as participle's own lexers do.
func tokenType(kind lexer.Kind) plexer.TokenType {
	return plexer.EOF - 1 - plexer.TokenType(kind)
}

// Symbols returns the token type of each rule's name, and of EOF.
func (d *Definition) Symbols() map[string]plexer.TokenType {
	return maps.Clone(d.symbols)
}

// Lex returns the tokens of r, which is read as they are asked for. Their positions carry filename.
// A fault in the text, or an error of r, comes from the result's Next as an [*Error].
func (d *Definition) Lex(filename string, r io.Reader) (plexer.Lexer, error) {
	return newTokens(filename, d.rules.StreamScanner(r)), nil
}

// LexBytes is [Definition.Lex] for a slice, which must not change until the last token is read.
func (d *Definition) LexBytes(filename string, input []byte) (plexer.Lexer, error) {
	return newTokens(filename, d.rules.Scanner(input)), nil
}

// LexString is [Definition.Lex] for a string.
func (d *Definition) LexString(filename, input string) (plexer.Lexer, error) {
	return newTokens(filename, d.rules.StringScanner(input)), nil
}

// A tokens value gives participle the tokens of one input.
type tokens struct {
	filename string
	scanner  *lexer.Scanner
}

func newTokens(filename string, scanner *lexer.Scanner) *tokens {
	scanner.Columns = lexer.CodePointColumns
	return &tokens{filename: filename, scanner: scanner}
}

// Next returns the next token. Once it has returned EOF or an error, it keeps returning that.
func (ts *tokens) Next() (plexer.Token, error) {
	if ts.scanner.Scan() {
		t := ts.scanner.Token()
		return plexer.Token{
			Type:  tokenType(t.Kind()),
			Value: t.Text(),
			Pos:   position(ts.filename, t.Pos()),
		}, nil
	}
	err := ts.scanner.Err()
	if err == nil {
		return plexer.EOFToken(position(ts.filename, ts.scanner.Pos())), nil
	}
	if fault, ok := errors.AsType[*lexer.Error](err); ok {
		err = &Error{Filename: ts.filename, Err: fault}
	}
	return plexer.Token{}, err
}

func position(filename string, pos lexer.Position) plexer.Position {
	return plexer.Position{Filename: filename, Offset: pos.Offset, Line: pos.Line, Column: pos.Column}
}
