package record

import (
	"encoding"
	"errors"
	"fmt"
	"reflect"
	"strconv"
	"time"
	"unsafe"

	"github.com/bitlex/bitlex/values"
)

// A leaf sets a value from the text of a round.
type leaf func(v reflect.Value, text string, offset int) error

var (
	timeType        = reflect.TypeFor[time.Time]()
	stringsType     = reflect.TypeFor[[]string]()
	unmarshalerType = reflect.TypeFor[encoding.TextUnmarshaler]()
)

// leafOf returns the leaf of t, or nil.
func leafOf(t reflect.Type, layout string) leaf {
	switch {
	case t == timeType && layout != "":
		return func(v reflect.Value, text string, _ int) (err error) {
			*pointerTo[time.Time](v), err = time.Parse(layout, text)
			return err
		}
	case t == reflect.TypeFor[values.Span]():
		return func(v reflect.Value, text string, offset int) error {
			*pointerTo[values.Span](v) = values.Span{Start: offset, End: offset + len(text)}
			return nil
		}
	case t == reflect.TypeFor[time.Duration]():
		return converted(func(text string, _ int) (int64, error) {
			d, err := time.ParseDuration(text)
			return int64(d), err
		}, 64, reflect.Value.SetInt)
	case unmarshals(t):
		return func(v reflect.Value, text string, _ int) error {
			return v.Addr().Interface().(encoding.TextUnmarshaler).UnmarshalText([]byte(text))
		}
	}
	switch zero := reflect.Zero(t); {
	case t.Kind() == reflect.String:
		return func(v reflect.Value, text string, _ int) error {
			v.SetString(text)
			return nil
		}
	case t.Kind() == reflect.Slice && t.Elem() == reflect.TypeFor[byte]():
		return func(v reflect.Value, text string, _ int) error {
			v.SetBytes(append([]byte{}, text...))
			return nil
		}
	case t.Kind() == reflect.Bool:
		return converted(func(text string, _ int) (bool, error) { return strconv.ParseBool(text) }, 0, reflect.Value.SetBool)
	case zero.CanInt():
		return converted(func(text string, bits int) (int64, error) { return strconv.ParseInt(text, 10, bits) }, t.Bits(), reflect.Value.SetInt)
	case zero.CanUint():
		return converted(func(text string, bits int) (uint64, error) { return strconv.ParseUint(text, 10, bits) }, t.Bits(), reflect.Value.SetUint)
	case zero.CanFloat():
		return converted(strconv.ParseFloat, t.Bits(), reflect.Value.SetFloat)
	case zero.CanComplex():
		return converted(strconv.ParseComplex, t.Bits(), reflect.Value.SetComplex)
	}
	return nil
}

func pointerTo[T any](v reflect.Value) *T { return (*T)(unsafe.Pointer(v.UnsafeAddr())) }

func converted[T any](convert func(text string, bits int) (T, error), bits int, set func(reflect.Value, T)) leaf {
	return func(v reflect.Value, text string, _ int) error {
		x, err := convert(text, bits)
		if err == nil {
			set(v, x)
		} else if e, ok := errors.AsType[*strconv.NumError](err); ok {
			return fmt.Errorf("%w for %v", e.Err, v.Type()) // A FieldError has the text already.
		}
		return err
	}
}

// unmarshals reports whether a zero t can be asked to read a text. A struct cannot if its method
// may be that of a nil pointer in it, and is not if it has tags of ours.
func unmarshals(t reflect.Type) bool {
	if !reflect.PointerTo(t).Implements(unmarshalerType) {
		return false
	} else if t.Kind() != reflect.Struct {
		return true
	}
	for f := range t.Fields() {
		if _, tagged := f.Tag.Lookup(tagKey); tagged || f.Anonymous && (f.Type.Implements(unmarshalerType) && f.Type.Kind() != reflect.Map ||
			reflect.PointerTo(f.Type).Implements(unmarshalerType) && !unmarshals(f.Type)) {
			return false
		}
	}
	return true
}
