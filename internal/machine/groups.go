package machine

import (
	"slices"

	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// A marker rewrites an expression so that its marks alone give the submatches.
type marker struct {
	groups []markedGroup // by number in the rewritten expression
	seen   int32         // the pattern's own groups so far
}

type markedGroup struct {
	number int32 // in the pattern; 0 for a group that the marker added
	// Opening it starts a round, which unsets the groups in this range.
	resetFrom, resetTo int32
}

func (m *marker) mark(e *syntax.Expr) *syntax.Expr {
	switch {
	case e.NumGroups() == 0 && len(e.Subs()) > term.ManyAlternatives && e.Op() == syntax.OpAlt && Shortcuts.WordLists && bounded(e):
		// Which of them matched moves no mark, so one plain term can stand for all.
		return syntax.And(e, syntax.And())
	case e.Op() == syntax.OpAnd || e.Op() == syntax.OpNot:
		m.seen += int32(e.NumGroups())
		m.groups = extend(m.groups, e.NumGroups())
		return e
	case e.Op() == syntax.OpGroup:
		m.seen++
		m.groups = append(m.groups, markedGroup{number: m.seen})
	case e.Op() == syntax.OpRepeat && e.NumGroups() > 0:
		return m.repeat(e)
	}
	return mapSubs(e, m.mark)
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
		m.groups = extend(m.groups, 1)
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
func (p *parser) translate(marks []int32, mark int32) []int32 {
	g := p.groups[mark/2]
	if mark%2 == 0 && g.resetFrom < g.resetTo && p.output == lastRounds {
		marks = append(marks, ^(mark / 2))
	}
	if g.number != 0 {
		marks = append(marks, 2*g.number+mark%2)
	}
	return marks
}

func (p *parser) apply(offsets []int, mark int32, at int) {
	if mark >= 0 {
		offsets[mark] = at
		return
	}
	g := p.groups[^mark]
	unset(offsets[2*g.resetFrom : 2*g.resetTo])
}

func unset(offsets []int) {
	for i := range offsets {
		offsets[i] = -1
	}
}

// Submatches finds the longest match that starts where s does and lies within
// it, and fills offsets with the start and end of each group, from group 0.
func (p *Parser) Submatches(s Span, offsets []int) bool {
	c := p.last().get()
	defer c.put()
	if c.forward(&s); c.best.at == noMatch {
		return false
	}
	unset(offsets)
	offsets[0], offsets[1] = s.Start, c.best.at
	if older := c.winner(); older != nil {
		for _, e := range older.allEvents() {
			c.apply(offsets, e.mark, e.at)
		}
	}
	for _, k := range slices.Backward(c.picked) {
		for _, mark := range c.marksOf(k.effect) {
			c.apply(offsets, mark, k.at)
		}
	}
	return true
}

// Captures is like Submatches, but returns every round, with group 0 the root.
// Names are those of the groups.
func (p *Parser) Captures(s Span, names []string) (values.Capture, bool) {
	c := p.all().get()
	defer c.put()
	if c.forward(&s); c.best.at == noMatch {
		return values.Capture{}, false
	}
	events := c.collect(c.winner()).allEvents()
	// Siblings wait on a stack until their parent closes, and then move to the slab.
	slab, stack := make([]values.Capture, 0, len(events)/2), []values.Capture{{Start: s.Start}}
	open := []int{0}
	for _, e := range append(events, event{1, c.best.at}) {
		if e.mark%2 == 0 {
			open = append(open, len(stack))
			stack = append(stack, values.Capture{Group: int(e.mark / 2), Name: names[e.mark/2], Start: e.at})
			continue
		}
		top := open[len(open)-1]
		if stack[top].End = e.at; len(stack) > top+1 {
			from := len(slab)
			slab = append(slab, stack[top+1:]...)
			stack[top].Children = slices.Clip(slab[from:])
		}
		open, stack = open[:len(open)-1], stack[:top+1]
	}
	return stack[0], true
}
