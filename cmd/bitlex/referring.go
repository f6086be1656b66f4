package main

import (
	"slices"

	"github.com/bitlex/bitlex/internal/model/rewrite"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/posix/backref"
	"github.com/bitlex/bitlex/syntax"
)

// referring are the patterns of find, if any of them has a back-reference.
type referring struct {
	all    []*backref.Regexp
	budget backref.Budget
}

func (r *referring) inUse() bool { return r.all != nil }

// compile does nothing unless some expression has a back-reference. Then it compiles them all,
// and strips the references from exprs, so that a posix.Set of those can still name the groups.
func (r *referring) compile(exprs []*syntax.Expr, opts posix.Options) error {
	if !slices.ContainsFunc(exprs, (*syntax.Expr).HasBackReferences) {
		return nil
	}
	for i, e := range exprs {
		re, err := backref.New(e, opts)
		if err != nil {
			return err
		}
		r.all = append(r.all, re.WithBudget(r.budget))
		exprs[i] = withoutReferences(e)
	}
	return nil
}

func withoutReferences(e *syntax.Expr) *syntax.Expr {
	if e.Op() == syntax.OpBackReference {
		return syntax.Empty()
	}
	return rewrite.MapSubs(e, withoutReferences)
}

// each yields the matches as a posix.Set does: the leftmost, then the longest, then the first pattern's.
func (r *referring) each(text string, yield func(pattern int, index []int) bool) error {
	return backref.Each(r.all, posix.Input{Text: text}, yield)
}
