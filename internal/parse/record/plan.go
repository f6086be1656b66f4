package record

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/bitlex/bitlex/internal/base/convert"
	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/values"
)

// A plan says how to fill a value from one round of a group. It has just one of its last five fields.
type plan struct {
	pointees []reflect.Type // These are the pointers to follow first, by the type that each points to.
	converts bool           // The group has a type, which the leaf applies.
	nullable bool           // A text that is null leaves the value zero.

	leaf    leaf
	record  *record
	textMap *textMap
	pairMap *pairMap
	choice  *choice
}

// storesText reports whether p, which fills a string, does so with the text as it stands.
func (p *plan) storesText() bool { return p != nil && p.leaf != nil && !p.converts }

// A record says where in a struct the rounds of each group go.
type record struct {
	firstGroup int          // This is the first group inside the one that fills the struct.
	singles    [][]*binding // These take one round. They are by group, from firstGroup on.
	own        []*binding   // These take the text of the struct's own group.
	lists      []*binding   // These take columns of the view.
	view       *View
}

// A binding is a field of a struct, and what fills it.
type binding struct {
	name     string
	field    *Field
	path     fieldPath
	isString bool  // The field is a plain string behind no pointer, and is simply stored.
	list     *list // It is nil unless the field is a slice that takes every round.
	plan     *plan // This fills the field, or each element of the list.
}

// A fieldPath leads from the address of a struct to that of a field. The zero fieldPath
// leads to the value itself.
type fieldPath struct {
	through []embeddedPointer
	offset  uintptr // This counts from the last of those, or from the start.
}

// An embeddedPointer is a pointer to an embedded struct, on the way to one of its fields.
type embeddedPointer struct {
	offset   uintptr
	pointees []reflect.Type
}

// into returns the path that goes on to a field, and then through any pointers.
func (p fieldPath) into(field reflect.StructField, pointees []reflect.Type) fieldPath {
	p.offset += field.Offset
	if len(pointees) == 0 {
		return p
	}
	return fieldPath{through: append(slices.Clip(p.through), embeddedPointer{p.offset, pointees})}
}

// A list is a slice that takes the rounds of some groups.
type list struct {
	pointees    []reflect.Type // These are the pointers before the slice.
	typ         reflect.Type
	elementSize uintptr
	ofStrings   bool // The elements are plain strings, which need no reflection.
	column      int  // This is the index of its field in the view of its record.
}

// A planner fits one type to one pattern.
type planner struct {
	root    reflect.Type
	path    []string       // These are the names of the fields that are being planned.
	structs []reflect.Type // These are the structs that are being planned.
	known   map[planKey]*record
	lists   bool // Some group that is bound can have several rounds.
	err     *values.TypeError
}

type planKey struct {
	typ    reflect.Type
	groups string
}

func (p *planner) fail(reason string) {
	if p.err == nil {
		p.err = &values.TypeError{Type: p.root, Field: strings.Join(p.path, "."), Reason: reason}
	}
}

// maxPointers stops the search for what a pointer leads to, as a type may point to itself.
const maxPointers = 8

// pointee returns the type that t leads to through pointers, and the types on the way.
func pointee(t reflect.Type) (_ reflect.Type, pointees []reflect.Type) {
	for t.Kind() == reflect.Pointer && len(pointees) < maxPointers {
		t = t.Elem()
		pointees = append(pointees, t)
	}
	return t, pointees
}

// whole plans the value that was given to Unmarshal.
func (p *planner) whole(t reflect.Type, f *Field) *plan {
	inner, pointees := pointee(t)
	fields := f.Fields()
	isLeaf := leafOf(inner) != nil
	takesPairs := inner.Kind() == reflect.Map && len(fields) == 1 && kindOf(fields[0].groups[0].Expr) == convert.Map
	if !isLeaf && (inner.Kind() == reflect.Slice || takesPairs) {
		if len(fields) != 1 {
			p.fail(fmt.Sprint("a slice takes the rounds of the one outermost name, and the pattern has ", len(fields)))
			return nil
		}
		r := new(record)
		b := new(binding)
		p.bind(b, t, fields[0], tagOptions{})
		r.arrange(f, fields, []*binding{b})
		return &plan{record: r}
	}
	if inner.Kind() != reflect.Struct {
		return p.value(t, f, tagOptions{})
	}
	// The struct's own UnmarshalText may be the caller, and to call that again would never end.
	mayBeCaller := unmarshals(inner) && len(fields) > 0 && hasExportedField(inner)
	if isLeaf && !mayBeCaller {
		return p.value(t, f, tagOptions{})
	}
	return &plan{pointees: pointees, record: p.record(inner, f)}
}

