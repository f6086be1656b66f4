package values

import "cmp"

// Equal reports whether v and w are the same tree.
func Equal(v, w Value) bool {
	a := cursor{node: v}
	b := cursor{node: w}
	for a.leaving == b.leaving && sameRoot(a.node, b.node) {
		more := a.advance()
		if !more {
			return true
		}
		b.advance()
	}
	return false
}

// sameRoot reports whether v and w are alike, leaving aside the values inside them.
func sameRoot(v, w Value) bool {
	if kindOf(v) != kindOf(w) || textOf(v) != textOf(w) {
		return false
	}
	r, isRec := v.(Rec)
	return !isRec || r.Name == w.(Rec).Name
}

// Compare orders two values of one expression as POSIX prefers them: it is
// negative if v is the better. At the first node, in reading order, where they
// differ, the longer text wins, then Left over Right, then fewer rounds.
func Compare(v, w Value) int {
	vLengths := lengths(v)
	wLengths := lengths(w)
	a := cursor{node: v}
	b := cursor{node: w}
	entered := 0
	for {
		// If only one cursor is leaving a repeat, its value has fewer rounds.
		switch {
		case a.leaving && !b.leaving:
			return -1
		case b.leaving && !a.leaving:
			return 1
		case !a.leaving:
			longerFirst := cmp.Compare(wLengths[entered], vLengths[entered])
			leftFirst := cmp.Compare(kindOf(a.node), kindOf(b.node))
			if order := cmp.Or(longerFirst, leftFirst); order != 0 {
				return order
			}
			entered++
		}
		more := a.advance()
		if !more {
			return 0
		}
		b.advance()
	}
}

// lengths returns the length of each node's text, in reading order.
func lengths(v Value) []int {
	// While a node is open, all holds its start in place of its length, and open its index in all.
	var all, open []int
	offset := 0
	walk(v, func(c *cursor) {
		if !c.leaving {
			open = append(open, len(all))
			all = append(all, offset)
			offset += len(textOf(c.node))
			return
		}
		i := open[len(open)-1]
		open = open[:len(open)-1]
		all[i] = offset - all[i]
	})
	return all
}
