package core

import "unicode/utf8"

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
	// Most often the offset is on this line or the next, with nothing but ASCII before it.
	for range 3 {
		s.Bytes += plainBytes(text[s.Bytes:])
		if p, ok := s.At(offset); ok {
			return p
		}
		if text[s.Bytes] != '\n' {
			break
		}
		text = text[s.Bytes+1:]
		*s = Stretch{Start: Position{Offset: s.Start.Offset + s.Bytes + 1, Line: s.Start.Line + 1, Column: 1}}
	}
	i := offset - s.Start.Offset
	to := i
	if m.decodes() {
		to = CharStart(text, i) // Counting must not go on from inside a character that ends a line.
	}
	*s = Stretch{Start: advance(s.Start, text, to, m), Bytes: plainBytes(text[to:])}
	p := Position{Offset: offset, Line: s.Start.Line, Column: s.Start.Column}
	if m.Unit == InBytes {
		p.Column += i - to
	}
	return p
}

// stretchBytes bounds how far [plainBytes] looks, as the rest of a long line may never be asked about.
const stretchBytes = 256

// plainBytes counts the bytes at the start of a text that are ASCII, and neither \n nor \r.
func plainBytes[T Text](text T) int {
	text = text[:min(len(text), stretchBytes)]
	i := 0
	for ; i+8 <= len(text); i += 8 {
		word := EightBytes(text[i:])
		// To take 1 from an ASCII byte sets its high bit only if it is 0.
		stops := (word | ((word ^ '\n'*EachByte) - EachByte) | ((word ^ '\r'*EachByte) - EachByte)) & HighBits
		if stops != 0 {
			return i + FirstMarked(stops)
		}
	}
	for i < len(text) && text[i] < utf8.RuneSelf && text[i] != '\n' && text[i] != '\r' {
		i++
	}
	return i
}
