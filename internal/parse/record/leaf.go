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

// A leaf sets the value at an address from the text of a round, which starts at an offset.
// Each leaf is made for one type, and the planner gives it only addresses of that type.
type leaf func(at unsafe.Pointer, text string, offset int) error

var (
	timeType        = reflect.TypeFor[time.Time]()
	spanType        = reflect.TypeFor[values.Span]()
	stringType      = reflect.TypeFor[string]()
	unmarshalerType = reflect.TypeFor[encoding.TextUnmarshaler]()
)

// setTrue is the leaf of a bool that says whether its group took part.
func setTrue(at unsafe.Pointer, _ string, _ int) error {
	*(*bool)(at) = true
	return nil
}

// leafOf returns the leaf of t, or nil.
func leafOf(t reflect.Type) leaf {
	switch {
	case t == spanType:
		return func(at unsafe.Pointer, text string, offset int) error {
			*(*values.Span)(at) = values.Span{Start: offset, End: offset + len(text)}
			return nil
		}
	case t == reflect.TypeFor[time.Duration]():
		return converted(t, time.ParseDuration)
	case unmarshals(t):
		return func(at unsafe.Pointer, text string, _ int) error {
			return reflect.NewAt(t, at).Interface().(encoding.TextUnmarshaler).UnmarshalText([]byte(text))
		}
	case t.Kind() == reflect.Slice && t.Elem() == reflect.TypeFor[byte]():
		return converted(t, func(text string) ([]byte, error) { return append([]byte{}, text...), nil })
	}
	return basicLeafOf(t)
}

func basicLeafOf(t reflect.Type) leaf {
	switch t.Kind() {
	case reflect.String:
		return converted(t, func(text string) (string, error) { return text, nil })
	case reflect.Bool:
		return converted(t, strconv.ParseBool)
	case reflect.Int:
		return converted(t, strconv.Atoi)
	case reflect.Int8:
		return signed[int8](t)
	case reflect.Int16:
		return signed[int16](t)
	case reflect.Int32:
		return signed[int32](t)
	case reflect.Int64:
		return signed[int64](t)
	case reflect.Uint:
		return unsigned[uint](t)
	case reflect.Uint8:
		return unsigned[uint8](t)
	case reflect.Uint16:
		return unsigned[uint16](t)
	case reflect.Uint32:
		return unsigned[uint32](t)
	case reflect.Uint64:
		return unsigned[uint64](t)
	case reflect.Uintptr:
		return unsigned[uintptr](t)
	case reflect.Float32:
		return floating[float32](t)
	case reflect.Float64:
		return floating[float64](t)
	case reflect.Complex64:
		return complexNumber[complex64](t)
	case reflect.Complex128:
		return complexNumber[complex128](t)
	}
	return nil
}

func signed[T int8 | int16 | int32 | int64](t reflect.Type) leaf {
	bits := t.Bits()
	return converted(t, func(text string) (T, error) {
		n, err := strconv.ParseInt(text, 10, bits)
		return T(n), err
	})
}

func unsigned[T uint | uint8 | uint16 | uint32 | uint64 | uintptr](t reflect.Type) leaf {
	bits := t.Bits()
	return converted(t, func(text string) (T, error) {
		n, err := strconv.ParseUint(text, 10, bits)
		return T(n), err
	})
}

func floating[T float32 | float64](t reflect.Type) leaf {
	bits := t.Bits()
	return converted(t, func(text string) (T, error) {
		x, err := strconv.ParseFloat(text, bits)
		return T(x), err
	})
}

func complexNumber[T complex64 | complex128](t reflect.Type) leaf {
	bits := t.Bits()
	return converted(t, func(text string) (T, error) {
		z, err := strconv.ParseComplex(text, bits)
		return T(z), err
	})
}

// converted returns the leaf of a type t whose underlying type is that of T.
func converted[T any](t reflect.Type, convert func(text string) (T, error)) leaf {
	return func(at unsafe.Pointer, text string, _ int) error {
		x, err := convert(text)
		if err == nil {
			*(*T)(at) = x
			return nil
		}
		if e, ok := errors.AsType[*strconv.NumError](err); ok {
			return fmt.Errorf("%w for %v", e.Err, t) // A FieldError has the text already.
		}
		return err
	}
}

// unmarshals reports whether a zero t is to be asked to read a text. A struct is not if it has
// tags of ours, nor if its method may be that of something nil that it embeds.
func unmarshals(t reflect.Type) bool {
	if !reflect.PointerTo(t).Implements(unmarshalerType) {
		return false
	}
	if t.Kind() != reflect.Struct {
		return true
	}
	for f := range t.Fields() {
		_, tagged := f.Tag.Lookup(tagKey)
		if tagged || f.Anonymous && lendsNilMethod(f.Type) {
			return false
		}
	}
	return true
}

// lendsNilMethod reports whether an embedded type has an UnmarshalText that its zero value
// cannot be trusted to run.
func lendsNilMethod(t reflect.Type) bool {
	if t.Implements(unmarshalerType) && t.Kind() != reflect.Map {
		return true
	}
	return reflect.PointerTo(t).Implements(unmarshalerType) && !unmarshals(t)
}
