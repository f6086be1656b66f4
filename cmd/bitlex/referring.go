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
	all       []*backref.Regexp
	budget    backref.Budget
	firstChar func(string) (rune, int) // firstChar reads a character as the patterns do.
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
		r.firstChar = e.FirstChar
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
	if len(r.all) > 1 {
		return r.eachOfSeveral(text, yield)
	}
	for index, err := range r.all[0].All(posix.Input{Text: text}) {
		if err != nil {
			return err
		}
		if !yield(0, index) {
			break
		}
	}
	return nil
}

// eachOfSeveral merges the matches of the patterns. It keeps the next match of each, and
// searches again for a pattern only when that match starts in text that has been passed.
func (r *referring) eachOfSeveral(text string, yield func(pattern int, index []int) bool) error {
	beforeText := []int{-1, -1}
	next := slices.Repeat([][]int{beforeText}, len(r.all))
	lastEnd := -1
	for from := 0; from <= len(text); {
		if err := r.refresh(next, text, from); err != nil {
			return err
		}
		best := bestMatch(next)
		if best == noPattern {
			break
		}
		start, end := next[best][0], next[best][1]
		if end > lastEnd { // Otherwise it is an empty match that touches the one before.
			if !yield(best, next[best]) {
				break
			}
		}
		lastEnd = end
		from = end
		if start == end {
			_, width := r.firstChar(text[from:])
			from += max(width, 1)
		}
	}
	return nil
}

// refresh replaces each match that starts before from with its pattern's next, or nil if it has no more.
func (r *referring) refresh(next [][]int, text string, from int) error {
	for i, re := range r.all {
		if next[i] == nil || next[i][0] >= from {
			continue
		}
		index, err := re.AppendIndex(nil, posix.Input{Text: text, From: from})
		if err != nil {
			return err
		}
		next[i] = index
	}
	return nil
}

// bestMatch returns which of the matches wins, or noPattern if all are nil.
func bestMatch(matches [][]int) int {
	best := noPattern
	for i, m := range matches {
		if m == nil {
			continue
		}
		if best == noPattern || beats(m, matches[best]) {
			best = i
		}
	}
	return best
}

// beats reports whether match a starts before b, or starts with it and is longer.
func beats(a, b []int) bool {
	if a[0] != b[0] {
		return a[0] < b[0]
	}
	return a[1] > b[1]
}
