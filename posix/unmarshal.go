package posix

import (
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/parse/record"
)

// Unmarshal parses the whole of text into the value that v points to, which it first sets
// to zero, so old slices are not reused. That value is a struct, a map, a slice if the pattern
// has only one outermost name, or a leaf, which then takes the whole text.
//
// The error is a [*values.TypeError] if the type fits no text, a [*NoMatchError], which leaves v
// as it is, or a [*values.FieldError]. See docs/records.md for an example.
//
// # Fields
//
// A field of a struct takes the named group of its `re:"name"` tag, or else of its own name in
// any case, and with any of . - _ ignored. If no outermost group has the name, a group nested
// further in is used. Plain groups are passed through. A field is left out if its tag is `re:"-"`,
// or if it has no tag and no group has its name. The fields of an embedded struct count as fields
// of the outer one.
//
// A group that can have several rounds fills a slice, and one with named groups inside may fill a
// struct. A group that took no part leaves a nil pointer or a zero value, also in a slice that
// must keep in step with others. A bool with the tag `re:"name,present"` says whether the group
// took part, whatever its text. A leaf with the tag `re:"_text"` takes the text of the group that
// fills its struct, or at the top, of the whole match. No text ends in the \r of a \r\n.
//
// A map[string]string takes the text of each named group that took part, at any depth. If a name
// can have several rounds, even one inside another, it must be a map[string][]string, in which a
// gap is "". As a field, a map takes the groups inside its own, and its own text as _text.
//
// # Leaves
//
// A leaf is a type that is filled from a group's text:
//
//   - A string or a []byte takes the text. A string is a part of text, not a copy. A []uint8
//     takes the rounds of a group of digits as numbers.
//   - Integers, floats, complex numbers and bools are read as package strconv reads them, and
//     integers in base 10.
//   - A time.Duration is read by time.ParseDuration.
//   - A time.Time is read by a tag such as `re:"day,layout=2 Jan 2006"`, or else as RFC 3339. The
//     tag may add ",location=Europe/Paris" and ",year=2025", before or after its layout. The
//     text's zone must be known. If the group has no type and nothing gives a year, the time is
//     in the year 0, when a location's offset was not today's.
//   - An encoding.TextUnmarshaler is filled by its UnmarshalText method.
//   - A [values.Span] takes the group's offsets.
//
// # Groups with a type
//
// A group's type, as in (?P<size:int>\S+), converts its text first, as it does for
// [Result.AppendRecord]. A null leaves a nil pointer or a zero value.
//
//   - An int or a float fills any leaf, from the number as JSON has it. A string or a []byte
//     takes the text as it stands.
//   - A time fills a time.Time, or another TextUnmarshaler from RFC 3339. Other leaves take the
//     text. A tag's layout replaces the type's, and its location and year apply if the type has
//     none.
//   - The type unescape fills any leaf, and the elements of a map of texts.
//   - A map fills a map[string]T, for which a repeated key is a FieldError, or a map[string][]T
//     such as url.Values, which keeps every value.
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
