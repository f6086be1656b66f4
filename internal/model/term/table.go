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
			a.set != b.set || len(a.subs) != len(b.subs) || a.op == opAssert && !a.assertion.Equal(b.assertion) {
			return false
		}
		if a.op.isBoolean() {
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
	slots []int32 // slots is a hash table with open addressing. A slot holds 1 more than a number, or 0 if free.
}

// Len returns the number of terms in the table.
func (tb *Table) Len() int { return len(tb.terms) }

// Term returns the term with the given number.
func (tb *Table) Term(id int32) *Term { return tb.terms[id] }

// firstSlots is the size that a table starts with. Every size is a power of two.
const firstSlots = 32

// Intern returns the number of t, and whether t is new.
func (tb *Table) Intern(t *Term) (id int32, fresh bool) {
	if 2*len(tb.terms) >= len(tb.slots) {
		tb.slots = make([]int32, max(firstSlots, 2*len(tb.slots)))
		for id, old := range tb.terms {
			*tb.slot(old) = int32(id) + 1
		}
	}
	slot := tb.slot(t)
	fresh = *slot == 0
	if fresh {
		tb.terms = append(tb.terms, t)
		*slot = int32(len(tb.terms))
	}
	return *slot - 1, fresh
}

// slot returns the slot that holds t, or else the free one where t belongs.
func (tb *Table) slot(t *Term) *int32 {
	mask := uint64(len(tb.slots) - 1)
	for i := t.hash; ; i++ {
		slot := &tb.slots[i&mask]
		if *slot == 0 || Equal(tb.terms[*slot-1], t) {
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
	const (
		termBytes    = 112
		pointerBytes = 8
	)
	size := 0
	for ; t != nil && !t.frozen && t.firstVisit(seen); t = t.tail {
		size += termBytes + pointerBytes*len(t.subs) + t.head.size(seen)
		for _, sub := range t.subs {
			size += sub.size(seen)
		}
	}
	return size
}

// firstVisit lets a walk skip the Boolean terms that it has met, which share parts.
func (t *Term) firstVisit(seen *map[*Term]bool) bool {
	if !t.op.isBoolean() {
		return true
	}
	if *seen == nil {
		*seen = map[*Term]bool{}
	}
	first := !(*seen)[t]
	(*seen)[t] = true
	return first
}
