package proptest

import (
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/bitlex/bitlex/internal/parse/record"
	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// named gives most groups of e one of a few names, so that names meet.
func named(src sample.Source, e *syntax.Expr) *syntax.Expr {
	var subs []*syntax.Expr
	for _, sub := range e.Subs() {
		subs = append(subs, named(src, sub))
	}
	if e.Op() == syntax.OpGroup {
		return syntax.Group(sample.Pick(src, "a", "b", "c", ""), subs[0])
	} else if src(4) == 1 {
		return syntax.Group(sample.Pick(src, "a", "b", "c"), e.WithSubs(subs...))
	}
	return e.WithSubs(subs...)
}

// groupsNamed returns the groups of a name inside some others: the outermost, if there are any.
func groupsNamed(outer []*syntax.Expr, name string) (groups []*syntax.Expr, deep bool) {
	var walk func(es []*syntax.Expr)
	walk = func(es []*syntax.Expr) {
		for _, e := range es {
			if e.Name() == name {
				groups = append(groups, e)
			} else if e.Name() == "" || deep {
				walk(e.Subs())
			}
		}
	}
	if walk(outer); groups == nil {
		deep = true
		walk(outer)
	}
	return groups, deep
}

// most returns how many rounds of a name a match of e can have, up to 2.
func most(e *syntax.Expr, name string, deep bool) (n int) {
	if e.Name() == name {
		return 1
	}
	for _, sub := range e.Subs() {
		if m := most(sub, name, deep); e.Op() == syntax.OpAlt {
			n = max(n, m)
		} else if e.Name() == "" || deep {
			n += m
		}
	}
	if n > 0 && e.Op() == syntax.OpRepeat && e.Max() != 0 && e.Max() != 1 {
		n++
	}
	return min(n, 2)
}

// A reading is a type, and the plain way to fill it from a round.
type reading struct {
	typ  reflect.Type
	fill func(v reflect.Value, c values.Capture)
	bad  bool // Several rounds would go into one value, or there is no field to fill.
}

func drawReading(src sample.Source, bodies []*syntax.Expr, text string, depth int) (r reading) {
	var fields []reflect.StructField
	var fills []func(reflect.Value, values.Capture)
	for _, name := range []string{"a", "b", "c"} {
		groups, deep := groupsNamed(bodies, name)
		if groups == nil || depth > 0 && (depth > 2 || src(3) == 0) {
			continue
		}
		var inside []*syntax.Expr
		for _, g := range groups {
			inside = append(inside, g.Subs()[0])
		}
		one, many := drawReading(src, inside, text, depth+1), most(syntax.Alt(bodies...), name, deep) > 1
		field := reflect.StructField{Name: strings.ToUpper(name), Type: one.typ}
		if src(2) == 1 {
			field.Name, field.Tag = "Field"+name, reflect.StructTag(`re:"`+name+`"`)
		}
		list, pointer := many != (src(20) == 1), src(2) == 1
		if r.bad = r.bad || one.bad || many && !list; list {
			field.Type = reflect.SliceOf(reflect.PointerTo(one.typ))
		} else if pointer {
			field.Type = reflect.PointerTo(one.typ)
		}
		var fill func(reflect.Value, values.Capture)
		fill = func(v reflect.Value, c values.Capture) {
			for _, round := range c.Children {
				if value := reflect.New(one.typ); round.Name == name {
					if one.fill(value.Elem(), round); list {
						v.Set(reflect.Append(v, value))
					} else if pointer {
						v.Set(value)
					} else {
						v.Set(value.Elem())
					}
				} else if round.Name == "" || deep {
					fill(v, round)
				}
			}
		}
		fields, fills = append(fields, field), append(fills, fill)
	}
	switch {
	case fields != nil || depth == 0:
		r.bad = r.bad || fields == nil
		r.typ, r.fill = reflect.StructOf(fields), func(v reflect.Value, c values.Capture) {
			for i, fill := range fills {
				fill(v.Field(i), c)
			}
		}
	case src(2) == 0:
		r.typ, r.fill = reflect.TypeFor[string](), func(v reflect.Value, c values.Capture) { v.SetString(text[c.Start:endOf(text, c)]) }
	default:
		r.typ, r.fill = reflect.TypeFor[values.Span](), func(v reflect.Value, c values.Capture) {
			v.Set(reflect.ValueOf(values.Span{Start: c.Start, End: endOf(text, c)}))
		}
	}
	return r
}

func TestUnmarshalIsAPlainReadingOfCaptures(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		src := source(t)
		d := drawn{greedy: src(2) == 1}
		d.r = named(src, sample.Pattern(src, features(src)&^sample.Boolean, 6))
		d.text = sample.Text(src, d.r, noise, 12)
		re := tuned(must(posix.New(d.r, posix.Options{Greedy: d.greedy, CacheBytes: sample.Pick(src, caches...)})), drawWay(src))
		r := drawReading(src, []*syntax.Expr{d.r}, d.text, 0)
		got := reflect.New(r.typ)
		check := func(all values.Capture, matched bool, err error) {
			_, bad := errors.AsType[*values.TypeError](err)
			dropGaps(got)
			want := reflect.New(r.typ)
			if r.fill(want.Elem(), all); bad != r.bad || !bad && (matched != (err == nil) || matched && !reflect.DeepEqual(want.Interface(), got.Interface())) {
				t.Fatalf("%v into %v: %v\nwant %+v\n got %+v", d, r.typ, err, want.Elem(), got.Elem())
			}
		}
		all, err := re.Captures(d.text)
		check(all, err == nil, re.Unmarshal(d.text, got.Interface()))
		for m := range re.All(posix.Input{Text: d.text}) {
			check(m.Captures(), true, m.Unmarshal(got.Interface()))
		}
	})
}

