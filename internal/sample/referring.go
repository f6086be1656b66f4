package sample

import (
	"slices"

	"github.com/bitlex/bitlex/syntax"
)

// Referring returns e, which has neither & nor ~, with some back-references put in. It also returns
// an expression without them, whose texts are likely to match or nearly match.
func Referring(src Source, e *syntax.Expr) (referring, like *syntax.Expr) {
	if e.NumGroups() == 0 {
		e = syntax.Group("", e)
	}
	r := referrer{Source: src}
	if referring, like = r.refer(e); !referring.HasBackReferences() {
		last, lastLike := r.reference()
		return followed(referring, last), followed(like, lastLike)
	}
	return referring, like
}

type referrer struct {
	Source
	groups []*syntax.Expr // each with no references; nil while it is open
}

func (r *referrer) closed() (numbers []int) {
	for i, group := range r.groups[:min(len(r.groups), 9)] {
		if group != nil {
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
	subs, likes := make([]*syntax.Expr, len(e.Subs())), make([]*syntax.Expr, len(e.Subs()))
	for i, sub := range e.Subs() {
		subs[i], likes[i] = r.refer(sub)
	}
	if e.Op() == syntax.OpGroup {
		r.groups[n] = likes[0]
	}
	return e.WithSubs(subs...), e.WithSubs(likes...)
}

// followed puts last at the end of e, or of its last alternative, so that it needs no new group.
func followed(e, last *syntax.Expr) *syntax.Expr {
	switch subs := slices.Clone(e.Subs()); e.Op() {
	case syntax.OpAlt:
		subs[len(subs)-1] = followed(subs[len(subs)-1], last)
		return e.WithSubs(subs...)
	case syntax.OpSeq:
		return syntax.Seq(append(subs, last)...)
	case syntax.OpEmpty:
		return last
	}
	return syntax.Seq(e, last)
}

// AllReferring returns e, and if f has BackReferences, e followed by one to each of its groups.
func AllReferring(f Features, e *syntax.Expr) []*syntax.Expr {
	all := []*syntax.Expr{e}
	for group := 1; f.Has(BackReferences) && group <= min(e.NumGroups(), 9); group++ {
		all = append(all, followed(e, syntax.BackReference(group, false)))
	}
	return all
}
