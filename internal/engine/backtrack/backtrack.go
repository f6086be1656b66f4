// Package backtrack searches a short text by trying each way through a pattern's tree. It builds
// nothing and allocates nothing, so it suits a pattern's first few searches.
//
// The first way that matches is Perl's choice. For POSIX's choice it tries all the ways from the
// leftmost start. If those that are longest all give the same groups, then so does the POSIX
// parse, which is one of them. If they differ, it gives up.
//
// It also gives up after a given number of steps, on a text that is not ASCII, on & and ~, and on
// a repeat of what can be empty.
package backtrack

import (
	"github.com/bitlex/bitlex/internal/base/simd"
	"github.com/bitlex/bitlex/internal/engine/flat"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

// These limits keep a set of offsets small enough to copy.
const (
	maxGroups = 11
	maxText   = 255
)

// offsets holds the start and end of each group from group 0, each plus one, so that 0 means unset.
type offsets [2 * (maxGroups + 1)]int16

// A Search is one search of a span, which must reach the end of its text.
type Search struct {
	Span     term.Span
	Choice   flat.Choice
	Anchored bool // A match can start only where the span does.
	Steps    int  // This is how many steps are left. It is negative once the search has given up.

	current offsets
	best    offsets
	tied    bool // Another way is as long as best, and has other groups.
}

// A frame is a part of the pattern that has been entered and not yet left. With its outer
// frames, it says what is left to match.
type frame struct {
	expr   *syntax.Expr
	outer  *frame
	groups int // This counts the groups before the part; in a sequence, before its next operand.
	// progress is the index of a sequence's next operand, the iterations that a repeat has made,
	// or the offset at which a group started.
	progress int
}

// Run looks for the first match of e. Its answer means nothing if s.GaveUp().
func (s *Search) Run(e *syntax.Expr) (found bool) {
	text := s.Span.Text
	if len(text) > maxText || e.NumGroups() > maxGroups || simd.Span(&simd.ASCII, text) < len(text) {
		s.giveUp()
		return false
	}
	for start := s.Span.Start; start <= len(text) && !s.GaveUp(); start++ {
		s.set(0, start, start)
		s.enter(e, 0, start, nil)
		if s.tied {
			s.giveUp()
		}
		found = s.best[1] != 0
		if found || s.Anchored {
			break
		}
	}
	return found
}

// GaveUp reports whether the search ended without an answer.
func (s *Search) GaveUp() bool { return s.Steps < 0 }

// AppendIndex appends the bounds of the match that was found, and those of its groups.
func (s *Search) AppendIndex(dst []int, groups int) []int {
	var index [len(offsets{})]int
	for i, offset := range s.best {
		index[i] = int(offset) - 1
	}
	return append(dst, index[:2*(groups+1)]...)
}

func (s *Search) giveUp() (stop bool) {
	s.Steps = -1
	return true
}

func (s *Search) set(group, start, end int) {
	s.current[2*group] = int16(start + 1)
	s.current[2*group+1] = int16(end + 1)
}

// enter tries each way to match e at offset i, and then the rest. So many groups come before e.
// Like the methods below, it reports whether the search is over.
func (s *Search) enter(e *syntax.Expr, groups, i int, rest *frame) (stop bool) {
	s.Steps--
	if s.GaveUp() {
		return true
	}
	switch e.Op() {
	case syntax.OpEmpty:
		return s.resume(rest, i)
	case syntax.OpClass:
		return s.holds(e.Set(), i) && s.resume(rest, i+1)
	case syntax.OpAssert:
		return e.Nullable().Has(s.Span.ContextAt(i, e.Bytes())) && s.resume(rest, i)
	case syntax.OpSeq:
		return s.resume(&frame{expr: e, outer: rest, groups: groups}, i)
	case syntax.OpGroup:
		return s.enter(e.Subs()[0], groups+1, i, &frame{expr: e, outer: rest, groups: groups, progress: i})
	case syntax.OpAlt:
		for _, branch := range e.Subs() {
			if s.enter(branch, groups, i, rest) {
				return true
			}
			groups += branch.NumGroups()
		}
		return false
	case syntax.OpRepeat:
		body := e.Subs()[0]
		if body.Op() == syntax.OpClass && !e.Lazy() {
			return s.run(e, i, rest)
		}
		if body.Nullable() == 0 {
			return s.resume(&frame{expr: e, outer: rest, groups: groups}, i)
		}
	}
	return s.giveUp()
}

// holds reports whether the text has a member of set at offset i.
func (s *Search) holds(set syntax.Set, i int) bool {
	return i < len(s.Span.Text) && set.Contains(rune(s.Span.Text[i]))
}

// run is enter for a repeat of one class that is not lazy.
func (s *Search) run(e *syntax.Expr, start int, rest *frame) (stop bool) {
	set := e.Subs()[0].Set()
	end := start
	for end-start != e.Max() && s.holds(set, end) {
		end++
	}
	s.Steps -= end - start
	for ; end-start >= e.Min(); end-- {
		if s.resume(rest, end) {
			return true
		}
	}
	return false
}

// resume tries each way to match what is left of f, and of its outer frames, at offset i.
func (s *Search) resume(f *frame, i int) (stop bool) {
	if f == nil {
		return s.accept(i)
	}
	switch f.expr.Op() {
	case syntax.OpGroup:
		saved := s.current
		s.set(f.groups+1, f.progress, i)
		stop = s.resume(f.outer, i)
		s.current = saved
		return stop
	case syntax.OpSeq:
		operands := f.expr.Subs()
		operand := operands[f.progress]
		if f.progress == len(operands)-1 {
			return s.enter(operand, f.groups, i, f.outer)
		}
		next := frame{expr: f.expr, outer: f.outer, groups: f.groups + operand.NumGroups(), progress: f.progress + 1}
		return s.enter(operand, f.groups, i, &next)
	}
	mayLeave := f.progress >= f.expr.Min()
	if f.expr.Lazy() {
		return mayLeave && s.resume(f.outer, i) || s.iterate(f, i)
	}
	return s.iterate(f, i) || mayLeave && s.resume(f.outer, i)
}

// iterate is resume for the ways in which a repeat makes another iteration.
func (s *Search) iterate(f *frame, i int) (stop bool) {
	if f.progress == f.expr.Max() {
		return false
	}
	body := f.expr.Subs()[0]
	saved := s.current
	if s.Choice == flat.POSIX {
		// A group reports only the last iteration.
		first := f.groups + 1
		clear(s.current[2*first : 2*(first+body.NumGroups())])
	}
	next := frame{expr: f.expr, outer: f.outer, groups: f.groups, progress: f.progress + 1}
	stop = s.enter(body, f.groups, i, &next)
	s.current = saved
	return stop
}

// accept weighs a way that matches the whole pattern, and ends at offset end.
func (s *Search) accept(end int) (stop bool) {
	s.current[1] = int16(end + 1)
	if s.current[1] > s.best[1] {
		s.best = s.current
		s.tied = false
	} else if s.Choice == flat.POSIX && s.current[1] == s.best[1] && s.current != s.best {
		s.tied = true
	}
	return s.Choice == flat.Greedy
}
