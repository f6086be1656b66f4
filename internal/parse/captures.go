package parse

import (
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/model/tree"
	"github.com/bitlex/bitlex/values"
)

// A capturer reads the rounds of groups off a tree, as nested captures.
type capturer struct {
	*tree.Tree
	slab *slab[values.Capture]
}

// outermost returns the rounds in a range of nodes that no other round in it holds.
func (c capturer) outermost(from, to int) []values.Capture {
	nodes, parts := c.Nodes[:to], c.Pattern.Parts
	count := 0
	for i := from; i < len(nodes); {
		n := &nodes[i]
		switch part := parts[n.Part]; {
		case part.Wrapper == nil:
			i++
			continue
		case part.Joins:
			count += c.Pattern.Count(c.Text[n.Start:n.End])
		default:
			count++
		}
		i += n.Size
	}
	if count == 0 {
		return nil
	}
	all := c.allocate(count)
	unfilled := all
	for i := from; len(unfilled) > 0; {
		n := &nodes[i]
		part := parts[n.Part]
		if part.Wrapper == nil {
			i++
			continue
		}
		if part.Joins {
			unfilled = c.putEachChar(unfilled, part.Wrapper, n.Start, n.End)
			i++
			continue
		}
		innermost := c.put(&unfilled[0], part.Wrapper, n.Start, n.End)
		if part.HasGroups {
			innermost.Children = c.outermost(i+1, i+n.Size)
		}
		unfilled = unfilled[1:]
		i += n.Size
	}
	return all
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
	text, base := c.Text[:end], c.Base
	filled := 0
	for ; start < len(text); filled++ {
		// Most characters take one byte and lie in one group, and this spares them two calls.
		if text[start] < utf8.RuneSelf && group.Wrapper == nil {
			setRound(&captures[filled], group, base+start, base+start+1)
			start++
			continue
		}
		next := start + c.Pattern.FirstWidth(text[start:])
		c.put(&captures[filled], group, start, next)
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
