package main

import (
	"errors"
	"fmt"

	"github.com/bitlex/bitlex/internal/draw"
	"github.com/bitlex/bitlex/internal/engine/record"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

var errNoNames = errors.New("--records needs a named group, such as (?P<name>...)")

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
func (w *jsonWriter) record(s draw.Shape, x excerpt, c values.Capture) {
	w.separate()
	w.buf = s.AppendRecord(w.buf, c, x.of)
}
