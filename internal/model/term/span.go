package term

import (
	"unicode/utf8"

	"github.com/bitlex/bitlex/syntax"
)

// Edges say what assertions see past the two ends of a text.
type Edges struct {
	NotBOL bool // NotBOL says that the start of the text starts no line.
	NotEOL bool // NotEOL says that its end ends none.
}

// StartClass returns the class that stands for the start of the text.
func (e Edges) StartClass() int { return edgeClass(e.NotBOL) }

// EndClass returns the class that stands for the end of the text.
func (e Edges) EndClass() int { return edgeClass(e.NotEOL) }

func edgeClass(cut bool) int {
	if cut {
		return CutClass
	}
	return EdgeClass
}

// A Span is the part of a text that a match may use. Assertions see the rest of the
// text too, and past its two ends they see Edges.
type Span struct {
	Text       string
	Start, End int
	Edges      Edges
	// Answers may be nil. Spans of one text that share it do not read that text again for a look.
	Answers Answers
}

// Cover sets a zero span to all of text from offset from on.
func (s *Span) Cover(text string, from int, notBOL, notEOL bool) {
	s.Text = text
	s.Start = max(from, 0)
	s.End = len(text)
	s.Edges.NotBOL = notBOL
	s.Edges.NotEOL = notEOL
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

// Beside returns the characters or the edges on each side of offset i. The text is read as bytes, or
// else as UTF-8.
func (s *Span) Beside(i int, bytes bool) (before, after rune) {
	before, after = syntax.Edge, syntax.Edge
	switch {
	case i > 0 && (s.Text[i-1] < utf8.RuneSelf || bytes):
		before = rune(s.Text[i-1])
	case i > 0:
		before, _ = utf8.DecodeLastRuneInString(s.Text[:i])
	case s.Edges.NotBOL:
		before = syntax.Cut
	}
	switch {
	case i < len(s.Text) && (s.Text[i] < utf8.RuneSelf || bytes):
		after = rune(s.Text[i])
	case i < len(s.Text):
		after, _ = utf8.DecodeRuneInString(s.Text[i:])
	case s.Edges.NotEOL:
		after = syntax.Cut
	}
	return before, after
}

// Holds reports whether an assertion holds at offset i. Unless it [IsNear], s must have Answers.
func (s *Span) Holds(assertion *syntax.Expr, i int, bytes bool) bool {
	if !IsNear(assertion) {
		return s.Answers.Holds(assertion, i)
	}
	before, after := s.Beside(i, bytes)
	return HoldsBetween(assertion, before, after)
}

// IsNear reports whether an assertion has a name, or one class as its body.
func IsNear(assertion *syntax.Expr) bool {
	return assertion.Body() == nil || assertion.Body().Op() == syntax.OpClass
}

// HoldsBetween reports whether an assertion that [IsNear] holds between two characters or edges.
func HoldsBetween(assertion *syntax.Expr, before, after rune) bool {
	kind := assertion.Assertion()
	if assertion.Body() == nil {
		return kind.HoldsBetween(before, after)
	}
	beside := after
	if kind.LooksBehind() {
		beside = before
	}
	return (beside >= 0 && assertion.Body().Set().Contains(beside)) != kind.Negated()
}

// NullableAt reports whether e matches the empty text at offset i.
func (s *Span) NullableAt(e *syntax.Expr, i int, bytes bool) bool {
	if e.Nullable() != syntax.Sometimes {
		return e.Nullable() == syntax.Always
	}
	return e.NullableAt(syntax.Context{Judge: &Place{*s, i, bytes}})
}

// A Place is an offset in the text of a span, as a [syntax.Judge].
type Place struct {
	Span   Span
	Offset int
	Bytes  bool
}

// Holds is [Span.Holds].
func (p *Place) Holds(assertion *syntax.Expr) bool { return p.Span.Holds(assertion, p.Offset, p.Bytes) }
