package backref

import "github.com/bitlex/bitlex/syntax"

// A groupSet has a bit for each of the groups from 1 to 9.
type groupSet uint16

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

// A frame is an expression still to match, and the frame after it. The frames of a search are
// the pattern with its counters unrolled as far as that gets, so each is made once.
type frame struct {
	*syntax.Expr
	after  *frame
	group  int      // the number of the first group in the expression
	done   int      // the rounds of a repeat so far; 1 for a group that has only to close
	live   groupSet // what may still be read: the spans of the others tell no threads apart
	parts  []*frame // of an alternation
	head   *frame   // of anything else: its first part,
	tail   *frame   // and the rest, with the same frame after it
	opened bool     // those are set
}

func (m *matcher) newFrame(e *syntax.Expr, after *frame, group, done int) *frame {
	m.frames++
	f := &frame{Expr: e, after: after, group: group, done: done}
	if e.Op() != syntax.OpGroup || done == 0 {
		f.live = m.reads[e]
	}
	if after != nil {
		f.live |= after.live
	}
	return f
}

// open makes the frames of the parts of f.
func (m *matcher) open(f *frame) {
	subs := f.Subs()
	switch f.opened = true; f.Op() {
	case syntax.OpAlt:
		for group := f.group; len(subs) > 0; group, subs = group+subs[0].NumGroups(), subs[1:] {
			f.parts = append(f.parts, m.newFrame(subs[0], f.after, group, 0))
		}
	case syntax.OpSeq:
		// All its tails are made at once, from the last, as each needs to know what the next reads.
		group := f.group + f.NumGroups() - subs[len(subs)-1].NumGroups()
		tail := m.newFrame(subs[len(subs)-1], f.after, group, 0)
		for i := len(subs) - 2; i >= 0; i-- {
			group -= subs[i].NumGroups()
			head := m.newFrame(subs[i], tail, group, 0)
			tail = &frame{Expr: f.Expr, after: f.after, live: head.live, head: head, tail: tail, opened: true}
		}
		f.head, f.tail = tail.head, tail.tail
	case syntax.OpGroup:
		f.tail = m.newFrame(f.Expr, f.after, f.group, 1)
		f.head = m.newFrame(subs[0], f.tail, f.group+1, 0)
	case syntax.OpRepeat:
		// Past the minimum and the first, all rounds of an unbounded repeat are alike.
		if f.tail = f; f.Max() != syntax.Unbounded || f.done < max(f.Min(), 1) {
			f.tail = m.newFrame(f.Expr, f.after, f.group, f.done+1)
		}
		f.head = m.newFrame(subs[0], f.tail, f.group, 0)
	}
}
