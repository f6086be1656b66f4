package main

import (
	"slices"

	"github.com/bitlex/bitlex/internal/rewrite"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/posix/backref"
	"github.com/bitlex/bitlex/syntax"
)

// referring are the patterns of find, if any of them has a back-reference.
type referring struct {
	all    []*backref.Regexp
	budget backref.Budget
	char   func(string) (rune, int) // reads one as the patterns do
}

// compile leaves exprs with no references, as the same groups for a set to name.
func (r *referring) compile(exprs []*syntax.Expr, opts posix.Options) error {
	if !slices.ContainsFunc(exprs, (*syntax.Expr).HasBackReferences) {
		return nil
	}
	for i, e := range exprs {
		re, err := backref.New(e, opts)
		if err != nil {
			return err
		}
		r.all, r.char, exprs[i] = append(r.all, re.WithBudget(r.budget)), e.FirstChar, withoutReferences(e)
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
	if len(r.all) == 1 {
		for index, err := range r.all[0].All(posix.Input{Text: text}) {
			if err != nil || !yield(0, index) {
				return err
			}
		}
		return nil
	}
	next := slices.Repeat([][]int{{-1, -1}}, len(r.all)) // of each pattern; nil once it has no more
	for from, last := 0, -1; from <= len(text); {
		best := -1
		for i, re := range r.all {
			if next[i] != nil && next[i][0] < from {
				var err error
				if next[i], err = re.AppendIndex(nil, posix.Input{Text: text, From: from}); err != nil {
					return err
				}
			}
			if m := next[i]; m != nil && (best < 0 || m[0] < next[best][0] || m[0] == next[best][0] && m[1] > next[best][1]) {
				best = i
			}
		}
		if best < 0 || next[best][1] > last && !yield(best, next[best]) {
			break
		}
		if last, from = next[best][1], next[best][1]; next[best][0] == last {
			_, width := r.char(text[from:])
			from += max(width, 1)
		}
	}
	return nil
}
