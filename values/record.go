package values

import (
	"fmt"
	"reflect"

	"github.com/bitlex/bitlex/internal/base/quote"
)

// A Span is where a group's text lies, in bytes. Unmarshal fills one as it does a string.
type Span struct{ Start, End int }

// A TypeError says why Unmarshal cannot fill a type from a pattern, whatever the text.
type TypeError struct {
	Type   reflect.Type // Type is that of the value that was given.
	Field  string       // Field is the path to the fault, such as Items.Count, or "" for the value itself.
	Reason string
}

func (e *TypeError) Error() string {
	if e.Field == "" {
		return fmt.Sprintf("cannot unmarshal into %v: %s", e.Type, e.Reason)
	}
	return fmt.Sprintf("cannot unmarshal into %v: field %s: %s", e.Type, e.Field, e.Reason)
}

// A GroupError says why the type in a group's name can give no record, whatever the text. A time may
// have no year or an unknown location, and a map no key and value.
type GroupError struct {
	Group string // Group is the group's name.
	Err   error
}

func (e *GroupError) Error() string { return "group " + e.Group + ": " + e.Err.Error() }

// Unwrap returns e.Err.
func (e *GroupError) Unwrap() error { return e.Err }

// A FieldError says that the text of a group does not convert to the group's type, or to that of its field.
type FieldError struct {
	Field  string // Field is the path to the field, such as Items[1].Count.
	Text   string
	Offset int // Offset is where Text starts, in bytes.
	Err    error
}

// maxCauseLength bounds the message of a FieldError's cause, which may quote all of a long text.
const maxCauseLength = 200

func (e *FieldError) Error() string {
	where := fmt.Sprintf("%s at offset %d", quote.Short(e.Text), e.Offset)
	if e.Field != "" {
		where = "field " + e.Field + ": " + where
	}
	return where + ": " + quote.Terminal(quote.Clip(e.Err.Error(), maxCauseLength))
}

// Unwrap returns e.Err.
func (e *FieldError) Unwrap() error { return e.Err }
