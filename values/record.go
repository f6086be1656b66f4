package values

import (
	"fmt"
	"reflect"

	"github.com/bitlex/bitlex/internal/base/quote"
)

// A Span is where a group's text lies, in bytes. Unmarshal fills one as it does a string.
type Span struct{ Start, End int }

// A TypeError says why Unmarshal can fill a type from no text of a pattern.
type TypeError struct {
	Type   reflect.Type // of the value that was given
	Field  string       // the path to the fault, such as Items.Count; empty for the value itself
	Reason string
}

func (e *TypeError) Error() string {
	if e.Field == "" {
		return fmt.Sprintf("cannot unmarshal into %v: %s", e.Type, e.Reason)
	}
	return fmt.Sprintf("cannot unmarshal into %v: field %s: %s", e.Type, e.Field, e.Reason)
}

// A FieldError says that the text of a group does not convert to the type of its field.
type FieldError struct {
	Field  string // such as Items[1].Count
	Text   string
	Offset int // of Text, in bytes
	Err    error
}

func (e *FieldError) Error() string {
	where := fmt.Sprintf("%s at offset %d", quote.Short(e.Text), e.Offset)
	if e.Field != "" {
		where = "field " + e.Field + ": " + where
	}
	return where + ": " + quote.Terminal(quote.Clip(e.Err.Error(), 200))
}

// Unwrap returns e.Err.
func (e *FieldError) Unwrap() error { return e.Err }
