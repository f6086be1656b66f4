package parse

import (
	"slices"

	"github.com/bitlex/bitlex/internal/rewrite"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

// A marker rewrites an expression so that its marks alone give the submatches.
type marker struct {
	groups []markedGroup // by number in the rewritten expression
	seen   int32         // the pattern's own groups so far

	greedy    bool // a group keeps its text through later rounds, and no empty round is added
	wordLists bool // see tune.WordLists
}

type markedGroup struct {
	number int32 // in the pattern; 0 for a group that the marker added
	// Opening it starts a round, which unsets the groups in this range.
	resetFrom, resetTo int32
}

func (m *marker) mark(e *syntax.Expr) *syntax.Expr {
	switch {
	case e.NumGroups() == 0 && len(e.Subs()) > term.ManyAlternatives && e.Op() == syntax.OpAlt && m.wordLists && !m.greedy && bounded(e):
		// Which of them matched moves no mark, so one plain term can stand for all.
		return syntax.And(e, syntax.And())
	case e.Op() == syntax.OpAnd || e.Op() == syntax.OpNot:
		m.seen += int32(e.NumGroups())
		m.groups = append(m.groups, make([]markedGroup, e.NumGroups())...)
		return e
	case e.Op() == syntax.OpGroup:
		m.seen++
		m.groups = append(m.groups, markedGroup{number: m.seen})
	case e.Op() == syntax.OpRepeat && e.NumGroups() > 0 && !m.greedy:
		return m.repeat(e)
	}
	return rewrite.MapSubs(e, m.mark)
}

// bounded reports whether e is no more than a list of words, so that its plain
// derivatives are few.
func bounded(e *syntax.Expr) bool {
	return e.Op() != syntax.OpNot && e.Op() != syntax.OpAnd && (e.Op() != syntax.OpRepeat || e.Max() == 1) &&
		!slices.ContainsFunc(e.Subs(), func(sub *syntax.Expr) bool { return !bounded(sub) })
}

func (m *marker) repeat(e *syntax.Expr) *syntax.Expr {
	body, round, from := e.Subs()[0], len(m.groups), m.seen+1
	if body.Op() == syntax.OpGroup {
		body, from = m.mark(body), from+1
	} else {
		m.groups = append(m.groups, markedGroup{})
		body = syntax.Group("", m.mark(body))
	}
	if e.Max() != 1 {
		m.groups[round].resetFrom, m.groups[round].resetTo = from, m.seen+1
	}
	if e.Min() == 0 && e.Max() != 0 && body.Nullable() != 0 {
		// With no rounds, one empty round is reported if the body allows it there.
		return syntax.Alt(syntax.Repeat(body, 1, e.Max()), syntax.Empty())
	}
	return e.WithSubs(body)
}

// translate appends what a mark of the rewritten expression stands for: an
// index into the submatch offsets, or ^g for the reset that group g does.
func (m *marker) translate(marks []int32, mark int32) []int32 {
	g := m.groups[mark/2]
	if mark%2 == 0 && g.resetFrom < g.resetTo {
		marks = append(marks, ^(mark / 2))
	}
	if g.number != 0 {
		marks = append(marks, 2*g.number+mark%2)
	}
	return marks
}

// apply does what a mark stands for to offsets, or to the registers that hold them.
func apply[T int | int32](groups []markedGroup, offsets []T, mark int32, at, unset T) {
	if mark >= 0 {
		offsets[mark] = at
		return
	}
	for i := 2 * groups[^mark].resetFrom; i < 2*groups[^mark].resetTo; i++ {
		offsets[i] = unset
	}
}
