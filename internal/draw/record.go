package draw

import (
	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/internal/engine/record"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// A Shape is the members of a record, which are the named groups of a pattern.
type Shape []member

type member struct {
	name  string
	many  bool  // many is set if the group can match several times, and so is a list.
	inner Shape // inner is nil if the group has no named group in it, and so is a text.
}

// ShapeOf returns the shape of the records of e.
func ShapeOf(e *syntax.Expr) Shape { return shapeInside(record.Whole(e)) }

func shapeInside(f *record.Field) Shape {
	var s Shape
	for _, inner := range f.Fields() {
		s = append(s, member{name: inner.Name, many: inner.Many, inner: shapeInside(inner)})
	}
	return s
}

// HasMembers reports whether the pattern has a named group.
func (s Shape) HasMembers() bool { return len(s) > 0 }

// AppendRecord appends the named groups inside c as a JSON object of this shape.
func (s Shape) AppendRecord(b []byte, c values.Capture, text func(values.Capture) string) []byte {
	rounds := Named(c)
	b = append(b, '{')
	for i, m := range s {
		if i > 0 {
			b = append(b, ',')
		}
		b, _ = quote.AppendJSON(b, m.name)
		b = append(b, ':')
		if m.many {
			b = append(b, '[')
		}
		before := len(b)
		b = m.appendRounds(b, rounds, text)
		if m.many {
			b = append(b, ']')
		} else if len(b) == before {
			b = append(b, "null"...)
		}
	}
	return append(b, '}')
}

// appendRounds appends a value for each of the rounds that is m's, with commas between them.
func (m member) appendRounds(b []byte, rounds []values.Capture, text func(values.Capture) string) []byte {
	start := len(b)
	for _, round := range rounds {
		if round.Name != m.name {
			continue
		}
		if len(b) > start {
			b = append(b, ',')
		}
		if m.inner.HasMembers() {
			b = m.inner.AppendRecord(b, round, text)
		} else {
			b, _ = quote.AppendJSON(b, text(round))
		}
	}
	return b
}
