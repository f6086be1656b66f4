package main

import (
	"errors"
	"fmt"

	"github.com/bitlex/bitlex/cmd/bitlex/internal/draw"
	"github.com/bitlex/bitlex/internal/engine/record"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

var errNoNames = errors.New("--records needs a named group, such as (?P<name>...)")

// A shape is the members of a record, which are the named groups of a pattern.
type shape []member

type member struct {
	name  string
	many  bool  // many is set if the group can match several times, and so is a list.
	inner shape // inner is nil if the group has no named group in it, and so is a text.
}

func shapeOf(e *syntax.Expr) shape { return shapeInside(record.Whole(e)) }

func shapeInside(f *record.Field) shape {
	var s shape
	for _, inner := range f.Fields() {
		s = append(s, member{name: inner.Name, many: inner.Many, inner: shapeInside(inner)})
	}
	return s
}

func (s shape) hasMembers() bool { return len(s) > 0 }

// warnOfUnevenLists warns if the records of e may have lists that cannot be paired up. The warning
// starts with a prefix.
func (a *app) warnOfUnevenLists(prefix string, e *syntax.Expr) {
	first, second, found := record.UnevenLists(e)
	if !found {
		return
	}
	a.say(exitOK, fmt.Sprintf("%sthe lists %s and %s can differ in length, and then do not pair up; "+
		"name the outer group that repeats, as in (?P<item>...)+, to get a record for each round", prefix, first, second))
}

// record writes the named groups inside c as an object of the given shape.
func (w *jsonWriter) record(s shape, x excerpt, c values.Capture) {
	rounds := draw.Named(c)
	w.beginObject()
	for _, m := range s {
		w.escapedKey(m.name)
		if m.many {
			w.beginArray()
			w.rounds(m, x, rounds)
			w.endArray()
			continue
		}
		found := w.rounds(m, x, rounds)
		if !found {
			w.null()
		}
	}
	w.endObject()
}

// rounds writes a value for each of the rounds that is m's, and reports whether there is one.
func (w *jsonWriter) rounds(m member, x excerpt, rounds []values.Capture) (found bool) {
	for _, round := range rounds {
		if round.Name != m.name {
			continue
		}
		found = true
		if m.inner.hasMembers() {
			w.record(m.inner, x, round)
		} else {
			w.string(x.of(round))
		}
	}
	return found
}
