package parse

import (
	"github.com/bitlex/bitlex/internal/tree"
	"github.com/bitlex/bitlex/values"
)

// A capturer reads the rounds of groups off a tree, as nested captures.
type capturer struct {
	*tree.Tree
	slab *slab[values.Capture]
}

// outermost returns the rounds in a range of nodes that no other round in it holds.
func (c capturer) outermost(from, to int) []values.Capture {
	count := 0
	for i := c.nextRound(from, to); i < to; i = c.nextRound(c.After(i), to) {
		count += c.Matches(i)
	}
	if count == 0 {
		return nil
	}
	all := c.allocate(count)
	unfilled := all
	for i := c.nextRound(from, to); i < to; i = c.nextRound(c.After(i), to) {
		n, part := &c.Nodes[i], c.PartAt(i)
		if part.Joins {
			unfilled = c.putEachChar(unfilled, part.Wrapper, n.Start, n.End)
			continue
		}
		innermost := c.put(&unfilled[0], part.Wrapper, n.Start, n.End)
		if part.HasGroups {
			innermost.Children = c.outermost(i+1, c.After(i))
		}
		unfilled = unfilled[1:]
	}
	return all
}

// nextRound returns the first node from i on that a group wraps, or else to.
func (c capturer) nextRound(i, to int) int {
	for i < to && c.PartAt(i).Wrapper == nil {
		i = c.NextWithGroups(i)
	}
	return i
}

func (c capturer) allocate(n int) []values.Capture {
	captures := c.slab.room(n)
	c.slab.take(n)
	return captures
}

// put fills a zero capture with a round of group, inside one of each group that wraps it.
// It returns the capture of group itself.
func (c capturer) put(capture *values.Capture, group *tree.Part, start, end int) *values.Capture {
	if group.Wrapper != nil {
		outer := c.put(capture, group.Wrapper, start, end)
		outer.Children = c.allocate(1)
		capture = &outer.Children[0]
	}
	setRound(capture, group, c.Base+start, c.Base+end)
	return capture
}

// putEachChar is put for each character in a span. It returns the captures that are left.
func (c capturer) putEachChar(captures []values.Capture, group *tree.Part, start, end int) []values.Capture {
	filled := 0
	for ; start < end; filled++ {
		next := start + c.Pattern.FirstWidth(c.Text[start:end])
		if group.Wrapper == nil {
			setRound(&captures[filled], group, c.Base+start, c.Base+next) // This spares a call.
		} else {
			c.put(&captures[filled], group, start, next)
		}
		start = next
	}
	return captures[filled:]
}

// setRound stores no empty name, as each store of a pointer may alert the garbage collector.
func setRound(capture *values.Capture, group *tree.Part, start, end int) {
	capture.Group = group.Number
	capture.Start = start
	capture.End = end
	if group.Name != "" {
		capture.Name = group.Name
	}
}
