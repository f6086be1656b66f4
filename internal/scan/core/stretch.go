package core

import (
	"strings"
	"unicode/utf8"
)

// A Stretch is a part of a line in which each byte is one column, so that a position in it takes
// no counting. It serves a parser that asks each token in turn where it is.
type Stretch struct {
	Start Position
	Bytes int // The position just after these bytes belongs to the stretch too.
}

// At returns the position of an offset, if that lies in s.
func (s *Stretch) At(offset int) (Position, bool) {
	ahead := offset - s.Start.Offset
	return Position{Offset: offset, Line: s.Start.Line, Column: s.Start.Column + ahead}, uint(ahead) <= uint(s.Bytes)
}

// moveStretch moves s forward to an offset, and returns its position. The text starts where s does.
// Inside a character, the column is that character's.
func moveStretch[T Text](s *Stretch, text T, offset int, m Measure) Position {
	for {
		s.Bytes += plainBytes(text[s.Bytes:])
		if p, ok := s.At(offset); ok {
			return p
		}
		text = text[s.Bytes:]
		p, _ := s.At(s.Start.Offset + s.Bytes)
		var next Position
		switch {
		case text[0] == '\n' && (!HasBulkCounting || offset-p.Offset <= stretchBytes):
			next = Position{Offset: p.Offset + 1, Line: p.Line + 1, Column: 1}
		case HasBulkCounting && CharStart(text, offset-p.Offset) > 0:
			next = advance(p, text, CharStart(text, offset-p.Offset), m)
		default:
			next = pastChar(p, text, m)
		}
		if next.Offset > offset {
			if HasUnicodeLines && m.Unit == InBytes {
				p.Column += offset - p.Offset
			}
			return Position{Offset: offset, Line: p.Line, Column: p.Column}
		}
		text = text[next.Offset-p.Offset:]
		*s = Stretch{Start: next}
	}
}

// pastChar returns the position after the first character of a text that starts at p. That must be no \n.
func pastChar[T Text](p Position, text T, m Measure) Position {
	width := 1
	if m.decodes() {
		_, width = FirstChar(text)
	}
	if (HasCRLF || HasUnicodeLines) && endsLine(text, width, m) {
		return Position{Offset: p.Offset + width, Line: p.Line + 1, Column: 1}
	}
	return Position{Offset: p.Offset + width, Line: p.Line, Column: p.Column + charColumns(width, m.Unit)}
}

// endsLine reports whether the first character of a text, which has a width, ends a line as \n does.
func endsLine[T Text](text T, width int, m Measure) bool {
	if text[0] == '\r' {
		return m.CRLF && (len(text) == 1 || text[1] != '\n')
	}
	return m.UnicodeLines && width > 1 && strings.Contains(UnicodeLineEnds, string(text[:width]))
}

// stretchBytes bounds how far [plainBytes] looks, as the rest of a long line may never be asked about.
const stretchBytes = 256

// plainBytes counts the bytes at the start of a text that are ASCII, and neither \n nor \r.
func plainBytes[T Text](text T) int {
	text = text[:min(len(text), stretchBytes)]
	i := 0
	for ; i+8 <= len(text); i += 8 {
		word := EightBytes(text[i : i+8])
		// To take 1 from an ASCII byte sets its high bit only if it is 0.
		stops := word | ((word ^ '\n'*EachByte) - EachByte)
		if HasCRLF {
			stops |= (word ^ '\r'*EachByte) - EachByte
		}
		if stops&HighBits != 0 {
			return i + FirstMarked(stops&HighBits)
		}
	}
	for i < len(text) && text[i] < utf8.RuneSelf && text[i] != '\n' && text[i] != '\r' {
		i++
	}
	return i
}
