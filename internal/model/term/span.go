package term

import (
	"unicode/utf8"

	"github.com/bitlex/bitlex/syntax"
)

// A Span is the part of a text that a match may use. Assertions see the rest of the
// text too, and past its two ends they see Edges.
type Span struct {
	Text       string
	Start, End int
	Edges      syntax.Context
}

// Cover sets a zero span to all of text from offset from on. NotBOL says that the start of text
// starts no line, and notEOL that its end ends none.
func (s *Span) Cover(text string, from int, notBOL, notEOL bool) {
	s.Text = text
	s.Start = max(from, 0)
	s.End = len(text)
	if notBOL {
		s.Edges.Before = syntax.Cut
	}
	if notEOL {
		s.Edges.After = syntax.Cut
	}
}

// Align moves a start that lies inside a character of UTF-8 on to the end of that character.
func (s *Span) Align() {
	if s.Start >= len(s.Text) {
		return
	}
	for lead := s.Start; lead >= 0 && lead > s.Start-utf8.UTFMax; lead-- {
		if !utf8.RuneStart(s.Text[lead]) {
			continue
		}
		if lead < s.Start {
			_, width := utf8.DecodeRuneInString(s.Text[lead:])
			s.Start = max(s.Start, lead+width)
		}
		return
	}
}

// ContextAt returns what an assertion sees at offset i of the text, which is read as bytes or
// else as UTF-8.
func (s *Span) ContextAt(i int, bytes bool) syntax.Context {
	text := s.Text
	at := s.Edges
	if i > 0 {
		if b := text[i-1]; b < utf8.RuneSelf || bytes {
			at.Before = sideOfByte(b)
		} else {
			c, _ := utf8.DecodeLastRuneInString(text[:i])
			at.Before = syntax.SideOf(c)
		}
	}
	if i < len(text) {
		if b := text[i]; b < utf8.RuneSelf || bytes {
			at.After = sideOfByte(b)
		} else {
			c, _ := utf8.DecodeRuneInString(text[i:])
			at.After = syntax.SideOf(c)
		}
	}
	return at
}

func sideOfByte(b byte) syntax.Side {
	if b < utf8.RuneSelf {
		return asciiSides[b]
	}
	return syntax.SideOf(rune(b))
}

var asciiSides = func() (sides [utf8.RuneSelf]syntax.Side) {
	for c := range sides {
		sides[c] = syntax.SideOf(rune(c))
	}
	return sides
}()
