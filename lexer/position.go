package lexer

import (
	"fmt"
	"sync"
	"sync/atomic"

	"github.com/bitlex/bitlex/internal/scan/core"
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

// A ColumnUnit is what the columns of a [Position] count.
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
	text string
	base int // This is the offset of text in the input.
	// start is the position of the character in which the first token starts. Any text before that
	// is there for assertions to see.
	start   Position
	columns ColumnUnit
	lines   atomic.Pointer[lineIndex] // It is made when a position is first asked for.
	page    atomic.Pointer[core.Page] // It spares most questions the lock of lines.
}

type lineIndex struct {
	sync.Mutex
	core.Lines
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
		x.Reset(core.Position(src.start), src.measure(src.columns))
		src.lines.CompareAndSwap(nil, x)
	}
	return src.lines.Load()
}

// position returns the position of an offset in the input.
func (src *source) position(offset int) Position {
	page := src.page.Load()
	if page != nil {
		if p, ok := page.At(offset); ok {
			return Position(p)
		}
	}
	return src.count(offset, page != nil && page.Covers(offset))
}

// count is position, for an offset that the page does not have. Unless the page covers that, it
// may make a new one. Other goroutines may still be reading the old.
func (src *source) count(offset int, covered bool) Position {
	x := src.index()
	counted := src.text[src.start.Offset-src.base:]
	x.Lock()
	defer x.Unlock()
	p := x.At(counted, offset-src.start.Offset)
	if !covered && x.WantsPage(len(counted)) {
		page := new(core.Page)
		x.FillPage(page, counted)
		src.page.Store(page)
	}
	return Position(p)
}
