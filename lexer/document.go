package lexer

import (
	"iter"
	"math"
	"strings"
	"unsafe"

	"github.com/bitlex/bitlex/lexer/internal/common"
)

// A Document is a text and its tokens, kept up to date as the text is edited. It recovers
// from errors, as [Scanner].Recover does. Its fields are those of a Scanner, and may be
// changed at any time. Goroutines may share it between edits.
type Document struct {
	KeepSkipped bool
	Columns     ColumnUnit

	lx      *Lexer
	first   int // the offset after any byte-order mark
	size    int
	pieces  []piece
	scanner *Scanner
	buffer  []byte // for the text that is lexed again
}

// A piece is about a kilobyte of whole tokens. It does not know where it lies, so an edit
// before it leaves it as it is. What every edit reads of it stands apart from the rest.
type piece struct {
	size   int
	reach  int      // how much text, from its start, its tokens depend on
	counts [2]int32 // of the tokens that are not skipped, and of all
	lines  int
	*body
}

type body struct {
	text   string // with a margin on each side
	lead   int    // the margin before
	tokens []pieceToken
	modes  *common.Saved // before the first token
	tail   [3]int        // by unit, the columns after the last line break
}

// A pieceToken ends where the next one starts.
type pieceToken struct{ start, rule int32 }

func (p *piece) own() string { return p.text[p.lead:][:p.size] }

func (p *piece) end(token int) int {
	if token+1 < len(p.tokens) {
		return int(p.tokens[token+1].start)
	}
	return p.size
}

// Document returns a document with a copy of src.
func (lx *Lexer) Document(src []byte) *Document {
	d := &Document{lx: lx, scanner: lx.Scanner(nil)}
	d.scanner.Recover, d.scanner.KeepSkipped = true, true
	d.edit(0, 0, unsafe.String(unsafe.SliceData(src), len(src)))
	return d
}

// Len returns the bytes of the text.
func (d *Document) Len() int { return d.size }

// Text returns a copy of the text.
func (d *Document) Text() string {
	var b strings.Builder
	b.Grow(d.size)
	b.WriteString(byteOrderMark[:d.first])
	for i := range d.pieces {
		b.WriteString(d.pieces[i].own())
	}
	return b.String()
}

func (d *Document) shows(rule int32) bool {
	return d.KeepSkipped || rule < 0 || !d.lx.rules[rule].Skip
}

// Tokens yields all the tokens. They stay valid after an edit, for the text as it was.
func (d *Document) Tokens() iter.Seq[Token] { return d.TokensIn(0, math.MaxInt) }

// TokensIn yields the tokens that end after offset start and start before offset end, and the
// empty ones from start to end.
func (d *Document) TokensIn(start, end int) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		offset, line, onLine := d.first, 1, 0 // onLine is the piece in which that line starts
		column := 1
		for i := 0; i < len(d.pieces) && offset <= end; i++ {
			p := &d.pieces[i]
			if offset+p.size >= start {
				for ; onLine < i; onLine++ {
					column += d.pieces[onLine].tail[min(d.Columns, UTF16Columns)]
				}
				src := newSource(d.lx, p.text, Position{offset, line, column}, d.Columns)
				src.base -= p.lead
				for n, t := range p.tokens {
					if from, to := offset+int(t.start), offset+p.end(n); (to > start && from < end || from == to && start <= from && to <= end) && d.shows(t.rule) &&
						!yield(Token{src, int(t.rule) - EndOfInput, from, to}) {
						return
					}
				}
			}
			if offset += p.size; p.lines > 0 {
				line, onLine, column = line+p.lines, i, 1
			}
		}
	}
}
