package backref

import "github.com/bitlex/bitlex/syntax"

// A node is part of a derivative, which lies in a list with parents first. It is either a thread
// that has matched up to an offset, or the alternatives below it, followed by a frame.
type node struct {
	thread
	until int
	then  *frame
	size  int // of the list below
}

// step appends the derivative of some alternatives to m.next, and the threads that end them here to
// m.ends, both best first. In (r·s)\c, s is derived for each end of r that differs in its spans.
func (m *matcher) step(nodes []node) {
	for i := 0; i < len(nodes) && m.spend(1); i++ {
		n := &nodes[i]
		if n.then == nil {
			if n.until > m.at {
				m.next = append(m.next, *n)
			} else {
				m.ends = append(m.ends, n.thread)
			}
			continue
		}
		base, parent := len(m.ends), m.begin()
		m.step(nodes[i+1:][:n.size])
		m.end(parent, n.then)
		top := len(m.ends)
		for k := base; k < top; k++ {
			if t := m.ends[k]; m.first(n.then, t, true) {
				m.derive(n.then, t)
				m.empty(n.then, t)
			}
		}
		m.ends, i = append(m.ends[:base], m.ends[top:]...), i+n.size
	}
}

func (m *matcher) begin() (parent int) {
	m.next = append(m.next, node{})
	return len(m.next) - 1
}

// end puts a frame after the nodes since begin, if there are any.
func (m *matcher) end(parent int, then *frame) {
	if size := len(m.next) - parent - 1; size > 0 {
		m.next[parent].then, m.next[parent].size = then, size
	} else {
		m.next = m.next[:parent]
	}
}

// derive appends the derivative of the expression of f to m.next.
func (m *matcher) derive(f *frame, t thread) {
	if m.depth++; m.spend(1) && m.width > 0 {
		m.deriveOperator(f, t)
	}
	m.depth--
}

func (m *matcher) deriveOperator(f *frame, t thread) {
	if !f.opened {
		m.open(f)
	}
	switch op := f.Op(); {
	case op == syntax.OpClass && f.Set().Contains(m.char):
		m.next = append(m.next, node{thread: t, until: m.at + m.width})
	case op == syntax.OpBackReference:
		// It is a literal now, and the text ahead says at once whether that will match.
		if until := m.compare(f, t); until > m.at {
			m.next = append(m.next, node{thread: t, until: until})
		}
	case op == syntax.OpAlt:
		for _, part := range f.parts {
			m.derive(part, t)
		}
	case op == syntax.OpSeq, op == syntax.OpGroup && f.done == 0, op == syntax.OpRepeat && f.done != f.Max():
		t = m.enter(f, t)
		parent := m.begin()
		m.derive(f.head, t)
		if m.end(parent, f.tail); op == syntax.OpSeq || op == syntax.OpRepeat && f.done < f.Min() {
			base := len(m.ends)
			m.empty(f.head, t)
			for k := base; k < len(m.ends); k++ {
				if m.first(f.tail, m.ends[k], false) {
					m.derive(f.tail, m.ends[k])
				}
			}
			m.ends = m.ends[:base]
		}
	}
}

// enter returns t at the start of the head of f. A group opens, and a round unsets the groups in it.
func (m *matcher) enter(f *frame, t thread) thread {
	switch f.Op() {
	case syntax.OpGroup:
		return m.set(t, 2*f.group, 2*f.group+1, m.at)
	case syntax.OpRepeat:
		return m.set(t, 2*f.group, 2*(f.group+f.NumGroups()), -1)
	}
	return t
}

// empty appends to m.ends each way in which the expression of f matches the empty text here, best
// first. It is the paper's mkeps, which has only one answer where no span matters.
func (m *matcher) empty(f *frame, t thread) {
	if f.Op() == syntax.OpGroup && f.done == 1 {
		m.ends = append(m.ends, m.set(t, 2*f.group+1, 2*f.group+2, m.at))
		return
	}
	// The later parts of a sequence, and the later rounds of a repeat, may be empty where the whole is not.
	if !f.Nullable().Has(m.context) && f.Op() != syntax.OpSeq && f.done == 0 || !m.spend(1) {
		return
	}
	if !f.opened {
		m.open(f)
	}
	base := len(m.ends)
	switch f.Op() {
	case syntax.OpBackReference:
		if group, _ := f.Reference(); t.index[2*group] >= 0 && t.index[2*group] == t.index[2*group+1] {
			m.ends = append(m.ends, t)
		}
	case syntax.OpAlt:
		for _, part := range f.parts {
			m.empty(part, t)
		}
	case syntax.OpSeq, syntax.OpGroup:
		m.empty(f.head, m.enter(f, t))
		for f = f.tail; len(m.ends) > base; f = f.tail {
			part, top := f, len(m.ends)
			if f.Op() == syntax.OpSeq && f.opened {
				part = f.head
			}
			for k := base; k < top; k++ {
				m.empty(part, m.ends[k])
			}
			if m.ends = append(m.ends[:base], m.ends[top:]...); part == f {
				break
			}
			m.distinct(f.tail, base)
		}
	case syntax.OpRepeat:
		m.emptyRounds(f, t)
	default:
		m.ends = append(m.ends, t)
	}
	if len(m.ends) > base+1 {
		m.distinct(f.after, base)
	}
}

// emptyRounds is empty for a repeat. Each round unsets the last, so one stands for any number.
func (m *matcher) emptyRounds(f *frame, t thread) {
	base := len(m.ends)
	if f.done < f.Min() || f.done == 0 && f.Max() != 0 {
		if m.empty(f.head, m.enter(f, t)); len(m.ends) > base || f.done < f.Min() {
			return
		}
	}
	inside := groupSet(1)<<min(f.group+f.NumGroups(), 10) - 1<<min(f.group, 10)
	if m.ends = append(m.ends, t); f.done > 0 && f.done != f.Max() && f.after.live&inside != 0 {
		t.extra++
		m.empty(f.head, m.enter(f, t))
	}
}
