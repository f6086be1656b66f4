package values

import "cmp"

// Equal reports whether v and w are the same tree.
func Equal(v, w Value) bool {
	for a, b := (cursor{node: v}), (cursor{node: w}); ; b.advance() {
		if a.leaving != b.leaving || kindOf(a.node) != kindOf(b.node) || textOf(a.node) != textOf(b.node) {
			return false
		}
		if r, ok := a.node.(Rec); ok && r.Name != b.node.(Rec).Name {
			return false
		}
		if !a.advance() {
			return true
		}
	}
}

// Compare orders two values of one expression as POSIX prefers them: it is
// negative if v is the better. At the first node, in reading order, where they
// differ, the longer text wins, then Left over Right, then fewer rounds.
func Compare(v, w Value) int {
	vs, ws := lengths(v), lengths(w)
	for a, b := (cursor{node: v}), (cursor{node: w}); ; b.advance() {
		switch {
		case a.leaving && !b.leaving:
			return -1
		case b.leaving && !a.leaving:
			return 1
		case !a.leaving:
			if order := cmp.Or(cmp.Compare(ws[0], vs[0]), cmp.Compare(kindOf(a.node), kindOf(b.node))); order != 0 {
				return order
			}
			vs, ws = vs[1:], ws[1:]
		}
		if !a.advance() {
			return 0
		}
	}
}

// lengths returns the length of each node's text, in reading order.
func lengths(v Value) []int {
	var all, open []int
	offset := 0
	walk(v, func(c *cursor) {
		if !c.leaving {
			open, all = append(open, len(all)), append(all, offset)
			offset += len(textOf(c.node))
			return
		}
		i := open[len(open)-1]
		open, all[i] = open[:len(open)-1], offset-all[i]
	})
	return all
}