// dropGaps takes the nil elements out of every list in v.
func dropGaps(v reflect.Value) {
	switch v.Kind() {
	case reflect.Pointer:
		dropGaps(v.Elem())
	case reflect.Struct:
		for _, field := range v.Fields() {
			dropGaps(field)
		}
	case reflect.Slice:
		kept := reflect.Zero(v.Type())
		for _, element := range v.Seq2() {
			if !element.IsNil() {
				dropGaps(element)
				kept = reflect.Append(kept, element)
			}
		}
		v.Set(kept)
	}
}

// endOf returns where a record ends the text of a round.
func endOf(text string, c values.Capture) int {
	if c.Start < c.End && strings.HasPrefix(text[c.End-1:], "\r\n") {
		return c.End - 1
	}
	return c.End
}

// recordType returns a struct that Unmarshal and package json read alike, with all that a record has.
func recordType(f *record.Field) reflect.Type {
	var fields []reflect.StructField
	add := func(name string, t reflect.Type) {
		tag := reflect.StructTag(fmt.Sprintf(`re:%q json:"%[1]s,omitempty"`, name))
		fields = append(fields, reflect.StructField{Name: "F" + name, Type: t, Tag: tag})
	}
	if f.Name != "" {
		add("_text", reflect.TypeFor[string]())
	}
	for _, inner := range f.Fields() {
		t := reflect.TypeFor[*string]()
		if len(inner.Fields()) > 0 {
			t = reflect.PointerTo(recordType(inner))
		}
		if inner.Many {
			t = reflect.SliceOf(t)
		}
		add(inner.Name, t)
	}
	return reflect.StructOf(fields)
}

// drawRounds returns a repeat, each of whose rounds starts with a group named first.
func drawRounds(src sample.Source) drawn {
	body := named(src, sample.Pattern(src, features(src)&^sample.Boolean, 6))
	d := drawn{greedy: src(2) == 1}
	d.r = syntax.Repeat(syntax.Seq(syntax.Group("first", syntax.Literal("#")), body), 1, syntax.Unbounded)
	for range 1 + src(3) {
		d.text += "#" + sample.Text(src, body, noise, 8)
	}
	return d
}

// withTexts gives the type text to the groups of a name.
func withTexts(e *syntax.Expr, name string) *syntax.Expr {
	var subs []*syntax.Expr
	for _, sub := range e.Subs() {
		subs = append(subs, withTexts(sub, name))
	}
	if e.Name() == name {
		return syntax.TypedGroup(name, "text", subs[0])
	}
	return e.WithSubs(subs...)
}

// Package gen holds generated structs equal to the columns that both of these are made from.
func TestUnmarshalAgreesWithJSON(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		src := source(t)
		d := drawRounds(src)
		if src(2) == 0 {
			d.r = d.r.Subs()[0] // With no repeat around them, more groups come in order.
		}
		d.r = withTexts(d.r, sample.Pick(src, "c", "no group"))
		re := must(posix.New(d.r, posix.Options{Greedy: d.greedy}))
		typ := recordType(record.Whole(d.r))
		for m := range re.All(posix.Input{Text: strings.ToValidUTF8(d.text, "?")}) {
			written := must(m.AppendRecord(nil))
			filled, decoded := reflect.New(typ).Interface(), reflect.New(typ).Interface()
			if err := errors.Join(m.Unmarshal(filled), json.Unmarshal(written, decoded)); err != nil {
				t.Fatalf("%v: %v", d, err)
			}
			if got, want := must(json.Marshal(filled)), must(json.Marshal(decoded)); string(got) != string(want) {
				t.Fatalf("%v\n  Unmarshal %s\n JSON %s", d, got, want)
			}
		}
	})
}

func TestElementsAtOneIndexComeFromOneRound(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := drawRounds(source(t))
		re := must(posix.New(d.r, posix.Options{Greedy: d.greedy}))
		fields := []reflect.StructField{{Name: "First", Type: reflect.TypeFor[[]*values.Span]()}}
		for _, name := range []string{"A", "B", "C"} {
			fields = append(fields, reflect.StructField{Name: name, Type: fields[0].Type})
		}
		for m := range re.All(posix.Input{Text: d.text}) {
			v := reflect.New(reflect.StructOf(fields))
			if err := m.Unmarshal(v.Interface()); err != nil {
				t.Fatalf("%v: %v", d, err)
			}
			firsts := v.Elem().Field(0).Interface().([]*values.Span)
			for field, value := range v.Elem().Fields() {
				list := value.Interface().([]*values.Span)
				if slices.Contains(d.r.GroupNames(), strings.ToLower(field.Name)) && len(list) != len(firsts) {
					t.Fatalf("%v: %s has %d elements, and First %d", d, field.Name, len(list), len(firsts))
				}
				for i, span := range list {
					for j, first := range firsts {
						if span != nil && first != nil && (j <= i && span.Start < first.Start || j > i && span.End > first.Start) {
							t.Fatalf("%v: %s[%d] at %v is out of step with First[%d] at %v", d, field.Name, i, *span, j, *first)
						}
					}
				}
			}
		}
	})
}
