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

// ContextAt returns what an assertion sees at offset i of the text, which is read as
// bytes or else as UTF-8.
func (s *Span) ContextAt(i int, bytes bool) syntax.Context {
	at := s.Edges
	if i > 0 {
		c := rune(s.Text[i-1])
		if c >= utf8.RuneSelf && !bytes {
			c, _ = utf8.DecodeLastRuneInString(s.Text[:i])
		}
		at.Before = syntax.SideOf(c)
	}
	if i < len(s.Text) {
		c := rune(s.Text[i])
		if c >= utf8.RuneSelf && !bytes {
			c, _ = utf8.DecodeRuneInString(s.Text[i:])
		}
		at.After = syntax.SideOf(c)
	}
	return at
}
