package backref

import "github.com/bitlex/bitlex/syntax"

// The idea
//
// The matcher follows all the ways to match at once, each as a thread, in the order in which POSIX
// prefers them. Without references, a thread could be dropped whenever an earlier one had the same
// pattern left to match. With them, two such threads may yet fare differently, as their groups hold
// different texts. So a thread carries the spans of its groups, and is dropped only if the earlier
// one also agrees on each span that a reference may still read.
//
// Take (a|ab)(b?)c\1 after "ab". One thread has a in group 1, another has ab, and both have c\1
// left to match. Both are kept: the one with a wins on "abca", and the one with ab on "abcab".
//
// For the same reason, in a concatenation rs, the matcher goes on into s from every thread that
// finishes r with different spans, and not only from the first. A reference is matched as the literal
// text of its span. Nothing is cached.
//
// The invariant is that each way to match the text so far is either a thread of the derivative, or
// has the same future as a thread that is at least as good.

// A node is part of a derivative, which is a tree that lies in a list with parents first. A leaf is
// a thread. A parent stands for the alternatives below it, followed by a frame.
type node struct {
	// A leaf has these two. Its thread has matched the text up to the offset until, which lies
	// further ahead than one character if it has matched a reference.
	thread thread
	until  int

	// A parent has these two. The size nodes after it in the list are its descendants.
	then *frame
	size int
}

func (n *node) isLeaf() bool { return n.then == nil }

// step appends the derivative of some alternatives to m.next, and the threads that end them here to
// m.ends, both best first. In a sequence rs, it derives s for each end of r that differs in its spans.
func (m *matcher) step(nodes []node) {
	for i := 0; i < len(nodes); i++ {
		if !m.spend(1) {
			return
		}
		n := &nodes[i]
		if n.isLeaf() {
			if n.until > m.at {
				m.next = append(m.next, *n)
			} else {
				m.ends = append(m.ends, n.thread)
			}
			continue
		}
		base := len(m.ends)
		parent := m.beginParent()
		m.step(nodes[i+1:][:n.size])
		m.endParent(parent, n.then)

		// The threads that have ended the alternatives go on into the frame. Only those that end
		// the frame too are ends of the parent.
		top := len(m.ends)
		for k := base; k < top; k++ {
			t := m.ends[k]
			if m.visit(n.then, t, toDeriveOrEnd) {
				m.derive(n.then, t)
				m.empty(n.then, t)
			}
		}
		m.dropEnds(base, top)
		i += n.size
	}
}

// dropEnds removes m.ends[from:to]. It is slices.Delete without the cost of clearing what is left over.
func (m *matcher) dropEnds(from, to int) { m.ends = append(m.ends[:from], m.ends[to:]...) }

// beginParent appends a parent to m.next, and returns its index for endParent.
func (m *matcher) beginParent() int {
	m.next = append(m.next, node{})
	return len(m.next) - 1
}

// endParent puts a frame after the nodes since beginParent. If there are none, it drops the parent.
func (m *matcher) endParent(parent int, then *frame) {
	size := len(m.next) - parent - 1
	if size == 0 {
		m.next = m.next[:parent]
		return
	}
	m.next[parent].then = then
	m.next[parent].size = size
}

// derive appends the derivative of the expression of f to m.next. At the end of the text there is none.
func (m *matcher) derive(f *frame, t thread) {
	m.depth++
	withinBudget := m.spend(1)
	if withinBudget && m.width > 0 {
		m.deriveOperator(f, t)
	}
	m.depth--
}

func (m *matcher) deriveOperator(f *frame, t thread) {
	if !f.expanded {
		m.expand(f)
	}
	switch f.expr.Op() {
	case syntax.OpClass:
		if f.expr.Set().Contains(m.char) {
			m.next = append(m.next, node{thread: t, until: m.at + m.width})
		}
	case syntax.OpBackReference:
		// The reference is a literal by now, and the text ahead says at once whether it matches.
		until := m.matchReference(f, t)
		if until > m.at {
			m.next = append(m.next, node{thread: t, until: until})
		}
	case syntax.OpAlt:
		for _, alternative := range f.alternatives {
			m.derive(alternative, t)
		}
	case syntax.OpSeq, syntax.OpGroup, syntax.OpRepeat:
		if f.isExhausted() {
			return
		}
		t = m.enter(f, t)
		parent := m.beginParent()
		m.derive(f.head, t)
		m.endParent(parent, f.tail)
		if f.maySkipHead() {
			m.deriveTail(f, t)
		}
	}
}

