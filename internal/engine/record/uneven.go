package record

import (
	"slices"

	"github.com/bitlex/bitlex/syntax"
)

// maxPairedNames bounds the names of one repeat that are compared, as each pair costs a pass over it.
const maxPairedNames = 32

// UnevenLists looks for two named groups that can match in one iteration of a repeat, but not always
// equally often. Their lists then do not tell which elements belong together.
func UnevenLists(e *syntax.Expr) (first, second string, found bool) {
	if e.NumGroups() < 2 {
		return "", "", false
	}
	if repeats(e) {
		fields := Whole(e).Fields()
		fields = fields[:min(len(fields), maxPairedNames)]
		for i, f := range fields {
			for _, g := range fields[i+1:] {
				if b := balanceOf(e.Subs()[0], f.Name, g.Name); b.together && b.varies {
					return f.Name, g.Name, true
				}
			}
		}
	}
	for _, sub := range e.Subs() {
		if first, second, found := UnevenLists(sub); found {
			return first, second, true
		}
	}
	return "", "", false
}

// repeats reports whether e is a repeat that can have several iterations.
func repeats(e *syntax.Expr) bool {
	return e.Op() == syntax.OpRepeat && (e.Max() > 1 || e.Max() == syntax.Unbounded)
}

// A balance compares how often two names match in a part of a pattern.
type balance struct {
	hasFirst, hasSecond bool
	together            bool // One follows the other in a sequence.
	lead                int  // The first has so many more rounds than the second, unless that varies.
	varies              bool
}

func balanceOf(e *syntax.Expr, first, second string) balance {
	switch {
	case e.Name() == first:
		return balance{hasFirst: true, lead: 1}
	case e.Name() == second:
		return balance{hasSecond: true, lead: -1}
	case e.Name() != "" || e.NumGroups() == 0:
		return balance{}
	}
	var all balance
	var leads []int
	for _, sub := range e.Subs() {
		b := balanceOf(sub, first, second)
		meets := all.hasFirst && b.hasSecond || all.hasSecond && b.hasFirst
		all.together = all.together || b.together || meets && e.Op() != syntax.OpAlt
		all.hasFirst = all.hasFirst || b.hasFirst
		all.hasSecond = all.hasSecond || b.hasSecond
		all.varies = all.varies || b.varies
		all.lead += b.lead
		leads = append(leads, b.lead)
	}
	switch e.Op() {
	case syntax.OpAlt:
		all.lead = leads[0]
		all.varies = all.varies || slices.Min(leads) != slices.Max(leads)
	case syntax.OpRepeat:
		all.varies = all.varies || all.lead != 0 && e.Min() != e.Max()
		all.lead *= e.Min()
	}
	return all
}
