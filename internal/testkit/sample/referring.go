package sample

import (
	"slices"

	"github.com/bitlex/bitlex/syntax"
)

// Referring returns e, which has neither & nor ~, with some back-references put in. It also returns
// an expression without them, whose texts are likely to match or nearly match.
func Referring(src Source, f Features, e *syntax.Expr) (referring, like *syntax.Expr) {
	if e.NumGroups() == 0 || e.Op() == syntax.OpAlt {
		e = syntax.Group("", e)
	}
	r := referrer{Source: src, nullable: f.Has(NullableLoops)}
	if referring, like = r.refer(e); !referring.HasBackReferences() {
		last, lastLike := r.reference()
		return followed(referring, last), followed(like, lastLike)
	}
	return referring, like
}

type referrer struct {
	Source
	nullable bool           // a reference may be empty, and so may make a loop so
	groups   []*syntax.Expr // each with no references; nil while it is open
}

func (r *referrer) closed() (numbers []int) {
	for i, group := range r.groups[:min(len(r.groups), 9)] {
		if group != nil && (r.nullable || group.Nullable() == syntax.Never) {
			numbers = append(numbers, i+1)
		}
	}
	return numbers
}

func (r *referrer) reference() (e, like *syntax.Expr) {
	if closed := r.closed(); closed != nil {
		group := Pick(r.Source, closed...)
		return syntax.BackReference(group, false), r.groups[group-1]
	}
	return letters[0], letters[0]
}

func (r *referrer) refer(e *syntax.Expr) (referring, like *syntax.Expr) {
	if e.Op() == syntax.OpClass && r.closed() != nil && r.Source(3) == 2 {
		return r.reference()
	}
	n := len(r.groups)
	if e.Op() == syntax.OpGroup {
		r.groups = append(r.groups, nil)
	}
	var hidden []*syntax.Expr
	subs, likes := make([]*syntax.Expr, len(e.Subs())), make([]*syntax.Expr, len(e.Subs()))
	for i, sub := range e.Subs() {
		// Libraries differ on whether a reference to another alternative's group is valid.
		from := len(r.groups)
		if subs[i], likes[i] = r.refer(sub); e.Op() == syntax.OpAlt {
			hidden = append(hidden, r.groups[from:]...)
			clear(r.groups[from:])
		}
	}
	if copy(r.groups[n:], hidden); e.Op() == syntax.OpGroup {
		r.groups[n] = likes[0]
	}
	return e.WithSubs(subs...), e.WithSubs(likes...)
}

// followed puts last after e, which is no alternation.
func followed(e, last *syntax.Expr) *syntax.Expr {
	if e.Op() == syntax.OpSeq {
		return syntax.Seq(append(slices.Clip(e.Subs()), last)...)
	}
	return syntax.Seq(e, last)
}

// AllReferring returns e, and if f has BackReferences, e followed by one to each of its groups.
func AllReferring(f Features, e *syntax.Expr) []*syntax.Expr {
	all := []*syntax.Expr{e}
	for group := 1; f.Has(BackReferences) && e.Op() != syntax.OpAlt && group <= min(e.NumGroups(), 9); group++ {
		all = append(all, followed(e, syntax.BackReference(group, false)))
	}
	return all
}
