package main

import (
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/bitlex/bitlex/lexer"
)

// semanticTokens returns the protocol's encoding of those tokens whose names are in legend.
// A token is split at line ends, because a client need not support one that spans lines.
func semanticTokens(doc *lexer.Document, legend []string) []int {
	// The data is not nil, so that JSON gives an empty array in place of null.
	e := encoder{text: doc.Text(), data: []int{}}
	for token := range doc.Tokens() {
		if tokenType := slices.Index(legend, token.Name()); tokenType >= 0 {
			start, end := token.Span()
			e.addToken(start, end, tokenType)
		}
	}
	return e.data
}

// A position is a place as the protocol counts it: from 0, and in UTF-16 code units.
type position struct{ line, column int }

// An encoder goes through a text once, and encodes its tokens. It counts positions itself, so that
// \n, \r\n and \r each end a line whatever options the rules have.
type encoder struct {
	text     string
	offset   int      // The text before offset has been counted.
	pos      position // This is the position of offset.
	previous position // This is where the last piece in data starts.
	data     []int
}

// addToken adds a piece for each line on which the token from start to end has text.
func (e *encoder) addToken(start, end, tokenType int) {
	for start < end {
		pieceEnd := end
		if i := strings.IndexAny(e.text[start:end], "\r\n"); i >= 0 {
			pieceEnd = start + i
		}
		if pieceEnd > start {
			e.addPiece(start, pieceEnd, tokenType)
		}
		start = pieceEnd + 1
	}
}

// addPiece adds the five numbers of a piece that lies on one line. Its line is relative to that of
// the previous piece, and so is its column if they share a line.
func (e *encoder) addPiece(start, end, tokenType int) {
	const noModifiers = 0
	from := e.advance(start)
	to := e.advance(end)
	deltaLine := from.line - e.previous.line
	deltaColumn := from.column
	if deltaLine == 0 {
		deltaColumn -= e.previous.column
	}
	e.data = append(e.data, deltaLine, deltaColumn, to.column-from.column, tokenType, noModifiers)
	e.previous = from
}

// advance moves forward to an offset, and returns its position.
func (e *encoder) advance(offset int) position {
	for i, c := range e.text[e.offset:offset] {
		switch {
		case strings.HasPrefix(e.text[e.offset+i:], "\r\n"):
			// The \n that follows ends the line.
		case c == '\n' || c == '\r':
			e.pos = position{line: e.pos.line + 1}
		default:
			e.pos.column += utf16.RuneLen(c)
		}
	}
	e.offset = offset
	return e.pos
}
