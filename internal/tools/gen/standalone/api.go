package standalone

import (
	"fmt"
	"strings"

	"github.com/bitlex/bitlex/internal/scan/core"
)

// A Kind is the name of a rule.
type Kind int

func (k Kind) String() string {
	switch {
	case k == EndOfInput:
		return "end of input"
	case k < 0 || int(k) >= len(kindNames):
		return fmt.Sprintf("Kind(%d)", int(k))
	}
	return kindNames[k]
}

// A Mode is a section of the rules.
type Mode int

func (m Mode) String() string {
	if m < 0 || int(m) >= len(modeNames) {
		return fmt.Sprintf("Mode(%d)", int(m))
	}
	return modeNames[m]
}

// A Token is a piece of the input, from offset Start to offset End.
type Token struct {
	Kind       Kind
	Start, End int
}

// A Position is a place in the input.
type Position struct {
	Offset       int // Offset counts bytes, from 0.
	Line, Column int // These count from 1: see [Scanner.Columns].
}

func (p Position) String() string { return fmt.Sprintf("%d:%d", p.Line, p.Column) }

// A ColumnUnit is what the columns of a [Position] count.
type ColumnUnit uint8

// These are the units of columns.
const (
	CharColumns  = ColumnUnit(core.InChars)
	ByteColumns  = ColumnUnit(core.InBytes)
	UTF16Columns = ColumnUnit(core.InUTF16)
)

// An Error says where and why scanning stopped.
type Error struct {
	Pos    Position // Pos is where the text stopped fitting.
	Begun  Position // Begun is where the token began, or where the mode that was left open did.
	Kinds  []Kind   // Kinds lists the kinds of token that were under way.
	Reason string   // Reason is the message of an error rule, or else says what went wrong.
	Cause  error    // Cause is the reader's error, or [ErrTooLong], or nil.
}

func (e *Error) Error() string {
	if len(e.Kinds) > 0 {
		var names []string
		for _, k := range e.Kinds {
			names = append(names, k.String())
		}
		return fmt.Sprintf("%v: %s in %s, begun at %v", e.Pos, e.Reason, strings.Join(names, " or "), e.Begun)
	}
	if e.Begun != e.Pos {
		return fmt.Sprintf("%v: %s, begun at %v", e.Pos, e.Reason, e.Begun)
	}
	return fmt.Sprintf("%v: %s", e.Pos, e.Reason)
}
