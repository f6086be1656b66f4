// Package backtrack matches by trying each way through a pattern's tree. It builds nothing and
// allocates nothing, so it suits a pattern's first searches.
//
// The first way that matches is Perl's choice. For POSIX's choice it tries all the ways from a
// place. If those that are longest all give the same groups, then so does the POSIX parse, which is
// one of them. If they differ, it gives up.
//
// It also gives up after a given number of steps, on & and ~, on a repeat of what can be empty, and
// past the limits below.
package backtrack

import (
	"math"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/automata/flat"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/syntax"
)

const (
	// maxGroups keeps a set of offsets small enough to copy.
	maxGroups = 15
	// maxIterations bounds the iterations that are under way at once, and with them the stack.
	maxIterations = 200
)

// offsets holds the start and end of each group from group 1. They are counted from the byte before
// the match, so that 0 means unset.
type offsets [2 * maxGroups]int16

// A Search tries places of one text.
type Search struct {
	Expr   *syntax.Expr
	Text   string
	Edges  term.Edges
	Choice flat.Choice
	Groups bool // Groups says that they are wanted.
	Steps  int  // Steps is how many are left. It is negative once the search has given up.

	start, end int // These are the bounds of the best way so far. With none, end is -1.
	iterations int // This counts the iterations that are under way.
	current    offsets
	best       offsets
	tied       bool // Another way is as long as the best, and has other groups.
}

// A frame is a part of the pattern that has been entered and not yet left. With its outer
// frames, it says what is left to match.
type frame struct {
	expr   *syntax.Expr
	outer  *frame
	groups int // This counts the groups before the part; in a sequence, before its next operand.
	// progress is the index of a sequence's next operand, the iterations that a repeat has made,
	// the offset at which a group started, or that at which the body of a lookbehind must end.
	progress int
}

// MatchAt returns the end of the match that starts at a place, or -1. Its answer means nothing if
// the search has given up.
func (s *Search) MatchAt(start int) (end int) {
	s.start, s.end = start, -1
	if s.Groups && s.Expr.NumGroups() > maxGroups {
		s.giveUp()
	}
	s.enter(s.Expr, 0, start, nil)
	if s.tied {
		s.giveUp()
	}
	return s.end
}

// GaveUp reports whether the search ended without an answer.
func (s *Search) GaveUp() bool { return s.Steps < 0 }

// AppendIndex appends the bounds of the match that was found, and those of its groups.
func (s *Search) AppendIndex(dst []int) []int {
	index := append(make([]int, 0, 2+len(s.best)), s.start, s.end)
	for _, offset := range s.best[:2*s.Expr.NumGroups()] {
		if offset == 0 {
			index = append(index, -1)
		} else {
			index = append(index, s.start-1+int(offset))
		}
	}
	return append(dst, index...)
}

func (s *Search) giveUp() (stop bool) {
	s.Steps = -1
	return true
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
		next := s.past(e.Set(), i)
		return next > i && s.resume(rest, next)
	case syntax.OpAssert:
		return s.holds(e, i) && s.resume(rest, i) || s.GaveUp()
	case syntax.OpSeq:
		return s.sequence(e, 0, groups, i, rest)
	case syntax.OpGroup:
		if !s.Groups {
			return s.enter(e.Subs()[0], groups, i, rest)
		}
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
		if body.Nullable() == syntax.Never {
			return s.repeat(&frame{expr: e, outer: rest, groups: groups}, i)
		}
	}
	return s.giveUp()
}

// past returns the end of the character at offset i if that is in a set, and otherwise i.
func (s *Search) past(set syntax.Set, i int) int {
	if i == len(s.Text) {
		return i
	}
	c, width := rune(s.Text[i]), 1
	if c >= utf8.RuneSelf {
		c, width = s.Expr.FirstChar(s.Text[i:])
	}
	if !set.Contains(c) {
		return i
	}
	s.Steps--
	return i + width
}

// before returns the start of the character that ends at offset i.
func (s *Search) before(i int) int {
	if s.Text[i-1] < utf8.RuneSelf || s.Expr.Bytes() {
		return i - 1
	}
	_, width := utf8.DecodeLastRuneInString(s.Text[:i])
	return i - width
}

// sequence is enter for the operands of a sequence from an index on.
func (s *Search) sequence(e *syntax.Expr, index, groups, i int, rest *frame) (stop bool) {
	operands := e.Subs()
	// A class leaves no choice, and so needs no frame.
	for ; index < len(operands) && operands[index].Op() == syntax.OpClass; index++ {
		next := s.past(operands[index].Set(), i)
		if next == i {
			return false
		}
		i = next
	}
	switch len(operands) - index {
	case 0:
		return s.resume(rest, i)
	case 1:
		return s.enter(operands[index], groups, i, rest)
	}
	operand := operands[index]
	return s.enter(operand, groups, i, &frame{expr: e, outer: rest, groups: groups + operand.NumGroups(), progress: index + 1})
}

// resume tries each way to match what is left of f, and of its outer frames, at offset i.
func (s *Search) resume(f *frame, i int) (stop bool) {
	s.Steps--
	switch {
	case s.GaveUp():
		return true
	case f == nil:
		return s.accept(i)
	case f.expr.Op() == syntax.OpSeq:
		return s.sequence(f.expr, f.progress, f.groups, i, f.outer)
	case f.expr.Op() == syntax.OpRepeat:
		return s.repeat(f, i)
	case f.expr.Op() == syntax.OpAssert:
		return i == f.progress && s.accept(i)
	}
	if i-s.start >= math.MaxInt16 {
		return s.giveUp()
	}
	bounds := (*[2]int16)(s.current[2*f.groups:])
	saved := *bounds
	*bounds = [2]int16{int16(f.progress - s.start + 1), int16(i - s.start + 1)}
	stop = s.resume(f.outer, i)
	*bounds = saved
	return stop
}

// repeat is resume for a repeat, which may make another iteration or end.
func (s *Search) repeat(f *frame, i int) (stop bool) {
	mayLeave := f.progress >= f.expr.Min()
	if f.expr.Lazy() {
		return mayLeave && s.resume(f.outer, i) || s.iterate(f, i)
	}
	return s.iterate(f, i) || mayLeave && s.resume(f.outer, i)
}

// iterate is repeat for the ways that make another iteration.
func (s *Search) iterate(f *frame, i int) (stop bool) {
	if f.progress == f.expr.Max() {
		return false
	}
	if s.iterations == maxIterations {
		return s.giveUp()
	}
	body := f.expr.Subs()[0]
	saved := s.current
	if s.Groups && s.Choice == flat.POSIX {
		// A group reports only the last iteration.
		clear(s.current[2*f.groups:][:2*body.NumGroups()])
	}
	s.iterations++
	stop = s.enter(body, f.groups, i, &frame{expr: f.expr, outer: f.outer, groups: f.groups, progress: f.progress + 1})
	s.iterations--
	s.current = saved
	return stop
}

// accept weighs a way that matches the whole pattern, and ends at offset end.
func (s *Search) accept(end int) (stop bool) {
	if end > s.end {
		s.end = end
		s.best = s.current
		s.tied = false
	} else if s.Choice == flat.POSIX && end == s.end && s.current != s.best {
		s.tied = true
	}
	// Only the groups can tell other ways from one that takes all of the text.
	noBetterWay := end == len(s.Text) && (!s.Groups || s.Choice != flat.POSIX)
	return s.Choice == flat.Greedy || noBetterWay
}
