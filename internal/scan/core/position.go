package core

import (
	"strings"
	"unicode/utf8"
)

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
	switch {
	case u == InCodePoints:
		u = InChars
	case u == InChars && g.Bytes:
		u = InBytes
	}
	return Measure{Unit: min(u, InUTF16), CRLF: g.CRLF, UnicodeLines: g.UnicodeLines}
}

// decodes reports whether positions depend on how the bytes of a text make up characters.
func (m Measure) decodes() bool { return m.Unit != InBytes || m.UnicodeLines }

// After returns the position that the first n bytes of a text lead to from p.
func (p Position) After(text string, n int, m Measure) Position {
	breaks, lineStart := m.lineBreaks(text, n)
	p.Offset += n
	if breaks > 0 {
		p.Line += breaks
		p.Column = 1
	}
	p.Column += m.Unit.columns(text[lineStart:n])
	return p
}

// lineBreaks counts the line breaks in the first n bytes of a text, and returns the index after
// the last of them, or 0.
func (m Measure) lineBreaks(text string, n int) (breaks, lineStart int) {
	breaks = strings.Count(text[:n], "\n")
	if breaks > 0 {
		lineStart = strings.LastIndexByte(text[:n], '\n') + 1
	}
	if m.UnicodeLines {
		for _, c := range UnicodeLineEnds {
			end := string(c)
			if count := strings.Count(text[:n], end); count > 0 {
				breaks += count
				lineStart = max(lineStart, strings.LastIndex(text[:n], end)+len(end))
			}
		}
	}
	if !m.CRLF {
		return breaks, lineStart
	}
	for i := 0; ; {
		gap := strings.IndexByte(text[i:n], '\r')
		if gap < 0 {
			return breaks, lineStart
		}
		i += gap + 1
		if !strings.HasPrefix(text[i:], "\n") {
			breaks++
			lineStart = max(lineStart, i)
		}
	}
}

// columns returns the width of part of a line.
func (u Unit) columns(text string) int {
	columns := len(text)
	if u == InBytes {
		return columns
	}
	for i := 0; i < len(text); {
		switch {
		case i+8 <= len(text) && EightBytes(text[i:])&HighBits == 0:
			i += 8
		case text[i] < utf8.RuneSelf:
			i++
		default:
			_, width := utf8.DecodeRuneInString(text[i:])
			i += width
			columns -= width - 1
			if u == InUTF16 && width == utf8.UTFMax {
				columns++ // The character takes a surrogate pair.
			}
		}
	}
	return columns
}

// HighBits has the bit of each of eight bytes that is clear in ASCII.
const HighBits = 0x8080808080808080

// EightBytes returns the first eight bytes of s. The compiler makes it one load.
func EightBytes(s string) uint64 {
	_ = s[7]
	return uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 |
		uint64(s[4])<<32 | uint64(s[5])<<40 | uint64(s[6])<<48 | uint64(s[7])<<56
}

// CharStart returns the start of the character that index i is in, or else i.
func CharStart(text string, i int) int {
	if i >= len(text) || utf8.RuneStart(text[i]) {
		return i
	}
	for start := i - 1; start >= 0 && start > i-utf8.UTFMax; start-- {
		if utf8.RuneStart(text[start]) {
			if _, width := utf8.DecodeRuneInString(text[start:]); start+width > i {
				return start
			}
			break
		}
	}
	return i
}
