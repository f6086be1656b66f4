package record

import (
	"slices"

	"github.com/bitlex/bitlex/internal/base/convert"
	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// hexName is the name under which a record has the bytes of a match that JSON cannot hold.
const hexName = "_hex"

// Defaults are the location and the year of a time, if neither its text nor its type has them.
type Defaults = convert.Defaults

// A Writer writes the named groups of one pattern's matches, as JSON or as rows of a table. Once
// its buffers have grown, only package time may allocate. Goroutines may not share it, but see
// [Writer.Clone].
type Writer struct {
	*schema

	// These serve one record.
	match              Match
	lossy              bool               // The match, or some text so far, is not UTF-8.
	inCell             bool               // JSON goes into a table, which keeps bytes that are not UTF-8.
	fault              *values.FieldError // This is set once a text does not convert.
	plainFrom, plainTo int                // The text between these offsets needs no escapes in JSON.
	unescaped          []byte
	cell               []byte
	pairs              pairing

	table   *Table // This is the table of the latest row.
	members []int  // This has the member for each of its columns, or noField.
}

// A schema is all that a Writer knows before it sees a text.
type schema struct {
	whole   *Field
	top     *object
	hexKey  string
	formats []format // These are by group.
}

// An object is the members of the whole record, or of a group with named groups inside.
type object struct {
	view    *View
	opening string // This is a brace, and the key of the group's own text. The whole record has none.
	members []member
	inOrder bool // Its view comesInOrder.
}

type member struct {
	key  string // This has its quotes and its colon, and a comma before it if it is not first.
	many bool
}

// A format says how to write the rounds of one group. Groups of one name may differ in it.
type format struct {
	kind   convert.Kind
	member *member             // This takes the group, unless that is the key or the value of a map.
	time   *convert.TimeReader // This is set for a time.
	pairs  *pairs              // This is set for a map.
	object *object             // This is set for a group of no type whose field has named groups inside.
}

// NewWriter returns a Writer for e. The error is a [*values.GroupError]: a time has no
// year, which is [convert.ErrNoYear], its location is unknown, or a map has no key and value.
func NewWriter(e *syntax.Expr, d Defaults) (*Writer, error) {
	s := &schema{whole: Whole(e), formats: make([]format, 1+e.NumGroups())}
	if err := s.addFormats(s.whole, d); err != nil {
		return nil, err
	}
	s.top = s.formats[0].object
	if s.top == nil {
		s.top = newObject(s.whole)
	}
	s.hexKey = "," + keyOf(s.top.view.FreeName(hexName))
	return &Writer{schema: s}, nil
}

// Clone returns a Writer of the same records for another goroutine. It is cheap, and may be
// called while w is in use.
func (w *Writer) Clone() *Writer { return &Writer{schema: w.schema} }

// HasMembers reports whether the pattern has a named group.
func (w *Writer) HasMembers() bool { return len(w.top.members) > 0 }

// Names returns those of the record's members, in order.
func (w *Writer) Names() []string {
	names := make([]string, len(w.top.members))
	for i, f := range w.top.view.Fields {
		names[i] = f.Name
	}
	return names
}

// addFormats sets those of the groups of f, and of the named groups inside them.
func (s *schema) addFormats(f *Field, d Defaults) error {
	var untyped []node
	var inside []*Field
	for _, g := range f.groups {
		if g.Type() == "" {
			untyped = append(untyped, g)
			continue
		}
		typed := &s.formats[g.number]
		if err := typed.setType(f, g, d); err != nil {
			return &values.GroupError{Group: f.Name, Err: err}
		}
		if typed.pairs != nil {
			inside = append(inside, typed.pairs.key, typed.pairs.value)
		}
	}
	if plain := f.only(untyped...); len(plain.Fields()) > 0 {
		o := newObject(plain)
		for _, g := range untyped {
			s.formats[g.number].object = o
		}
		for i, inner := range o.view.Fields {
			for _, g := range inner.groups {
				s.formats[g.number].member = &o.members[i]
			}
		}
		inside = slices.Concat(inside, o.view.Fields)
	}
	for _, inner := range inside {
		if err := s.addFormats(inner, d); err != nil {
			return err
		}
	}
	return nil
}

// setType completes the format of g, which is a group of f with a type.
func (typed *format) setType(f *Field, g node, d Defaults) error {
	t, err := convert.ParseType(g.Type())
	typed.kind = t.Kind
	switch t.Kind {
	case convert.Time:
		typed.time, err = t.TimeReader(d)
	case convert.Map:
		typed.pairs, err = pairsOf(f.only(g))
	}
	return err
}

func newObject(f *Field) *object {
	o := &object{view: f.View()}
	o.inOrder = o.view.comesInOrder()
	comma := ""
	if f.Name != "" {
		o.opening = "{" + keyOf(o.view.FreeName(TextName))
		comma = ","
	}
	for _, inner := range o.view.Fields {
		o.members = append(o.members, member{key: comma + keyOf(inner.Name), many: inner.Many})
		comma = ","
	}
	return o
}

// keyOf returns a name in quotes, and a colon.
func keyOf(name string) string {
	quoted, _ := quote.AppendJSON(nil, name)
	return string(quoted) + ":"
}
