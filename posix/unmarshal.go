package posix

import (
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/parse/record"
)

// Unmarshal parses the whole of text into the value that v points to, which it first sets
// to zero.
//
// A field of a struct takes the named group of its `re:"name"` tag, or else of its own name in
// any case, and with any of . - _ ignored. The tag `re:"_text"` takes the text of the struct's own
// group. Plain groups are passed through. A group that can have several rounds fills a
// slice, and one with named groups inside may fill a struct. A group that took no part leaves
// a nil pointer or a zero value, also in a slice that must keep in step with others. No text ends
// in the \r of a \r\n.
//
// A group's text fills a string, a []byte, a number, a bool, a time.Duration, a [values.Span], an
// encoding.TextUnmarshaler, or a time.Time by a tag such as `re:"day,layout=2 Jan"`. Strings are
// parts of text, not copies. A time's zone must be known: the tag may add ",location=Europe/Paris".
// A bool with the tag `re:"name,present"` says whether the group took part. A map[string]string or
// a map[string][]string takes the texts of the named groups that took part.
//
// A group's type, as in (?P<size:int>\S+), converts its text as it does for [Result.AppendRecord].
// A null leaves a nil pointer or a zero value, and a group of the type map fills a Go map.
//
// The error is a [*values.TypeError] if the type fits no text, a [*NoMatchError], which leaves v
// as it is, or a [*values.FieldError]. See docs/records.md.
func (re *Regexp) Unmarshal(text string, v any) error {
	matched, err := re.filler().Fill(v, re.engine().WholeParser(), &term.Span{Text: text, End: len(text)}, 0)
	if !matched && err == nil {
		return re.noMatch(text)
	}
	return err
}

// Unmarshal is [Regexp.Unmarshal] for this match. For the zero Result it returns a
// [*NoMatchError].
func (m Result) Unmarshal(v any) error {
	if m.re == nil {
		return new(NoMatchError)
	}
	_, err := m.re.filler().Fill(v, m.re.parser(), &m.span, 0)
	return err
}

// AppendRecord appends the named groups of the match as a JSON object, as bitlex find --records
// writes it, but with no newline. A group's type, as in (?P<size:int>\S+), says how. If dst has
// room it allocates nothing, except where package time does to read a time.
//
// With an error, dst comes back as it was. That is a [*values.FieldError] for a text that does not
// convert, a [*values.GroupError] if no text could, or a [*NoMatchError] for the zero Result.
// See docs/records.md.
func (m Result) AppendRecord(dst []byte) ([]byte, error) {
	if m.re == nil {
		return dst, new(NoMatchError)
	}
	p := m.re.compiled()
	if p.appender.Load() == nil {
		p.appender.CompareAndSwap(nil, record.NewAppender(p.expr))
	}
	dst, _, err := p.appender.Load().AppendJSON(dst, m.Tree)
	return dst, err
}

// filler returns the Filler of re, which is built on first use.
func (re *Regexp) filler() *record.Filler {
	p := re.compiled()
	if p.filler.Load() == nil {
		p.filler.CompareAndSwap(nil, record.NewFiller(p.expr))
	}
	return p.filler.Load()
}
