package record

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/bitlex/bitlex/internal/quote"
	"github.com/bitlex/bitlex/values"
)

const tagKey = "re"

// A plan says how to fill a value from one round of a group, and the rounds inside it.
type plan struct {
	pointers int // to follow first
	leaf     leaf
	// For a struct, where the rounds of each group go, from the first inside.
	first    int
	fields   int
	bindings [][]*binding
}

// A binding is a field of a struct, and what fills it.
type binding struct {
	name     string
	index    []int // as for reflect.Value.FieldByIndex; empty if the value itself is the list
	list     bool
	pointers int    // before the list
	strings  bool   // it is a []string, which needs no reflection
	takes    []bool // for a list, by group from the first inside
	*plan           // of the field, or of each element
}

// A planner fits one type to one pattern.
type planner struct {
	root    reflect.Type
	path    []string
	structs []reflect.Type // those under way
	known   map[planKey]*plan
	lists   bool // some group that is bound can have several rounds
	err     *values.TypeError
}

type planKey struct {
	typ    reflect.Type
	groups string
}

func (p *planner) fail(format string, args ...any) {
	if p.err == nil {
		p.err = &values.TypeError{Type: p.root, Field: strings.Join(p.path, "."), Reason: fmt.Sprintf(format, args...)}
	}
}

// pointee follows pointers. It gives up on a type that points to itself.
func pointee(t reflect.Type) (_ reflect.Type, pointers int) {
	for ; t.Kind() == reflect.Pointer && pointers < 8; pointers++ {
		t = t.Elem()
	}
	return t, pointers
}

// whole plans the value that was given. If that is a struct, its own UnmarshalText may be the caller.
func (p *planner) whole(t reflect.Type, f *Field) *plan {
	inner, pointers := pointee(t)
	switch fields, isLeaf := f.Fields(), leafOf(inner, "") != nil; {
	case inner.Kind() == reflect.Slice && !isLeaf:
		if len(fields) != 1 {
			p.fail("a slice takes the rounds of the one outermost name, and the pattern has %d", len(fields))
			return nil
		}
		list := newRecord(f)
		p.bind(list, &binding{}, t, fields[0], "")
		return list
	case inner.Kind() == reflect.Struct && (!isLeaf || unmarshals(inner) && len(fields) > 0 && slices.ContainsFunc(reflect.VisibleFields(inner), reflect.StructField.IsExported)):
		record := *p.record(inner, f)
		record.pointers = pointers
		return &record
	}
	return p.value(t, f, "")
}

// value plans one round of f.
func (p *planner) value(t reflect.Type, f *Field, layout string) *plan {
	t, pointers := pointee(t)
	if layout != "" && t != timeType {
		p.fail("only a time.Time takes a layout")
	}
	if leaf := leafOf(t, layout); leaf != nil {
		return &plan{pointers: pointers, leaf: leaf}
	}
	if t.Kind() != reflect.Struct {
		p.fail("no text converts to %v", t)
		return nil
	}
	if len(f.Fields()) == 0 && !slices.Contains(p.structs, t) {
		p.fail("group %s has no named groups inside to fill a struct", f.Name)
	}
	record := *p.record(t, f)
	record.pointers = pointers
	return &record
}

func newRecord(f *Field) *plan {
	first, last := f.groups[0].number+1, 0
	for _, g := range f.groups {
		last = max(last, g.number+g.NumGroups())
	}
	return &plan{first: first, bindings: make([][]*binding, last-first)}
}

func (p *planner) record(t reflect.Type, f *Field) *plan {
	key := planKey{typ: t}
	for _, g := range f.groups {
		key.groups += " " + strconv.Itoa(g.number)
	}
	if p.known[key] == nil {
		s := scope{newRecord(f), f.Fields(), f.inner(true), slices.Contains(p.structs, t)}
		p.known[key], p.structs = s.plan, append(p.structs, t)
		p.fields(s, t, nil, []reflect.Type{t}, true)
		p.structs = p.structs[:len(p.structs)-1]
	}
	return p.known[key]
}

// A scope is a struct's plan, and the groups that its fields may take.
type scope struct {
	*plan
	near, all []*Field
	recursive bool // so the pattern must run out of its groups somewhere
}

func (s scope) find(name string, anyCase bool) *Field {
	for _, fields := range [][]*Field{s.near, s.all} {
		i := slices.IndexFunc(fields, func(f *Field) bool { return f.Name == name })
		if i < 0 && anyCase {
			i = slices.IndexFunc(fields, func(f *Field) bool { return strings.EqualFold(f.Name, name) })
		}
		if i >= 0 {
			return fields[i]
		}
	}
	return nil
}

// fields binds those of t, which lies at an index of the scope's struct, inside the embedded types.
func (p *planner) fields(s scope, t reflect.Type, index []int, embedded []reflect.Type, settable bool) {
	for field := range t.Fields() {
		tag, tagged := field.Tag.Lookup(tagKey)
		name, option, _ := strings.Cut(tag, ",")
		layout, isLayout := strings.CutPrefix(option, "layout=")
		f, at := s.find(cmp.Or(name, field.Name), name == ""), append(slices.Clip(index), field.Index[0])
		inner, pointers := pointee(field.Type)
		switch p.path = append(p.path, field.Name); {
		case tag == "-" || p.err != nil:
		case option != "" && !isLayout:
			p.fail("the tag has the unknown option %s; there is only layout=", quote.Short(option))
		case !tagged && field.Anonymous && inner.Kind() == reflect.Struct && (f == nil || !field.IsExported()):
			if !slices.Contains(embedded, inner) {
				p.fields(s, inner, at, append(embedded, inner), settable && (pointers == 0 || field.IsExported()))
			}
		case !tagged && (f == nil || !field.IsExported()), f == nil && s.recursive:
		case f == nil:
			p.fail("no group here is named %s", quote.Short(cmp.Or(name, field.Name)))
		case !field.IsExported() || !settable:
			p.fail("it is not exported, or lies behind a pointer that is not")
		default:
			p.bind(s.plan, &binding{name: field.Name, index: at}, field.Type, f, layout)
		}
		p.path = p.path[:len(p.path)-1]
	}
}

func (p *planner) bind(record *plan, b *binding, t reflect.Type, f *Field, layout string) {
	if list, pointers := pointee(t); list.Kind() == reflect.Slice && (leafOf(list, "") == nil || f.Many && f.numeric() && !unmarshals(list)) {
		t, b.list, b.pointers, b.strings, b.takes = list.Elem(), true, pointers, list == stringsType, make([]bool, len(record.bindings))
	}
	if b.plan, p.lists = p.value(t, f, layout), p.lists || f.Many; f.Many && !b.list {
		p.fail("group %s can have several rounds, or several groups have that name, so it needs a []%v", f.Name, t)
	}
	record.fields++
	for _, g := range f.groups {
		n := g.number - record.first
		if record.bindings[n] = append(record.bindings[n], b); b.list {
			b.takes[n] = true
		}
	}
}
