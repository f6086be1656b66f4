package parse

import (
	"slices"

	"github.com/bitlex/bitlex/values"
)

// Captures is like AppendSubmatches, but returns every round, with group 0 the root.
// Names are those of the groups.
func (p *Parser) Captures(s Span, names []string) (values.Capture, bool) {
	c := p.open(allRounds)
	defer c.close()
	if c.forward(&s); c.best.at == noMatch {
		return values.Capture{}, false
	}
	earlier, marks, raw := c.winner(), 0, false
	for _, k := range c.picked {
		m := c.move(k.place)
		marks, raw = marks+int(m.size()), raw || m.raw()
	}
	if raw {
		earlier, marks, c.picked = c.collect(earlier), 0, c.picked[:0]
	}
	older := earlier.allEvents()
	marks += len(older)
	slab := room(&c.captures, marks/2, c.slabSize(64))
	take(&c.captures, len(slab))
	if c.nested || older != nil || len(slab) == 0 {
		slab = c.nest(slab, older, names)
	} else {
		c.list(slab, names)
	}
	return values.Capture{Start: s.Start, End: c.best.at, Children: slab}, true
}

// list fills slab with the rounds in c.picked, of groups that hold no others.
func (c *pass) list(slab []values.Capture, names []string) {
	for i := len(c.picked) - 1; i >= 0; i-- {
		for _, mark := range c.marks(c.picked[i].place) {
			if round := &slab[0]; mark&1 != 0 {
				round.End, slab = c.picked[i].at, slab[1:]
			} else if round.Group, round.Start = int(mark>>1), c.picked[i].at; names[round.Group] != "" {
				round.Name = names[round.Group]
			}
		}
	}
}

// nest fills slab with the rounds in older and c.picked, and returns the outermost.
func (c *pass) nest(slab []values.Capture, older []event, names []string) []values.Capture {
	c.rounds = rounds{stack: append(c.stack[:0], round{})}
	for _, e := range older {
		c.capture(e.mark, e.at, slab, names)
	}
	for _, k := range slices.Backward(c.picked) {
		for _, mark := range c.marks(k.place) {
			c.capture(mark, k.at, slab, names)
		}
	}
	c.capture(1, c.best.at, slab, names)
	outermost := c.stack[0].children(slab)
	if cap(c.stack) > maxLog {
		c.stack = nil
	}
	return outermost
}

// rounds builds a tree of captures. Siblings wait on the stack until their parent
// closes, and then move to a slab.
type rounds struct {
	stack []round
	top   int // the round that is open
	used  int // of the slab
}

type round struct{ group, start, end, parent, from, to int }

func (r *round) children(slab []values.Capture) []values.Capture {
	if r.from == r.to {
		return nil
	}
	return slab[r.from:r.to:r.to]
}

// capture opens or closes a round.
func (rs *rounds) capture(mark int32, at int, slab []values.Capture, names []string) {
	if mark%2 == 0 {
		rs.stack = append(rs.stack, round{})
		r := &rs.stack[len(rs.stack)-1]
		r.group, r.start, r.parent, rs.top = int(mark/2), at, rs.top, len(rs.stack)-1
		return
	}
	r := &rs.stack[rs.top]
	r.end, r.from = at, rs.used
	for i := rs.top + 1; i < len(rs.stack); i, rs.used = i+1, rs.used+1 {
		child, c := &rs.stack[i], &slab[rs.used]
		// Storing no pointer that is nil spares the collector's barrier.
		if c.Group, c.Start, c.End = child.group, child.start, child.end; names[child.group] != "" {
			c.Name = names[child.group]
		}
		if children := child.children(slab); children != nil {
			c.Children = children
		}
	}
	r.to, rs.stack, rs.top = rs.used, rs.stack[:rs.top+1], r.parent
}
