package term

// Equal reports whether a and b are the same term.
func Equal(a, b *Term) bool {
	if a == b || a.hash != b.hash {
		return a == b
	}
	var c comparison
	return c.equal(a, b)
}

// A comparison remembers the Boolean terms it has found equal. Their
// derivatives share parts so heavily that a plain walk would be exponential.
type comparison struct{ same map[[2]*Term]bool }

func (c *comparison) equal(a, b *Term) bool {
	for ; a != b; a, b = a.tail, b.tail {
		if a.hash != b.hash || a.op != b.op || a.tag != b.tag || a.min != b.min || a.max != b.max ||
			a.nullable != b.nullable || a.set != b.set || len(a.subs) != len(b.subs) {
			return false
		}
		if a.op >= opAnd {
			if c.same[[2]*Term{a, b}] {
				return true
			}
			if c.same == nil {
				c.same = map[[2]*Term]bool{}
			}
			c.same[[2]*Term{a, b}] = true // If they differ, the whole comparison fails.
		}
		for i := range a.subs {
			if !c.equal(a.subs[i], b.subs[i]) {
				return false
			}
		}
		if !c.equal(a.head, b.head) {
			return false
		}
	}
	return true
}

// A Table numbers terms from 0, giving Equal terms the same number. The zero
// Table is empty.
type Table struct {
	terms []*Term
	slots []int32 // open addressing: 1 + a number, or 0
}

// Len returns the number of terms in the table.
func (tb *Table) Len() int { return len(tb.terms) }

// Term returns the term with the given number.
func (tb *Table) Term(id int32) *Term { return tb.terms[id] }

// Intern returns the number of t, and whether t is new.
func (tb *Table) Intern(t *Term) (id int32, fresh bool) {
	if 2*len(tb.terms) >= len(tb.slots) {
		tb.slots = make([]int32, max(32, 2*len(tb.slots)))
		for id, old := range tb.terms {
			*tb.slot(old) = int32(id) + 1
		}
	}
	slot := tb.slot(t)
	if fresh = *slot == 0; fresh {
		tb.terms = append(tb.terms, t)
		*slot = int32(len(tb.terms))
	}
	return *slot - 1, fresh
}

func (tb *Table) slot(t *Term) *int32 {
	for i := t.hash; ; i++ {
		if slot := &tb.slots[i&uint64(len(tb.slots)-1)]; *slot == 0 || Equal(tb.terms[*slot-1], t) {
			return slot
		}
	}
}

// Freeze declares t part of a pattern, so that [Term.Size] does not count it.
// It must be called before t is shared between goroutines.
func (t *Term) Freeze() *Term {
	for u := t; u != nil && !u.frozen; u = u.tail {
		u.frozen = true
		u.head.Freeze()
		for _, sub := range u.subs {
			sub.Freeze()
		}
	}
	return t
}

// Size estimates the bytes that t holds beyond the pattern it came from.
func (t *Term) Size() int {
	var seen map[*Term]bool
	return t.size(&seen)
}

func (t *Term) size(seen *map[*Term]bool) int {
	const node = 112
	size := 0
	for ; t != nil && !t.frozen && t.firstVisit(seen); t = t.tail {
		size += node + 8*len(t.subs) + t.head.size(seen)
		for _, sub := range t.subs {
			size += sub.size(seen)
		}
	}
	return size
}

// firstVisit lets a walk skip the Boolean terms that it has met, which share parts.
func (t *Term) firstVisit(seen *map[*Term]bool) bool {
	if t.op < opAnd {
		return true
	}
	if *seen == nil {
		*seen = map[*Term]bool{}
	}
	first := !(*seen)[t]
	(*seen)[t] = true
	return first
}
