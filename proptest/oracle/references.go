package oracle

import (
	"slices"
	"unicode"

	"github.com/bitlex/bitlex/syntax"
)

// A way is what a parse has done so far.
type way struct {
	places []int // the start and end of each group, or -1 twice
	extra  int   // the empty rounds that repeats have ended on without need
}

func (w way) with(from int, places ...int) way {
	w.places = slices.Clone(w.places)
	copy(w.places[from:], places)
	return w
}

// longestReferring returns the offsets of the groups of the longest match from place i of r, which
// may have back-references. Of its parses with the fewest extra rounds, it takes the POSIX one.
func (s *subject) longestReferring(r *syntax.Expr, i int) (index []int) {
	for j := len(s.chars); j >= i; j-- {
		var best *way
		s.parses(syntax.Group("", r), 0, i, j, way{places: slices.Repeat([]int{-1}, 2*r.NumGroups()+2)}, func(w way) bool {
			if best == nil || w.extra < best.extra {
				best = &w
			}
			return best.extra > 0
		})
		if best != nil {
			for _, place := range best.places {
				if index = append(index, -1); place >= 0 {
					index[len(index)-1] = s.offsets[place]
				}
			}
			return index
		}
	}
	return nil
}

// parses yields every parse of r from place i to place j, in the POSIX order, and reports whether
// to go on. The first group in r has number n.
func (s *subject) parses(r *syntax.Expr, n, i, j int, w way, yield func(way) bool) bool {
	if !s.step() {
		return false
	}
	switch r.Op() {
	case syntax.OpClass:
		return j != i+1 || !r.Set().Contains(s.chars[i]) || yield(w)
	case syntax.OpBackReference:
		group, fold := r.Reference()
		from, to := w.places[2*group], w.places[2*group+1]
		return from < 0 || !slices.EqualFunc(s.chars[from:to], s.chars[i:j], func(a, b rune) bool { return a == b || fold && s.sameLetter(a, b) }) || yield(w)
	case syntax.OpGroup:
		return s.parses(r.Subs()[0], n+1, i, j, w, func(w way) bool { return yield(w.with(2*n, i, j)) })
	case syntax.OpAlt:
		for _, sub := range r.Subs() {
			if !s.parses(sub, n, i, j, w, yield) {
				return false
			}
			n += sub.NumGroups()
		}
		return true
	case syntax.OpSeq:
		return s.laterParts(r.Subs(), n, i, j, w, yield)
	case syntax.OpRepeat:
		return s.laterRounds(r, 0, n, i, j, w, once(yield))
	}
	return i != j || !r.NullableAt(s.context(i)) || yield(w)
}

// once spares yield a way that it has had, as a repeat has many that differ only in earlier rounds.
func once(yield func(way) bool) func(way) bool {
	var had []way
	return func(w way) bool {
		if slices.ContainsFunc(had, func(old way) bool { return old.extra <= w.extra && slices.Equal(old.places, w.places) }) {
			return true
		}
		had = append(had, w)
		return yield(w)
	}
}

// laterParts is parses for the rest of a sequence.
func (s *subject) laterParts(parts []*syntax.Expr, n, i, j int, w way, yield func(way) bool) bool {
	if len(parts) == 1 {
		return s.parses(parts[0], n, i, j, w, yield)
	}
	for cut := j; cut >= i; cut-- {
		if !s.parses(parts[0], n, i, cut, w, func(w way) bool { return s.laterParts(parts[1:], n+parts[0].NumGroups(), cut, j, w, yield) }) {
			return false
		}
	}
	return true
}

// laterRounds is parses for a repeat after k rounds.
func (s *subject) laterRounds(r *syntax.Expr, k, n, i, j int, w way, yield func(way) bool) bool {
	if k == r.Max() {
		return i != j || yield(w)
	}
	body, fresh := r.Subs()[0], w.with(2*n, slices.Repeat([]int{-1}, 2*r.NumGroups())...)
	if i == j && k == 0 && r.Min() == 0 { // An empty match counts for more than none.
		return s.parses(body, n, i, j, fresh, yield) && yield(w)
	}
	if i == j && k >= r.Min() {
		fresh.extra++
		return yield(w) && (r.NumGroups() == 0 || s.parses(body, n, i, j, fresh, yield))
	}
	for cut := j; cut > i || cut == i && k < r.Min(); cut-- {
		if !s.parses(body, n, i, cut, fresh, once(func(w way) bool { return s.laterRounds(r, k+1, n, cut, j, w, yield) })) {
			return false
		}
	}
	return true
}

// sameLetter reports whether b is another case of a. On bytes, only ASCII has cases.
func (s *subject) sameLetter(a, b rune) bool {
	for c := unicode.SimpleFold(a); c != a; c = unicode.SimpleFold(c) {
		if c == b {
			return !s.bytes || max(a, b) <= unicode.MaxASCII
		}
	}
	return false
}
