package lexer

import (
	"fmt"
	"unsafe"

	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/scan/core"
	"github.com/bitlex/bitlex/internal/scan/plan"
)

// A Token is a piece of the input and the rule that matched it. It stays valid
// after its scanner moves on, and goroutines may share it. Its position, value
// and groups are worked out when they are asked for.
type Token struct {
	src        *source
	number     int // This is the rule minus EndOfInput, so that the zero Token is the end of the input.
	start, end int // These are offsets in the input.
}

// The [Token.Rule] and the [Token.Kind] of what no rule has made.
const (
	Unmatched  = -1 // Unmatched is text that no rule takes, named "ERROR": see [Scanner].Recover.
	EndOfInput = -2 // EndOfInput is the zero Token, which a Scanner gives once it has stopped.
)

// A Kind stands for a name of tokens. Kinds count from 0, in the order in which the
// rules first use the names, so a list of constants can mirror them.
type Kind int

// Kind returns the kind of the tokens with a name, and whether a rule has that name.
func (lx *Lexer) Kind(name string) (Kind, bool) {
	if k, ok := lx.kindByName[name]; ok {
		return k, true
	}
	return Unmatched, false
}

var noSource = newSource(&Lexer{plan: new(plan.Plan)}, "", Position{}, CharColumns)

// source keeps the zero Token harmless.
func (t Token) source() *source {
	if t.src == nil {
		return noSource
	}
	return t.src
}

// Rule returns the index of t's rule in [Lexer.Rules], or [Unmatched], or [EndOfInput].
func (t Token) Rule() int { return t.number + EndOfInput }

// Kind returns the kind of t's name, or [Unmatched], or [EndOfInput]. The token of an error rule is
// Unmatched, though it has a [Token.Rule].
func (t Token) Kind() Kind {
	if t.src == nil {
		return EndOfInput
	}
	return t.src.kinds[t.number]
}

// Name returns the name of t's rule, or "ERROR" if its kind is [Unmatched].
func (t Token) Name() string {
	switch t.Kind() {
	case Unmatched:
		return "ERROR"
	case EndOfInput:
		return ""
	}
	return t.src.rules[t.Rule()].Name
}

// Clone returns t with a copy of its text. It keeps neither the input nor a stream's
// window from the garbage collector.
func (t Token) Clone() Token {
	if t.src == nil {
		return t
	}
	s, from := t.detached()
	base := t.src.Base + from
	// Under the bytes option, a token may start inside a character.
	first := t.src.position(base + core.CharStart(s.Text, s.Start))
	src := newSource(t.src.Lexer, s.Text, first, t.src.columns)
	src.Base = base
	src.answers = s.Answers
	return Token{src: src, number: t.number, start: t.start, end: t.end}
}

// span returns where t lies in the text of its source.
func (t Token) span() term.Span {
	src := t.source()
	return term.Span{Text: src.Text, Start: t.start - src.Base, End: t.end - src.Base, Answers: src.answers}
}

// view returns t's text where it lies.
func (t Token) view() string {
	src := t.source()
	return src.Text[t.start-src.Base : t.end-src.Base]
}

// Text returns t's text. That is a substring if the input is a string, and otherwise a copy.
func (t Token) Text() string {
	if t.src == nil {
		return ""
	}
	return t.src.share(t.src.Text[t.start-t.src.Base : t.end-t.src.Base])
}

// Bytes returns t's text where it lies. The caller must not change it.
func (t Token) Bytes() []byte { return unsafe.Slice(unsafe.StringData(t.view()), t.end-t.start) }

// Span returns the offsets of t in the input.
func (t Token) Span() (start, end int) { return t.start, t.end }

// Pos returns where t starts.
func (t Token) Pos() Position { return Position(t.source().At(t.start)) }

// End returns the position just after t.
func (t Token) End() Position { return Position(t.source().At(t.end)) }

// String returns t's name and quoted text.
func (t Token) String() string { return fmt.Sprintf("%s %q", t.Name(), t.view()) }

// cover sets a zero span to where t lies in the text of its source. T must have a source.
// To return the span would copy it right after narrow stores, which stalls the processor.
func (t Token) cover(s *term.Span) {
	s.Text = t.src.Text
	s.Start = t.start - t.src.Base
	s.End = t.end - t.src.Base
	s.Answers = t.src.answers
}
