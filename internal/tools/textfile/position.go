package textfile

import (
	"strings"
	"unicode/utf8"

	"github.com/bitlex/bitlex/lexer"
)

// A Layout says how the lines and columns of a text are counted.
type Layout struct {
	CRLF  bool // CRLF is set if a \r that no \n follows also ends a line.
	Bytes bool // Bytes is set if columns count bytes, and not characters.
}

// Start returns the position of the first byte of a file.
func Start() lexer.Position { return lexer.Position{Line: 1, Column: 1} }

// After returns the position that the first n bytes of text lead to, if text starts at pos.
// It may look at one byte more, to tell whether a final \r ends a line.
func (l Layout) After(pos lexer.Position, text string, n int) lexer.Position {
	pos.Offset += n
	lineStart := 0
	for i := range n {
		if l.endsLine(text, i) {
			pos.Line++
			pos.Column = 1
			lineStart = i + 1
		}
	}
	if l.Bytes {
		pos.Column += n - lineStart
	} else {
		pos.Column += utf8.RuneCountInString(text[lineStart:n])
	}
	return pos
}

// endsLine reports whether the byte at offset i is the last of a line ending.
func (l Layout) endsLine(text string, i int) bool {
	if text[i] == '\n' {
		return true
	}
	return l.CRLF && text[i] == '\r' && !strings.HasPrefix(text[i+1:], "\n")
}
