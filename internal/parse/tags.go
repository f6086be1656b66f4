package parse

import (
	"github.com/bitlex/bitlex/internal/automata/flat"
	"github.com/bitlex/bitlex/internal/base/rope"
	"github.com/bitlex/bitlex/internal/model/rewrite"
	"github.com/bitlex/bitlex/syntax"
)

// A tag is something that a path does to the offsets of the groups. If it is not negative, it is
// the index of the offset to set: 2n for the start of group n, and 2n+1 for its end. The tag ^g
// unsets the groups inside entry g of a groupTable, as a new round of that begins.
type tag = int32

// unset is the start and the end of a group that took no part in the match.
const unset = -1

// A groupTable describes the groups of the expression that prepareGroups returns, by number.
type groupTable []groupInfo

type groupInfo struct {
	number int32 // This is its number in the pattern, or 0 if prepareGroups added it.
	// To open it starts a round, which unsets the pattern's groups from resetFrom up to resetTo.
	resetFrom, resetTo int32
}

// usualBoundaries is more than most paths have, so that the list of them stays on the stack.
const usualBoundaries = 32

// tagsOn returns the tags that the boundaries of groups on a path stand for.
func (groups groupTable) tagsOn(path rope.Rope) (tags []tag) {
	for _, boundary := range path.AppendTags(make([]int32, 0, usualBoundaries)) {
		index, end := boundary/2, boundary%2
		g := groups[index]
		opens := end == 0
		if opens && g.resetFrom < g.resetTo {
			tags = append(tags, ^index)
		}
		if g.number != 0 {
			tags = append(tags, 2*g.number+end)
		}
	}
	return tags
}

// applyTag does what t stands for to some offsets, or to the registers that hold them. It sets one
// to here, or some to none.
func applyTag[T int | int32](groups groupTable, offsets []T, t tag, here, none T) {
	if t >= 0 {
		offsets[t] = here
		return
	}
	g := &groups[^t]
	for i := 2 * g.resetFrom; i < 2*g.resetTo; i++ {
		offsets[i] = none
	}
}

// prepareGroups rewrites e so that the tags of a path alone give the submatches.
//
// Under POSIX, a group reports only what it matched in the last round of each repeat around it.
// So the body of such a repeat becomes a group, if it is none, and opening it unsets those inside.
func prepareGroups(e *syntax.Expr, choice flat.Choice) (*syntax.Expr, groupTable) {
	r := groupRewriter{
		groups: make(groupTable, 1, e.NumGroups()+1), // Group 0 is the whole match.
		greedy: choice != flat.POSIX,
	}
	e = r.rewrite(e)
	return e, r.groups
}

// A groupRewriter is the state of prepareGroups.
type groupRewriter struct {
	groups groupTable
	seen   int32 // This counts the pattern's own groups so far.

	greedy bool // If so, a group keeps its text through later rounds, and no empty round is added.
}

func (r *groupRewriter) rewrite(e *syntax.Expr) *syntax.Expr {
	switch {
	case e.NumGroups() == 0:
		return e
	case e.Op() == syntax.OpAnd || e.Op() == syntax.OpNot:
		// The groups in these are never set, but they take up numbers.
		r.seen += int32(e.NumGroups())
		r.groups = append(r.groups, make(groupTable, e.NumGroups())...)
		return e
	case e.Op() == syntax.OpGroup:
		r.seen++
		r.groups = append(r.groups, groupInfo{number: r.seen})
	case e.Op() == syntax.OpRepeat && !r.greedy:
		return r.rewriteRepeat(e)
	}
	return rewrite.MapSubs(e, r.rewrite)
}

func (r *groupRewriter) rewriteRepeat(e *syntax.Expr) *syntax.Expr {
	body := e.Subs()[0]
	round := len(r.groups) // This will be the group around the body.
	firstInside := r.seen + 1
	if body.Op() == syntax.OpGroup {
		firstInside++
		body = r.rewrite(body)
	} else {
		r.groups = append(r.groups, groupInfo{})
		body = syntax.Group("", r.rewrite(body))
	}
	if e.Max() != 1 {
		r.groups[round].resetFrom = firstInside
		r.groups[round].resetTo = r.seen + 1
	}
	if e.Min() == 0 && e.Max() != 0 && body.Nullable() != syntax.Never {
		// With no rounds, one empty round is reported if the body allows it there.
		return syntax.Alt(syntax.Repeat(body, 1, e.Max()), syntax.Empty())
	}
	return e.WithSubs(body)
}
