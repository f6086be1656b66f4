package record

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"sync"
	"unsafe"

	"github.com/bitlex/bitlex/internal/base/convert"
	"github.com/bitlex/bitlex/values"
)

// A choice has the plan for each group of a field, as groups of one name can differ in type.
type choice struct {
	groups []int // These are in order.
	plans  []*plan
}

func (c *choice) of(group int) *plan {
	i, _ := slices.BinarySearch(c.groups, group)
	return c.plans[i]
}

// value plans one round of f.
func (p *planner) value(t reflect.Type, f *Field, options tagOptions) *plan {
	if options.present || !slices.ContainsFunc(f.groups, func(g node) bool { return converts(g, t) }) {
		return p.untyped(t, f, options)
	}
	c := &choice{groups: f.Numbers()}
	for _, g := range f.groups {
		if converts(g, t) {
			c.plans = append(c.plans, p.typed(t, f.only(g), options))
		} else {
			c.plans = append(c.plans, p.untyped(t, f.only(g), options))
		}
	}
	if len(c.plans) == 1 {
		return c.plans[0]
	}
	return &plan{choice: c}
}

// converts reports whether the type of g has a say in how a t is filled.
func converts(g node, t reflect.Type) bool {
	t, _ = pointee(t)
	kind := kindOf(g.Expr)
	switch {
	case kind == convert.Map:
		return t.Kind() == reflect.Map && !unmarshals(t)
	case leafOf(t) == nil || t == spanType:
		return false
	case kind.Nullable():
		holdsText := t.Kind() == reflect.String || t.Kind() == reflect.Slice
		return !holdsText || unmarshals(t)
	}
	return kind == convert.Unescape
}

// typed plans one round of f, which is one group that [converts].
func (p *planner) typed(t reflect.Type, f *Field, options tagOptions) *plan {
	typ, _ := convert.ParseType(f.groups[0].Type())
	inner, pointees := pointee(t)
	if typ.Kind == convert.Map {
		return &plan{pointees: pointees, pairMap: p.pairMap(inner, f, options)}
	}
	typed := p.untyped(t, f, options)
	typed.nullable = typ.Kind.Nullable()
	typed.converts = true
	switch {
	case typ.Kind == convert.Unescape:
		typed.leaf = after(convert.AppendUnescaped, typed.leaf)
	case typ.Kind == convert.Time:
		typed.leaf = p.timeLeaf(inner, typ, options, typed.leaf)
	case options.forTime():
		// A layout reads the digits as they stand, with their leading zeros.
	case typ.Kind == convert.Int:
		typed.leaf = after(convert.AppendInt, typed.leaf)
	case typ.Kind == convert.Float:
		typed.leaf = after(convert.AppendFloat, typed.leaf)
	}
	return typed
}

// timeLeaf returns the leaf of t for a group that is a time. Plain is that for a group of no type.
func (p *planner) timeLeaf(t reflect.Type, typ convert.Type, options tagOptions, plain leaf) leaf {
	if !unmarshals(t) {
		return plain
	}
	typ.Layout = cmp.Or(options.layout, typ.Layout)
	reader, err := typ.TimeReader(options.defaults)
	if err != nil {
		p.fail("the group is a time, but " + err.Error())
		return nil
	}
	if t == timeType {
		return converted(t, reader.Read)
	}
	return after(reader.Append, plain)
}

// A conversion appends what a type makes of a text.
type conversion func(b []byte, text string) ([]byte, error)

// after returns a leaf that converts a text, and hands the result to another.
func after(first conversion, then leaf) leaf {
	return func(at unsafe.Pointer, text string, offset int) error {
		text, err := first.apply(text)
		if err != nil {
			return err
		}
		return then(at, text, offset)
	}
}

var conversionBuffers = sync.Pool{New: func() any { return new([]byte) }}

// apply returns the converted text. It allocates only if that differs from the one given.
func (c conversion) apply(text string) (_ string, err error) {
	buffer := conversionBuffers.Get().(*[]byte)
	*buffer, err = c((*buffer)[:0], text)
	if string(*buffer) != text {
		text = string(*buffer)
	}
	if cap(*buffer) <= maxKeptScratch {
		conversionBuffers.Put(buffer)
	}
	return text, err
}

// A pairMap says how to fill a Go map from a group of the type map.
type pairMap struct {
	typ        reflect.Type
	pairs      *pairs
	lists      bool // The map's elements are slices, which take all the values of a key.
	key, value *plan
}

func (p *planner) pairMap(t reflect.Type, f *Field, options tagOptions) *pairMap {
	pairs, err := pairsOf(f)
	if err != nil {
		p.fail(err.Error())
		return nil
	}
	if t.Key().Kind() != reflect.String {
		p.fail(fmt.Sprint("a map's keys must be strings, and not ", t.Key()))
	}
	p.lists = true
	m := &pairMap{typ: t, pairs: pairs, lists: takesEachRound(t.Elem(), pairs.value)}
	element := t.Elem()
	if m.lists {
		element = element.Elem()
	}
	m.key = p.value(t.Key(), pairs.key, tagOptions{})
	m.value = p.value(element, pairs.value, options)
	return m
}

var errRepeatedKey = errors.New("the key is repeated, so the map's elements must be slices")

// pairMap makes the map at an address from the pairs inside round n.
func (c *filling) pairMap(m *pairMap, at unsafe.Pointer, n int) *values.FieldError {
	target := reflect.NewAt(m.typ, at).Elem()
	target.Set(reflect.MakeMap(m.typ))
	key := reflect.New(m.typ.Key()).Elem()
	element := reflect.New(m.typ.Elem()).Elem()
	for keyRound, valueRound := range c.pairs(m.pairs, n) {
		if err := c.value(m.key, key.Addr().UnsafePointer(), keyRound); err != nil {
			return err
		}
		element.SetZero()
		if earlier := target.MapIndex(key); earlier.IsValid() {
			if !m.lists {
				return c.fault(keyRound, errRepeatedKey)
			}
			element.Set(earlier)
		}
		slot := element
		if m.lists {
			element.Set(reflect.Append(element, reflect.Zero(m.typ.Elem().Elem())))
			slot = element.Index(element.Len() - 1)
		}
		if valueRound != Gap {
			if err := c.value(m.value, slot.Addr().UnsafePointer(), valueRound); err != nil {
				err.Field = keyPath(strconv.Quote(key.String())) + err.Field
				return err
			}
		}
		target.SetMapIndex(key, element)
	}
	return nil
}
