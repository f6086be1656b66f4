package draw

import (
	"encoding/hex"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/internal/model/tree"
	"github.com/bitlex/bitlex/internal/parse/record"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// hexName is the name under which a record has the bytes of a match that JSON cannot hold.
const hexName = "_hex"

// A Shape writes the named groups of a pattern's matches as JSON. Goroutines may not share it.
type Shape struct {
	whole  *record.Field
	top    *object
	hexKey string

	// These serve one call of AppendRecord.
	match record.Match
	lossy bool // Some text so far was not UTF-8.
}

// An object is the members of the whole record, or of a group with named groups inside.
type object struct {
	view    *record.View
	textKey string // textKey is that of the group's own text. The whole record has none.
	members []member
}

type member struct {
	key   string
	many  bool    // many is set if the group can match several times, and so is a list.
	inner *object // inner is nil if the group has no named group in it, and so is a text.
}

// ShapeOf returns the shape of the records of e.
func ShapeOf(e *syntax.Expr) *Shape {
	whole := record.Whole(e)
	top := objectOf(whole)
	return &Shape{whole: whole, top: top, hexKey: keyOf(top.view.FreeName(hexName))}
}

func objectOf(f *record.Field) *object {
	o := &object{view: f.View()}
	if f.Name != "" {
		o.textKey = keyOf(o.view.FreeName(record.TextName))
	}
	for _, inner := range o.view.Fields {
		m := member{key: keyOf(inner.Name), many: inner.Many}
		if len(inner.Fields()) > 0 {
			m.inner = objectOf(inner)
		}
		o.members = append(o.members, m)
	}
	return o
}

// keyOf returns a name in quotes, and a colon.
func keyOf(name string) string {
	quoted, _ := quote.AppendJSON(nil, name)
	return string(quoted) + ":"
}

// HasMembers reports whether the pattern has a named group.
func (s *Shape) HasMembers() bool { return len(s.top.members) > 0 }

// AppendRecord appends the named groups of a parse as a JSON object. If t holds no parse, no group
// took part.
func (s *Shape) AppendRecord(b []byte, t *values.Tree) []byte {
	b = append(b, '{')
	stored := tree.Of((*tree.Hidden)(t))
	if len(stored.Nodes) == 0 {
		return append(s.appendMembers(b, s.top, make([]record.Column, len(s.top.members))), '}')
	}
	s.match.Read(s.whole, stored)
	s.lossy = false
	b = s.appendMembers(b, s.top, s.match.Open(s.top.view, 0))
	if text := stored.TextAt(0); s.HasMembers() && (s.lossy || !utf8.ValidString(text)) {
		b = append(b, ',')
		b = append(b, s.hexKey...)
		b = append(b, '"')
		b = hex.AppendEncode(b, []byte(text))
		b = append(b, '"')
	}
	return append(b, '}')
}

// appendMembers appends those of o, with commas between them.
func (s *Shape) appendMembers(b []byte, o *object, columns []record.Column) []byte {
	for i, m := range o.members {
		if i > 0 {
			b = append(b, ',')
		}
		b = append(b, m.key...)
		if m.many {
			b = append(b, '[')
		}
		for k, round := range columns[i] {
			if k > 0 {
				b = append(b, ',')
			}
			b = s.appendValue(b, m.inner, round)
		}
		if m.many {
			b = append(b, ']')
		} else if len(columns[i]) == 0 {
			b = append(b, "null"...)
		}
	}
	return b
}

// appendValue appends a round as the object o, or as a text if o is nil.
func (s *Shape) appendValue(b []byte, o *object, round int) []byte {
	if round == record.Gap {
		return append(b, "null"...)
	}
	if o == nil {
		return s.appendText(b, round)
	}
	b = append(b, '{')
	b = append(b, o.textKey...)
	b = s.appendText(b, round)
	b = append(b, ',')
	b = s.appendMembers(b, o, s.match.Open(o.view, round))
	s.match.Close()
	return append(b, '}')
}

func (s *Shape) appendText(b []byte, round int) []byte {
	b, lossless := quote.AppendJSON(b, s.match.Text(round))
	s.lossy = s.lossy || !lossless
	return b
}
