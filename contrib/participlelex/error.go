package participlelex

import (
	"strings"

	"github.com/alecthomas/participle/v2"
	plexer "github.com/alecthomas/participle/v2/lexer"

	"github.com/bitlex/bitlex/lexer"
)

// An Error says where and why scanning stopped. It is a [participle.Error], so that one handler
// serves the faults of the lexer and those of the parser.
type Error struct {
	Filename string
	Err      *lexer.Error
}

var _ participle.Error = (*Error)(nil)

// Error returns "file:line:column: message".
func (e *Error) Error() string { return participle.FormatError(e) }

// Message returns the message without its position.
func (e *Error) Message() string {
	return strings.TrimPrefix(e.Err.Error(), e.Err.Pos.String()+": ")
}

// Position returns where the text stopped fitting the rules.
func (e *Error) Position() plexer.Position { return position(e.Filename, e.Err.Pos) }

// Unwrap returns e.Err.
func (e *Error) Unwrap() error { return e.Err }