func hasExportedField(t reflect.Type) bool {
	return slices.ContainsFunc(reflect.VisibleFields(t), reflect.StructField.IsExported)
}

// untyped plans one round of f, whatever the types of its groups.
func (p *planner) untyped(t reflect.Type, f *Field, options tagOptions) *plan {
	t, pointees := pointee(t)
	if options.forTime() && t != timeType {
		p.fail("only a time.Time takes a layout, a location or a year")
	}
	if options.present && t.Kind() != reflect.Bool {
		p.fail("only a bool takes the option present")
	}
	switch {
	case options.forTime():
		return &plan{pointees: pointees, leaf: converted(t, convert.NewTimeReader(options.layout, options.defaults).Read)}
	case options.present:
		return &plan{pointees: pointees, leaf: setTrue}
	}
	if leaf := leafOf(t); leaf != nil {
		return &plan{pointees: pointees, leaf: leaf}
	}
	if isTextMap(t) {
		return &plan{pointees: pointees, textMap: p.textMap(t, f)}
	}
	if t.Kind() != reflect.Struct {
		p.fail(fmt.Sprint("no text converts to ", t))
		return nil
	}
	return &plan{pointees: pointees, record: p.record(t, f)}
}

// record plans the struct t, once for each set of groups.
func (p *planner) record(t reflect.Type, f *Field) *record {
	key := planKey{typ: t}
	for _, g := range f.groups {
		key.groups += " " + strconv.Itoa(g.number)
	}
	if p.known[key] != nil {
		return p.known[key]
	}
	s := &scope{record: new(record), group: f, near: f.Fields(), all: f.inner(outermostByName), recursive: slices.Contains(p.structs, t)}
	p.known[key] = s.record
	p.structs = append(p.structs, t)
	p.fields(s, t, embedding{types: []reflect.Type{t}, settable: true})
	p.structs = p.structs[:len(p.structs)-1]
	if len(s.bound)+len(s.record.own) == 0 && !s.recursive {
		p.refuseUnfilled(t, s)
	}
	s.record.arrange(f, s.near, s.bound)
	return s.record
}

// refuseUnfilled fails for the struct t, none of whose fields takes a group. Only a struct with
// nothing to fill may stand for a named group, whose rounds it then counts.
func (p *planner) refuseUnfilled(t reflect.Type, s *scope) {
	switch {
	case len(s.near) == 0 && s.group.Name == "":
		p.fail("the pattern has no named groups to fill a struct")
	case len(s.near) == 0:
		p.fail("group " + s.group.Name + " has no named groups inside to fill a struct")
	case s.group.Name == "" || t.NumField() > 0:
		p.fail("no exported field has the name of a group, such as " + quote.Short(s.near[0].Name))
	}
}

// arrange enters the bindings of a struct that f fills. Near has the [Field.Fields] of f.
func (r *record) arrange(f *Field, near []*Field, bound []*binding) {
	first, end := f.groupsInside()
	r.firstGroup = first
	fields := slices.Clip(near)
	for _, b := range bound {
		if b.list != nil {
			r.lists = append(r.lists, b)
			b.list.column = slices.Index(fields, b.field)
			if b.list.column < 0 {
				b.list.column = len(fields)
				fields = append(fields, b.field)
			}
			continue
		}
		if r.singles == nil {
			r.singles = make([][]*binding, end-first)
		}
		for _, g := range b.field.groups {
			r.singles[g.number-first] = append(r.singles[g.number-first], b)
		}
	}
	if r.lists != nil {
		r.view = f.view(fields, len(fields) > len(near))
	}
}

// A scope is the record of a struct, and the groups that its fields may take.
type scope struct {
	record *record
	group  *Field     // This fills the struct.
	bound  []*binding // These are the fields so far that take groups.
	near   []*Field   // These are the outermost named groups, which are preferred.
	all    []*Field   // These are the outermost groups of each name.
	// recursive says that the struct lies inside another of its type. The pattern must then
	// run out of groups for it somewhere, and that is no fault.
	recursive bool
}

// dropSeparators takes out of a name what stands between its words.
var dropSeparators = strings.NewReplacer(".", "", "-", "", "_", "")