// deriveTail derives the tail of f, once for each way in which its head matches the empty text.
func (m *matcher) deriveTail(f *frame, t thread) {
	base := len(m.ends)
	m.empty(f.head, t)
	for k := base; k < len(m.ends); k++ {
		if m.visit(f.tail, m.ends[k], toDerive) {
			m.derive(f.tail, m.ends[k])
		}
	}
	m.ends = m.ends[:base]
}

// enter returns t at the start of the head of f. A group opens, and a round unsets the groups in it.
func (m *matcher) enter(f *frame, t thread) thread {
	switch f.expr.Op() {
	case syntax.OpGroup:
		return m.withOffsets(t, 2*f.group, 2*f.group+1, m.at)
	case syntax.OpRepeat:
		return m.withOffsets(t, 2*f.group, 2*f.groupAfter(), unset)
	}
	return t
}

// empty appends to m.ends each way in which the expression of f matches the empty text here, best
// first. It is the paper's mkeps, which has only one answer where no span matters.
func (m *matcher) empty(f *frame, t thread) {
	if f.closesGroup() {
		endSlot := 2*f.group + 1
		m.ends = append(m.ends, m.withOffsets(t, endSlot, endSlot+1, m.at))
		return
	}
	// The later parts of a sequence, and the later rounds of a repeat, may be empty where the whole is not.
	isWhole := f.expr.Op() != syntax.OpSeq && f.rounds == 0
	if isWhole && !f.expr.NullableAt(syntax.Context{Judge: &m.place}) {
		return
	}
	if !m.spend(1) {
		return
	}
	if !f.expanded {
		m.expand(f)
	}
	base := len(m.ends)
	switch f.expr.Op() {
	case syntax.OpBackReference:
		group, _ := f.expr.Reference()
		start, end := t.span(group)
		if start != unset && start == end {
			m.ends = append(m.ends, t)
		}
	case syntax.OpAlt:
		for _, alternative := range f.alternatives {
			m.empty(alternative, t)
		}
	case syntax.OpSeq, syntax.OpGroup:
		m.emptyParts(f, t)
	case syntax.OpRepeat:
		m.emptyRounds(f, t)
	default:
		m.ends = append(m.ends, t)
	}
	if len(m.ends) > base+1 {
		m.distinct(f.after, base)
	}
}

// emptyParts is empty for a sequence or a group. The ends of each part go through the next one. It
// loops over the tails, as to recurse would take a stack as deep as the sequence is long.
func (m *matcher) emptyParts(f *frame, t thread) {
	base := len(m.ends)
	m.empty(f.head, m.enter(f, t))
	for rest := f.tail; len(m.ends) > base; rest = rest.tail {
		isLast := rest.expr.Op() != syntax.OpSeq || !rest.expanded
		part := rest.head
		if isLast {
			part = rest
		}
		top := len(m.ends)
		for k := base; k < top; k++ {
			m.empty(part, m.ends[k])
		}
		m.dropEnds(base, top)
		if isLast {
			return
		}
		m.distinct(rest.tail, base)
	}
}

// emptyRounds is empty for a repeat. Each round unsets the last, so one stands for any number.
func (m *matcher) emptyRounds(f *frame, t thread) {
	if f.rounds < f.expr.Min() {
		m.empty(f.head, m.enter(f, t))
		return
	}
	if f.rounds == 0 && f.expr.Max() != 0 {
		// POSIX prefers one empty round to none.
		base := len(m.ends)
		m.empty(f.head, m.enter(f, t))
		if len(m.ends) > base {
			return
		}
	}
	m.ends = append(m.ends, t)

	// An extra empty round is worth trying only if a reference may read what it changes.
	mayAddRound := f.rounds > 0 && f.rounds != f.expr.Max()
	if mayAddRound && f.after.live&groupRange(f.group, f.groupAfter()) != 0 {
		t.extraRounds++
		m.empty(f.head, m.enter(f, t))
	}
}
