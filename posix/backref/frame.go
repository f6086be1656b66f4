package backref

import (
	"math/bits"

	"github.com/bitlex/bitlex/syntax"
)

// maxReference is the last group that a reference can name.
const maxReference = 9

// A groupSet has a bit for each of the groups from 1 to maxReference.
type groupSet uint16

// groupRange returns the groups from one number up to, but not including, another.
func groupRange(from, to int) groupSet { return groupsBelow(to) - groupsBelow(from) }

func groupsBelow(group int) groupSet { return 1<<min(group, maxReference+1) - 1 }

func (s groupSet) has(group int) bool     { return s>>group&1 != 0 }
func (s groupSet) least() int             { return bits.TrailingZeros16(uint16(s)) }
func (s groupSet) withoutLeast() groupSet { return s & (s - 1) }

// noteReads records the groups that the references in e and in each of its parts read.
func (re *Regexp) noteReads(e *syntax.Expr) (reads groupSet) {
	if !e.HasBackReferences() {
		return 0
	}
	if e.Op() == syntax.OpBackReference {
		group, _ := e.Reference()
		reads = 1 << group
	}
	for _, sub := range e.Subs() {
		reads |= re.noteReads(sub)
	}
	re.reads[e] = reads
	return reads
}

// A frame is an expression still to match, and the frame after it. The frames of a search are the
// pattern, with its counters unrolled as far as the search gets. Each is made once, so two threads
// have the same pattern left to match if their frames are one pointer.
type frame struct {
	expr  *syntax.Expr
	after *frame
	group int // This is the number of the first group in expr.
	// rounds counts the rounds of a repeat so far. For a group it is 1 once the body has matched.
	rounds int
	// live holds the groups that a reference may still read. Only their spans tell threads apart.
	live groupSet

	expanded     bool     // This says that expand has set the fields below.
	alternatives []*frame // Only an alternation has these.
	head         *frame   // This is the first part of a sequence, or the body of a group or a repeat.
	tail         *frame   // This is what is left of expr after the head.
}

// groupAfter returns the number of the first group past the expression of f.
func (f *frame) groupAfter() int { return f.group + f.expr.NumGroups() }

// closesGroup reports whether f is a group that has only to close.
func (f *frame) closesGroup() bool { return f.expr.Op() == syntax.OpGroup && f.rounds == 1 }

// isExhausted reports whether f is a group or a repeat whose body may not match again.
func (f *frame) isExhausted() bool {
	return f.closesGroup() || f.expr.Op() == syntax.OpRepeat && f.rounds == f.expr.Max()
}

// maySkipHead reports whether the tail of f may take a character after an empty head. A repeat
// allows that only to reach its minimum.
func (f *frame) maySkipHead() bool {
	op := f.expr.Op()
	return op == syntax.OpSeq || op == syntax.OpRepeat && f.rounds < f.expr.Min()
}

func (m *matcher) newFrame(e *syntax.Expr, after *frame, group, rounds int) *frame {
	m.frames++
	f := &frame{expr: e, after: after, group: group, rounds: rounds}
	if !f.closesGroup() {
		f.live = m.re.reads[e]
	}
	if after != nil {
		f.live |= after.live
	}
	return f
}

// expand makes the frames of the parts of f.
func (m *matcher) expand(f *frame) {
	f.expanded = true
	e := f.expr
	switch e.Op() {
	case syntax.OpAlt:
		group := f.group
		for _, sub := range e.Subs() {
			f.alternatives = append(f.alternatives, m.newFrame(sub, f.after, group, 0))
			group += sub.NumGroups()
		}
	case syntax.OpSeq:
		m.expandSequence(f)
	case syntax.OpGroup:
		f.tail = m.newFrame(e, f.after, f.group, 1)
		f.head = m.newFrame(e.Subs()[0], f.tail, f.group+1, 0)
	case syntax.OpRepeat:
		// Past the minimum and the first, all rounds of an unbounded repeat are alike.
		if e.Max() == syntax.Unbounded && f.rounds >= max(e.Min(), 1) {
			f.tail = f
		} else {
			f.tail = m.newFrame(e, f.after, f.group, f.rounds+1)
		}
		f.head = m.newFrame(e.Subs()[0], f.tail, f.group, 0)
	}
}

// expandSequence makes all the tails of a sequence at once. It starts from the last, as each needs
// to know what the next one reads.
func (m *matcher) expandSequence(f *frame) {
	subs := f.expr.Subs()
	last := len(subs) - 1
	group := f.groupAfter() - subs[last].NumGroups()
	rest := m.newFrame(subs[last], f.after, group, 0)
	for i := last - 1; i >= 0; i-- {
		group -= subs[i].NumGroups()
		head := m.newFrame(subs[i], rest, group, 0)
		rest = &frame{expr: f.expr, after: f.after, live: head.live, expanded: true, head: head, tail: rest}
	}
	f.head = rest.head
	f.tail = rest.tail
}
