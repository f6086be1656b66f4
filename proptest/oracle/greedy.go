package oracle

import (
	"slices"

	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// Greedy returns the value of r on the whole of text that backtracking finds
// first: the one with the least bit code, but that a lazy repeat prefers to stop.
// As in POSIX, a round is empty only to reach the minimum. An intersection or a
// complement takes the longest text that it can, like .*.
func Greedy(r *syntax.Expr, text string) (values.Value, error) {
	s, err := newSubject(r, text, true)
	if err != nil {
		return nil, err
	}
	var found values.Value
	newDefinition(s).try(r, 0, func(v values.Value, j int) bool {
		if j == len(s.chars) {
			found = v
		}
		return found != nil
	})
	return result(s, found)
}

// A sequel is offered a value and the place where it ends, and reports whether
// it takes it.
type sequel func(v values.Value, j int) bool

// try offers the values of r from place i, best first, until one is taken.
func (d *definition) try(r *syntax.Expr, i int, take sequel) bool {
	if !r.IsAtomic() {
		return d.tryEachWay(r, i, take)
	}
	v, j := d.firstWay(r, i)
	return v != nil && take(v, j)
}

// firstWay returns the best value of r from place i and its end, or nil and -1. An atomic group has
// no other.
func (d *definition) firstWay(r *syntax.Expr, i int) (first values.Value, end int) {
	end = -1
	d.tryEachWay(r, i, func(v values.Value, j int) bool {
		first, end = v, j
		return true
	})
	return first, end
}

// tryEachWay is try, as if r were not atomic.
func (d *definition) tryEachWay(r *syntax.Expr, i int, take sequel) bool {
	if d.steps += len(r.Subs()); !d.step() {
		return false
	}
	switch r.Op() {
	case syntax.OpSeq:
		r1, r2 := split(r)
		return d.try(r1, i, func(first values.Value, cut int) bool {
			return d.try(r2, cut, func(second values.Value, j int) bool {
				return take(values.Seq{First: first, Second: second}, j)
			})
		})
	case syntax.OpAlt:
		r1, r2 := split(r)
		return d.try(r1, i, func(v values.Value, j int) bool { return take(values.Left{Value: v}, j) }) ||
			d.try(r2, i, func(v values.Value, j int) bool { return take(values.Right{Value: v}, j) })
	case syntax.OpRepeat:
		return d.tryRounds(r, values.Stars{}, i, take)
	case syntax.OpGroup:
		return d.try(r.Subs()[0], i, func(v values.Value, j int) bool { return take(named(r, v), j) })
	}
	longest := len(d.chars)
	if len(r.Subs()) == 0 {
		longest = min(longest, i+1)
	}
	for j := longest; j >= i; j-- {
		if v := d.value(r, i, j); v != nil && take(v, j) {
			return true
		}
	}
	return false
}

func (d *definition) tryRounds(r *syntax.Expr, rounds values.Stars, i int, take sequel) bool {
	d.steps += len(rounds)
	enough := len(rounds) >= r.Min()
	if r.Lazy() && enough && take(rounds, i) {
		return true
	}
	more := len(rounds) != r.Max() && d.try(r.Subs()[0], i, func(round values.Value, j int) bool {
		if j == i && enough {
			d.refusedEmptyRound = true
			return false
		}
		return d.tryRounds(r, append(slices.Clip(rounds), round), j, take)
	})
	return more || !r.Lazy() && enough && take(rounds, i)
}
