package lexer

import (
	"iter"
	"math"
	"strings"

	"github.com/bitlex/bitlex/internal/base/alias"
)

// A Document is a text and its tokens, kept up to date as the text is edited. It recovers
// from errors, as [Scanner].Recover does. Its fields are those of a Scanner, and may be
// changed at any time. Goroutines may share it between edits.
type Document struct {
	KeepSkipped bool
	Columns     ColumnUnit

	lx     *Lexer
	size   int
	bom    int     // bom is the length of the byte-order mark, if the text has one. No piece holds it.
	pieces []piece // "How a Document follows edits", in piece.go, explains the pieces.

	// Each edit uses the same scanner, and the same buffer for the text that it lexes again.
	scanner *Scanner
	buffer  []byte
}

// Document returns a document with a copy of src.
func (lx *Lexer) Document(src []byte) *Document {
	d := &Document{lx: lx, scanner: lx.Scanner(nil)}
	d.scanner.Recover = true
	d.scanner.KeepSkipped = true
	d.scanner.unfinished = true
	// The edit copies its text, so src need not be copied to make a string.
	e := d.newEdit(0, 0, alias.String(src))
	e.apply(e.relex())
	return d
}

// Len returns the length of the text in bytes.
func (d *Document) Len() int { return d.size }

// Text returns a copy of the text.
func (d *Document) Text() string {
	var b strings.Builder
	b.Grow(d.size)
	b.WriteString(byteOrderMark[:d.bom])
	for i := range d.pieces {
		b.WriteString(d.pieces[i].ownText())
	}
	return b.String()
}

// shows reports whether the caller is to see the tokens of a rule.
func (d *Document) shows(rule int32) bool {
	return d.KeepSkipped || !d.lx.skipsTokensOf(rule)
}

// shownIn counts the tokens of a piece that the caller is to see.
func (d *Document) shownIn(p *piece) int {
	if d.KeepSkipped {
		return int(p.total)
	}
	return int(p.unskipped)
}

func (lx *Lexer) skipsTokensOf(rule int32) bool { return rule != Unmatched && lx.rules[rule].Skip }

// Tokens yields all the tokens. They stay valid after an edit, for the text as it was.
func (d *Document) Tokens() iter.Seq[Token] { return d.TokensIn(0, math.MaxInt) }

// TokensIn yields the tokens that end after offset start and start before offset end, and the
// empty ones from start to end.
func (d *Document) TokensIn(start, end int) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		offset := d.bom
		line := 1
		// Columns are added up only for the pieces that are wanted, as that reads their bodies.
		// Column has yet to count the pieces from number uncounted on.
		column := 1
		uncounted := 0
		for i := 0; i < len(d.pieces) && offset <= end; i++ {
			p := &d.pieces[i]
			if offset+p.size >= start {
				column += d.columnsOf(d.pieces[uncounted:i])
				uncounted = i
				more := d.yieldTokens(p, Position{Offset: offset, Line: line, Column: column}, start, end, yield)
				if !more {
					return
				}
			}
			offset += p.size
			if p.lines > 0 {
				line += p.lines
				column = 1
				uncounted = i
			}
		}
	}
}

// columnsOf adds up the columns on the last line of each piece.
func (d *Document) columnsOf(pieces []piece) int {
	unit := d.lx.measure(d.Columns).Unit
	columns := 0
	for i := range pieces {
		columns += pieces[i].body.lastLine[unit]
	}
	return columns
}

// yieldTokens yields the tokens from start to end of a piece that starts at pos. It reports
// whether the caller wants more.
func (d *Document) yieldTokens(p *piece, pos Position, start, end int, yield func(Token) bool) bool {
	base := pos.Offset - p.body.lead
	first := Position{Offset: base + p.body.firstChar(), Line: pos.Line, Column: pos.Column}
	src := newSource(d.lx, p.body.text, first, d.Columns)
	src.Base = base
	src.answers = p.body.answers
	for n := range p.body.tokens {
		t := p.tokenSpan(n, pos.Offset)
		if !t.within(start, end) || !d.shows(t.rule) {
			continue
		}
		if !yield(Token{src: src, number: int(t.rule) - EndOfInput, start: t.start, end: t.end}) {
			return false
		}
	}
	return true
}
