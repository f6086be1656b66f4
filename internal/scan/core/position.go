package core

import "unicode/utf8"

// A Position is a place in a text.
type Position struct{ Offset, Line, Column int }

// A Unit is what columns count.
type Unit uint8

// These are the units.
const (
	InChars Unit = iota
	InBytes
	InUTF16
	InCodePoints // This is InChars, even if the rules take each byte for a character.
)

// A Measure says how to count lines and columns.
type Measure struct {
	Unit Unit
	CRLF bool // A lone \r ends a line too.
	// UnicodeLines says that each of [UnicodeLineEnds] ends a line too.
	UnicodeLines bool
}

// UnicodeLineEnds holds the characters beyond ASCII that Unicode takes for the end of a line.
const UnicodeLineEnds = "\u0085\u2028\u2029"

// Measure returns how to count in the input of g, if the user asks for a unit.
func (g *Grammar) Measure(u Unit) Measure {
	m := Measure{Unit: min(u, InUTF16)}
	if InLibrary && u == InCodePoints {
		m.Unit = InChars
	}
	if HasBytes && u == InChars && g.Bytes {
		m.Unit = InBytes
	}
	if HasCRLF || HasUnicodeLines {
		m.CRLF = g.CRLF
		m.UnicodeLines = g.UnicodeLines
	}
	return m
}

// decodes reports whether positions depend on how the bytes of a text make up characters.
func (m Measure) decodes() bool { return m.Unit != InBytes || HasUnicodeLines && m.UnicodeLines }

// advance returns the position that the first n bytes of a text lead to from p. It counts whole
// lines in bulk.
func advance[T Text](p Position, text T, n int, m Measure) Position {
	breaks, lineStart := lineBreaks(text, n, m)
	p.Offset += n
	if breaks > 0 {
		p.Line += breaks
		p.Column = 1
	}
	p.Column += columns(text[lineStart:n], m.Unit)
	return p
}

// lineBreaks counts the line breaks in the first n bytes of a text, and returns the index after
// the last of them, or 0.
func lineBreaks[T Text](text T, n int, m Measure) (breaks, lineStart int) {
	breaks = count(text[:n], "\n")
	if breaks > 0 {
		lineStart = afterLast(text[:n], "\n")
	}
	if HasUnicodeLines && m.UnicodeLines {
		for _, c := range UnicodeLineEnds {
			if more := count(text[:n], string(c)); more > 0 {
				breaks += more
				lineStart = max(lineStart, afterLast(text[:n], string(c)))
			}
		}
	}
	if HasCRLF && m.CRLF {
		lone := count(text[:n], "\r") - count(text[:min(n+1, len(text))], "\r\n")
		breaks += lone
		for i := n; lone > 0 && i > lineStart; i-- {
			if text[i-1] == '\r' && (i == len(text) || text[i] != '\n') {
				lineStart = i
			}
		}
	}
	return breaks, lineStart
}

// columns returns the width of part of a line.
func columns[T Text](text T, u Unit) int {
	if u == InBytes {
		return len(text)
	}
	total := 0
	for i := 0; i < len(text); {
		switch {
		case i+8 <= len(text) && EightBytes(text[i:])&HighBits == 0:
			i += 8
			total += 8
		case text[i] < utf8.RuneSelf:
			i++
			total++
		default:
			_, width := FirstChar(text[i:])
			i += width
			total += charColumns(width, u)
		}
	}
	return total
}

// charColumns returns the columns of a character that takes so many bytes.
func charColumns(width int, u Unit) int {
	switch {
	case u == InBytes:
		return width
	case u == InUTF16 && width == utf8.UTFMax:
		return 2 // The character takes a surrogate pair.
	}
	return 1
}
