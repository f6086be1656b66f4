package lexer

import (
	"fmt"
	"strings"

	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/scan/core"
	"github.com/bitlex/bitlex/internal/scan/locate"
)

// A Position is a place in a text. A \n ends a line, and under the CRLF option so
// does a lone \r. With a rule file's option unicode-lines, so do U+0085, U+2028 and U+2029.
type Position struct {
	Offset int // Offset counts bytes, from 0.
	Line   int // Line counts from 1.
	Column int // Column counts from 1, in characters unless a [ColumnUnit] says otherwise.
}

// String returns "line:column".
func (p Position) String() string { return fmt.Sprintf("%d:%d", p.Line, p.Column) }

// A ColumnUnit is what the columns of a [Position] count. Under the bytes option, with
// [CodePointColumns] or [UTF16Columns], a place inside a UTF-8 character has that character's
// column, and a stream waits for the rest of a character before it scans the first byte.
type ColumnUnit uint8

// These are the units of columns.
const (
	CharColumns  = ColumnUnit(core.InChars) // CharColumns counts code points, or bytes under the bytes option.
	ByteColumns  = ColumnUnit(core.InBytes)
	UTF16Columns = ColumnUnit(core.InUTF16) // UTF16Columns counts as the Language Server Protocol does.
	// CodePointColumns counts code points, under the bytes option too.
	CodePointColumns = ColumnUnit(core.InCodePoints)
)

func (lx *Lexer) measure(u ColumnUnit) core.Measure { return lx.plan.Grammar.Measure(core.Unit(u)) }

// A source is the text that some tokens lie in: all of the input, or a window on
// it. Its text never changes, so tokens stay valid.
type source struct {
	*Lexer
	// The locator counts from the character in which the first token starts. Any text before that is
	// there for assertions to see.
	locate.Locator
	answers  term.Answers // These serve the parses of tokens. They are nil if the lexer has no looks to ask.
	columns  ColumnUnit
	isString bool // The user has given text as a string, so a part of it can be shared.
}

func newSource(lx *Lexer, text string, start Position, columns ColumnUnit) *source {
	src := &source{Lexer: lx}
	src.set(text, start, columns)
	return src
}

// set gives its text to a source that has not been asked for a position.
func (src *source) set(text string, start Position, columns ColumnUnit) {
	src.Text = text
	src.Base = start.Offset
	src.First = core.Position(start)
	src.Measure = src.measure(columns)
	src.columns = columns
	src.isString = false
	src.answers = src.looks.Shared(text, term.Edges{})
}

// grown returns src with more text.
func (src *source) grown(text string) *source {
	more := newSource(src.Lexer, text, Position(src.First), src.columns)
	more.Inherit(&src.Locator)
	return more
}

// position returns the position of an offset in the input.
func (src *source) position(offset int) Position { return Position(src.At(offset)) }

// share returns a part of the text that stays as it is, whatever the user does to the input.
func (src *source) share(part string) string {
	if src.isString {
		return part
	}
	return strings.Clone(part)
}
