package lexer

import (
	"fmt"
	"sync"
	"sync/atomic"

	"github.com/bitlex/bitlex/lexer/internal/common"
)

// A Position is a place in a text. A \n ends a line, and under the CRLF option so
// does a lone \r.
type Position struct {
	Offset int // in bytes, from 0
	Line   int // from 1
	Column int // from 1, in characters unless a [ColumnUnit] says otherwise
}

// String returns "line:column".
func (p Position) String() string { return fmt.Sprintf("%d:%d", p.Line, p.Column) }

// A ColumnUnit is what the columns of a [Position] count.
type ColumnUnit uint8

// The units of columns.
const (
	CharColumns  = ColumnUnit(common.InChars) // code points; under the bytes option, bytes
	ByteColumns  = ColumnUnit(common.InBytes)
	UTF16Columns = ColumnUnit(common.InUTF16) // as in the Language Server Protocol
)

func (lx *Lexer) unit(u ColumnUnit) common.Unit {
	if u = min(u, UTF16Columns); u == CharColumns && lx.opts.Bytes {
		u = ByteColumns
	}
	if lx.opts.CRLF {
		return common.Unit(u) | common.AtCR
	}
	return common.Unit(u)
}

// A source is the text that some tokens lie in: all of the input, or a window on
// it. Its text never changes, so tokens stay valid.
type source struct {
	*Lexer
	text    string
	base    int      // the offset of text in the input
	start   Position // of the first token; text before that is there for assertions to see
	columns ColumnUnit
	lines   atomic.Pointer[lineIndex] // once a position is asked for
}

type lineIndex struct {
	sync.Mutex
	common.Lines
}

func newSource(lx *Lexer, text string, start Position, columns ColumnUnit) *source {
	return &source{Lexer: lx, text: text, base: start.Offset, start: start, columns: columns}
}

// grown returns src with more text.
func (src *source) grown(text string) *source {
	more := newSource(src.Lexer, text, src.start, src.columns)
	more.lines.Store(src.index())
	return more
}

func (src *source) index() *lineIndex {
	if src.lines.Load() == nil {
		x := new(lineIndex)
		x.Reset(common.Position(src.start), src.unit(src.columns))
		src.lines.CompareAndSwap(nil, x)
	}
	return src.lines.Load()
}

// position returns the position of offset i of the text.
func (src *source) position(i int) Position {
	x, lead := src.index(), src.start.Offset-src.base
	x.Lock()
	p := x.At(src.text[lead:], i-lead)
	x.Unlock()
	return Position(p)
}
