package main

import (
	"errors"

	"github.com/bitlex/bitlex/cmd/bitlex/internal/draw"
	"github.com/bitlex/bitlex/internal/engine/record"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

var errNoNames = errors.New("--records needs a named group, such as (?P<name>...)")

func hasNames(e *syntax.Expr) bool { return len(record.Whole(e).Fields()) > 0 }

// A shape is the members of a record.
type shape []member

type member struct {
	name  string
	many  bool
	inner shape // nil for a text
}

func shapeOf(e *syntax.Expr) shape { return shapeInside(record.Whole(e)) }

func shapeInside(f *record.Field) (s shape) {
	for _, inner := range f.Fields() {
		s = append(s, member{inner.Name, inner.Many, shapeInside(inner)})
	}
	return s
}

// appendRecord appends the named groups inside c as a JSON object.
func (s shape) appendRecord(b []byte, x excerpt, c values.Capture) []byte {
	rounds := draw.Named(c)
	b = append(b, '{')
	for i, m := range s {
		if i > 0 {
			b = append(b, ',')
		}
		if b = append(appendString(b, "", m.name), ':'); m.many {
			b = append(b, '[')
		}
		n := 0
		for _, round := range rounds {
			if round.Name != m.name {
				continue
			}
			if n++; n > 1 {
				b = append(b, ',')
			}
			if m.inner == nil {
				b = appendString(b, "", x.of(round))
			} else {
				b = m.inner.appendRecord(b, x, round)
			}
		}
		if m.many {
			b = append(b, ']')
		} else if n == 0 {
			b = append(b, "null"...)
		}
	}
	return append(b, '}')
}
