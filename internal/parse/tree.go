package parse

import (
	"slices"
	"sync"

	"github.com/bitlex/bitlex/internal/flat"
	"github.com/bitlex/bitlex/internal/rope"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/internal/tree"
	"github.com/bitlex/bitlex/internal/walk"
	"github.com/bitlex/bitlex/values"
)

func (p *Parser) theWalker() *walk.Walker {
	if w := p.walker.Load(); w != nil {
		return w
	}
	return p.newWalker()
}

func (p *Parser) newWalker() *walk.Walker {
	pattern := tree.NewPattern(p.expr, p.choice != flat.POSIX)
	p.walker.CompareAndSwap(nil, walk.New(pattern, &p.budget.Settings))
	return p.walker.Load()
}

// Tree fills t with the parse of the whole of s, and reports whether there is one. The text
// guides the walk if it can, and otherwise the automaton's bits do.
func (p *Parser) Tree(t *tree.Tree, s *term.Span) bool {
	t.Base, t.Borrowed = 0, false
	walker := p.theWalker()
	switch walker.ByText(t, s, walk.NoLimit) {
	case walk.Matched:
		if t.Nodes[0].End == s.End {
			return true
		}
	case walk.GaveUp:
		if p.treeByBits(t, s) {
			return true
		}
	}
	t.Clear()
	return false
}

func (p *Parser) treeByBits(t *tree.Tree, s *term.Span) bool {
	bits, ok := p.Bits(*s)
	if ok {
		p.theWalker().ByBits(t, s, rope.Rope(bits).Words())
	}
	return ok
}

// A reading is the scratch of a call that reads a tree once and returns something else.
type reading struct {
	tree     values.Tree
	offsets  slab[int]
	captures slab[values.Capture]
}

var readings = sync.Pool{New: func() any { return new(reading) }}

// maxKeptNodes is the most nodes that a reading keeps room for between calls: 2 MiB.
const maxKeptNodes = 1 << 16

func (r *reading) release() {
	t := tree.Of(&r.tree)
	t.Text = ""
	if cap(t.Nodes) > maxKeptNodes {
		t.Nodes = nil
	}
	readings.Put(r)
}

// Value returns the value on the whole of s, or nil. If the text is borrowed, the value
// holds no part of it.
func (p *Parser) Value(s *term.Span, borrowed bool) values.Value {
	r := readings.Get().(*reading)
	t := tree.Of(&r.tree)
	p.Tree(t, s)
	t.Borrowed = borrowed
	v := r.tree.Value()
	r.release()
	return v
}

// Captures returns every round of every group in the whole of s, with group 0 the root,
// and whether s matches. Base is added to each offset.
func (p *Parser) Captures(s *term.Span, base int) (values.Capture, bool) {
	r := readings.Get().(*reading)
	t := tree.Of(&r.tree)
	if !p.Tree(t, s) {
		r.release()
		return values.Capture{}, false
	}
	t.Base = base
	children := capturer{t, &r.captures}.outermost(0, len(t.Nodes))
	r.release()
	return values.Capture{Start: base + s.Start, End: base + s.End, Children: children}, true
}

// maxSubmatchSteps bounds the walk that is only for submatches. A tree grows with its text,
// while the automaton keeps just one round of each group.
const maxSubmatchSteps = maxKeptNodes

// AppendSubmatches finds the best match that starts where s does and lies within it, and
// appends the start and end of each group, from group 0.
func (p *Parser) AppendSubmatches(dst []int, s *term.Span) []int {
	r := readings.Get().(*reading)
	slots := 2*p.expr.NumGroups() + 2
	if dst == nil {
		offsets := r.offsets.room(slots)
		if p.submatches(offsets, s, tree.Of(&r.tree)) {
			r.offsets.take(slots)
			dst = offsets
		}
	} else {
		longer := slices.Grow(dst, slots)[:len(dst)+slots]
		if p.submatches(longer[len(dst):], s, tree.Of(&r.tree)) {
			dst = longer
		}
	}
	r.release()
	return dst
}

// submatches fills offsets, and reports whether there is a match. The tree is scratch.
func (p *Parser) submatches(offsets []int, s *term.Span, t *tree.Tree) bool {
	switch p.theWalker().ByText(t, s, maxSubmatchSteps) {
	case walk.NoMatch:
		return false
	case walk.Matched:
		t.Submatches(offsets)
		return true
	}
	c := p.open(lastRounds)
	matched := c.submatches(s, offsets)
	c.close()
	return matched
}