func (s *scope) find(name string, anyCase bool) *Field {
	for _, fields := range [][]*Field{s.near, s.all} {
		i := slices.IndexFunc(fields, func(f *Field) bool { return f.Name == name })
		if i < 0 && anyCase {
			i = slices.IndexFunc(fields, func(f *Field) bool { return strings.EqualFold(f.Name, name) })
		}
		if i < 0 && anyCase {
			i = slices.IndexFunc(fields, func(f *Field) bool {
				return strings.EqualFold(dropSeparators.Replace(f.Name), dropSeparators.Replace(name))
			})
		}
		if i >= 0 {
			return fields[i]
		}
	}
	return nil
}

// An embedding is where a struct lies inside that of a scope.
type embedding struct {
	path     fieldPath
	types    []reflect.Type // These are the structs on the way, this one included.
	settable bool           // No pointer on the way is unexported.
}

// fields binds those of the struct t.
func (p *planner) fields(s *scope, t reflect.Type, at embedding) {
	for field := range t.Fields() {
		if p.err != nil {
			return
		}
		p.path = append(p.path, field.Name)
		p.field(s, field, at)
		p.path = p.path[:len(p.path)-1]
	}
}

func (p *planner) field(s *scope, field reflect.StructField, at embedding) {
	tag, tagged := field.Tag.Lookup(tagKey)
	if tag == "-" {
		return
	}
	tagName, options, err := parseTag(tag)
	if err != nil {
		p.fail(err.Error())
		return
	}
	name := cmp.Or(tagName, field.Name)
	f := s.find(name, tagName == "")
	if !tagged && (f == nil || !field.IsExported()) {
		p.embedded(s, field, at)
		return
	}
	takesOwnText := f == nil && namesOwnText(tagName)
	b := &binding{name: field.Name, path: at.path.into(field, nil)}
	switch {
	case f == nil && !takesOwnText:
		if !s.recursive {
			p.fail("no group here is named " + quote.Short(name))
		}
	case !field.IsExported() || !at.settable:
		p.fail("it is not exported, or lies behind a pointer that is not")
	case takesOwnText:
		p.bindOwnText(s, b, field.Type, options)
	default:
		p.bind(b, field.Type, f, options)
		s.bound = append(s.bound, b)
	}
}

// namesOwnText reports whether a name is TextName, perhaps after more underscores.
func namesOwnText(name string) bool {
	before, found := strings.CutSuffix(name, TextName)
	return found && strings.Trim(before, "_") == ""
}

// bindOwnText completes b, a field of type t that takes the text of its struct's own group.
func (p *planner) bindOwnText(s *scope, b *binding, t reflect.Type, options tagOptions) {
	if inner, _ := pointee(t); leafOf(inner) == nil {
		p.fail(fmt.Sprint("no text converts to ", inner))
		return
	}
	b.plan = p.value(t, s.group, options)
	s.record.own = append(s.record.own, b)
}

// embedded binds the fields inside a field, if that is an embedded struct.
func (p *planner) embedded(s *scope, field reflect.StructField, at embedding) {
	inner, pointees := pointee(field.Type)
	if !field.Anonymous || inner.Kind() != reflect.Struct || slices.Contains(at.types, inner) {
		return
	}
	p.fields(s, inner, embedding{
		path:     at.path.into(field, pointees),
		types:    append(at.types, inner),
		settable: at.settable && (len(pointees) == 0 || field.IsExported()),
	})
}

// bind completes b, a field of type t that takes f.
func (p *planner) bind(b *binding, t reflect.Type, f *Field, options tagOptions) {
	if slice, pointees := pointee(t); takesEachRound(slice, f) && !options.present {
		t = slice.Elem()
		b.list = &list{
			pointees:    pointees,
			typ:         slice,
			elementSize: t.Size(),
		}
	}
	b.plan = p.value(t, f, options)
	plainString := t == stringType && b.plan.storesText()
	if b.list != nil {
		b.list.ofStrings = plainString
	} else {
		b.isString = plainString && len(b.path.through) == 0
	}
	if f.Many && b.list == nil && !options.present {
		p.fail(fmt.Sprintf("group %s can have several rounds, or several groups have that name, so it needs a []%v", f.Name, t))
	}
	p.lists = p.lists || f.needsAllRounds()
	b.field = f
}

// takesEachRound reports whether t is a slice with an element for each round of f. A []byte is
// one text instead, unless f is several numbers.
func takesEachRound(t reflect.Type, f *Field) bool {
	if t.Kind() != reflect.Slice {
		return false
	}
	return leafOf(t) == nil || f.Many && f.numeric() && !unmarshals(t)
}
