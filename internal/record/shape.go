// Package record reads a pattern as a type, after Grathwohl and others: a named group is a
// field, one under a repeat a list, and one with named groups inside a record. It fills Go
// values by that.
package record

import (
	"slices"

	"github.com/bitlex/bitlex/syntax"
)

// A Field is the groups of one name in a record.
type Field struct {
	Name   string
	Many   bool // it can have several rounds in one record
	groups []node
}

// A node is a group and its number.
type node struct {
	*syntax.Expr
	number int
}

// Whole returns the field of group 0.
func Whole(e *syntax.Expr) *Field { return &Field{groups: []node{{syntax.Group("", e), 0}}} }

// Fields returns the named groups that no other stands between f and, in order.
func (f *Field) Fields() []*Field { return f.inner(false) }

// inner is Fields, or if deep is set, the outermost groups of each name inside f.
func (f *Field) inner(deep bool) []*Field {
	w := walker{deep: deep, byName: map[string]*Field{}}
	for _, g := range f.groups {
		w.walk(g.Subs()[0], g.number+1, false)
	}
	return w.fields
}

// numeric reports whether f holds only digits, so that a []uint8 is numbers and not a text.
func (f *Field) numeric() bool {
	return !slices.ContainsFunc(f.groups, func(g node) bool { return holdsOthers(g.Expr) })
}

var notDigits = syntax.Range('0', '9').Complement()

func holdsOthers(e *syntax.Expr) bool {
	return e.Op() == syntax.OpNot || !e.Set().Intersect(notDigits).IsEmpty() || slices.ContainsFunc(e.Subs(), holdsOthers)
}

type walker struct {
	deep   bool
	fields []*Field
	byName map[string]*Field
}

// inside reports whether a group lies in another of its name.
func (w *walker) inside(name string, number int) bool {
	f := w.byName[name]
	return f != nil && number < f.groups[len(f.groups)-1].number+f.groups[len(f.groups)-1].NumGroups()
}

// walk returns the fields that have a group in e, whose first group has the given number.
func (w *walker) walk(e *syntax.Expr, number int, repeated bool) map[*Field]bool {
	if e.NumGroups() == 0 {
		return nil
	}
	var found map[*Field]bool
	if e.Op() == syntax.OpGroup {
		if e.Name() != "" && !w.inside(e.Name(), number) {
			f := w.byName[e.Name()]
			if f == nil {
				f = &Field{Name: e.Name()}
				w.byName[f.Name], w.fields = f, append(w.fields, f)
			}
			if f.groups, f.Many, found = append(f.groups, node{e, number}), f.Many || repeated, map[*Field]bool{f: true}; !w.deep {
				return found
			}
		}
		number++
	}
	repeated = repeated || e.Op() == syntax.OpRepeat && (e.Max() > 1 || e.Max() == syntax.Unbounded)
	for _, sub := range e.Subs() {
		more := w.walk(sub, number, repeated)
		if number += sub.NumGroups(); len(more) > len(found) {
			found, more = more, found
		}
		for f := range more {
			f.Many, found[f] = f.Many || found[f] && e.Op() != syntax.OpAlt, true
		}
	}
	return found
}

// groupEnds returns, for each group of e from 0, the number after the last group inside it.
func groupEnds(e *syntax.Expr) []int { return appendEnds([]int{1 + e.NumGroups()}, e) }

func appendEnds(ends []int, e *syntax.Expr) []int {
	if e.Op() == syntax.OpGroup {
		ends = append(ends, len(ends)+e.NumGroups())
	}
	for _, sub := range e.Subs() {
		if sub.NumGroups() > 0 {
			ends = appendEnds(ends, sub)
		}
	}
	return ends
}
