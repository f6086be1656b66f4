// Package record reads a pattern as a type, after Grathwohl and others: a named group is a
// field, one under a repeat a list, and one with named groups inside a record. By that a
// [Writer] writes JSON and the rows of tables, and a [Filler] fills Go values.
//
// A planner checks a Go type against the pattern once, with package reflect, and notes the
// offset and the type of each field. Filling then writes through those offsets with package
// unsafe, as a reflect.Value for each field would take longer than the parse.
package record

import (
	"slices"
	"sync"

	"github.com/bitlex/bitlex/internal/base/convert"
	"github.com/bitlex/bitlex/internal/model/tree"
	"github.com/bitlex/bitlex/syntax"
)

// A Field is the groups of one name in a record.
type Field struct {
	Name    string
	Many    bool // It can have several rounds in one record.
	groups  []node
	pattern *pattern
}

// A pattern is what all the fields of one expression share. Only lists need its parts.
type pattern struct {
	ends   []int // These are its groupEnds.
	parts  func() []*tree.Part
	bodies func() []*tree.Part // These are by group. A group inside & or ~ has nil.
}

func newPattern(e *syntax.Expr) *pattern {
	p := &pattern{ends: groupEnds(e)}
	p.parts = sync.OnceValue(func() []*tree.Part { return tree.NewPattern(e, false).Parts })
	p.bodies = sync.OnceValue(func() []*tree.Part {
		bodies := make([]*tree.Part, len(p.ends))
		bodies[0] = p.parts()[0]
		for _, part := range p.parts() {
			if part.Kind == tree.Group {
				bodies[part.Number] = part.Subs[0]
			}
		}
		return bodies
	})
	return p
}

// A node is a group and its number.
type node struct {
	*syntax.Expr
	number int
}

// end returns the number after that of the last group inside g.
func (g node) end() int { return g.number + g.NumGroups() }

func kindOf(group *syntax.Expr) convert.Kind { return convert.KindOf(group.Type()) }

// Whole returns the field of group 0.
func Whole(e *syntax.Expr) *Field {
	return &Field{groups: []node{{syntax.Group("", e), 0}}, pattern: newPattern(e)}
}

// Fields returns the named groups that no other stands between f and, in order. A group whose
// type makes it a leaf has none: those inside it are lifted, and stand beside it.
func (f *Field) Fields() []*Field { return f.inner(outermost) }

// only returns a field with just some of the groups of f.
func (f *Field) only(groups ...node) *Field {
	return &Field{Name: f.Name, Many: f.Many, groups: groups, pattern: f.pattern}
}

// needsAllRounds reports whether the offsets of a match cannot fill f. By POSIX they lack a group that
// is not in the final round of its repeat, which the type last must still give.
func (f *Field) needsAllRounds() bool {
	return f.Many || slices.ContainsFunc(f.groups, func(g node) bool { return kindOf(g.Expr) == convert.Last })
}

// Numbers returns the numbers of the groups of f, in order.
func (f *Field) Numbers() []int {
	numbers := make([]int, len(f.groups))
	for i, g := range f.groups {
		numbers[i] = g.number
	}
	return numbers
}

// groupsInside returns a range of numbers that holds all the groups inside f.
func (f *Field) groupsInside() (first, end int) {
	for _, g := range f.groups {
		end = max(end, g.end())
	}
	return f.groups[0].number + 1, end
}

// A depth says which of the named groups inside a group are wanted.
type depth uint8

const (
	outermost       depth = iota // These lie in no other named group, unless that is a leaf.
	outermostByName              // These lie in no other group of their name.
	everyGroup
)

// inner returns the named groups inside f, down to a depth.
func (f *Field) inner(d depth) []*Field {
	c := collector{depth: d, pattern: f.pattern, byName: map[string]*Field{}}
	for _, g := range f.groups {
		if !kindOf(g.Expr).IsLeaf() {
			c.collect(g.Subs()[0], g.number+1, false)
		}
	}
	return c.fields
}

// numeric reports whether f holds only digits, so that a []uint8 is numbers and not a text.
func (f *Field) numeric() bool {
	return !slices.ContainsFunc(f.groups, func(g node) bool { return holdsOthers(g.Expr) })
}

var notDigits = syntax.Range('0', '9').Complement()

func holdsOthers(e *syntax.Expr) bool {
	return e.Op() == syntax.OpNot || !e.Set().Intersect(notDigits).IsEmpty() || slices.ContainsFunc(e.Subs(), holdsOthers)
}

// A collector gathers the named groups inside a group into fields.
type collector struct {
	depth   depth
	pattern *pattern
	fields  []*Field
	byName  map[string]*Field
}

// inside reports whether a group lies in another of its name.
func (c *collector) inside(name string, number int) bool {
	f := c.byName[name]
	return f != nil && number < f.groups[len(f.groups)-1].end()
}

// add puts a group in the field of its name, and returns that.
func (c *collector) add(g node, repeated bool) *Field {
	f := c.byName[g.Name()]
	if f == nil {
		f = &Field{Name: g.Name(), pattern: c.pattern}
		c.byName[f.Name] = f
		c.fields = append(c.fields, f)
	}
	f.groups = append(f.groups, g)
	f.Many = f.Many || repeated && kindOf(g.Expr) != convert.Last
	return f
}

// collect returns the fields that have a group in e, whose first group has the given number.
func (c *collector) collect(e *syntax.Expr, number int, repeated bool) map[*Field]bool {
	if e.NumGroups() == 0 {
		return nil
	}
	var found map[*Field]bool
	if e.Name() != "" && (c.depth == everyGroup || !c.inside(e.Name(), number)) {
		found = map[*Field]bool{c.add(node{e, number}, repeated): true}
		if c.depth == outermost && !kindOf(e).IsLeaf() {
			return found
		}
	}
	if e.Op() == syntax.OpGroup {
		number++
	}
	if repeats(e) {
		repeated = true
	}
	for _, sub := range e.Subs() {
		more := c.collect(sub, number, repeated)
		number += sub.NumGroups()
		if len(more) > len(found) {
			found, more = more, found // Merging the smaller into the larger keeps this from being quadratic.
		}
		for f := range more {
			// Only in different alternatives can two groups of a name not both have a round.
			if found[f] && e.Op() != syntax.OpAlt {
				f.Many = true
			}
			found[f] = true
		}
	}
	return found
}

// repeats reports whether e is a repeat that can have several iterations.
func repeats(e *syntax.Expr) bool {
	return e.Op() == syntax.OpRepeat && (e.Max() > 1 || e.Max() == syntax.Unbounded)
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
