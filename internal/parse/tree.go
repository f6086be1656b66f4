package parse

import (
	"sync"
	"sync/atomic"

	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/model/tree"
	"github.com/bitlex/bitlex/internal/parse/walk"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

func (p *Parser) theWalker() *walk.Walker {
	if w := p.walker.Load(); w != nil {
		return w
	}
	return p.newWalker(&p.walker, p.expr)
}

// treeWalker returns the walker that turns bits into a tree.
func (p *Parser) treeWalker() *walk.Walker {
	if p.expr == p.written {
		return p.theWalker()
	}
	if w := p.writtenWalker.Load(); w != nil {
		return w
	}
	return p.newWalker(&p.writtenWalker, p.written)
}

// walkerBytesPerNode is about what a walker and its programs take for each node of the pattern.
const walkerBytesPerNode = 256

// newWalker puts a walker for e in a slot. If goroutines race to do so, all use the first one's.
func (p *Parser) newWalker(slot *atomic.Pointer[walk.Walker], e *syntax.Expr) *walk.Walker {
	p.budget.Keep(e, walkerBytesPerNode)
	slot.CompareAndSwap(nil, walk.New(e, p.choice, &p.budget.Settings))
	return slot.Load()
}

// openAfterWalk is open for a parse that the walk has given up, and now and then lets the walker
// try again. The pass counts, as goroutines would contend for a count that they shared.
func (p *Parser) openAfterWalk(out output) *pass {
	c := p.open(out)
	c.sinceRetry++
	if c.sinceRetry >= p.budget.Settings.Thresholds().WalkRetry {
		c.sinceRetry = 0
		p.theWalker().Retry()
	}
	return c
}

// Tree fills t with the parse of the whole of s, and reports whether there is one. The text
// guides the walk if it can, and otherwise the automaton's bits do. If the caller knows that
// s matches, saying so can save time.
func (p *Parser) Tree(t *tree.Tree, s *term.Span, matches bool) bool {
	if p.lacksAnswers(s) {
		p.openAnswers(s)
		defer closeAnswers(s)
	}
	outcome := walk.GaveUp
	if p.expr == p.written {
		outcome = p.theWalker().TreeByText(t, s, matches)
	}
	if outcome == walk.Matched && t.Nodes[0].End == s.End {
		return true
	}
	if outcome == walk.GaveUp && p.treeByBits(t, s) {
		return true
	}
	t.Clear()
	return false
}

// A reading is the scratch of a call that reads a tree once and returns something else.
type reading struct {
	tree     values.Tree
	captures slab[values.Capture]
}

var readings = sync.Pool{New: func() any { return new(reading) }}

// maxKeptNodes is the most nodes that a reading keeps room for between calls: 2 MiB.
const maxKeptNodes = 1 << 16

func (r *reading) release() {
	t := tree.Of((*tree.Hidden)(&r.tree))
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
	t := tree.Of((*tree.Hidden)(&r.tree))
	p.Tree(t, s, false)
	t.Borrowed = borrowed
	v := r.tree.Value()
	r.release()
	return v
}

// Rounds returns the outermost rounds of the groups in the whole of s, with the others nested
// in them, and whether s matches. Base is added to each offset.
func (p *Parser) Rounds(s *term.Span, base int) (outermost []values.Capture, ok bool) {
	r := readings.Get().(*reading)
	t := tree.Of((*tree.Hidden)(&r.tree))
	ok = p.Tree(t, s, false)
	if ok {
		t.Base = base
		outermost = capturer{t, &r.captures}.outermost(0, len(t.Nodes))
	}
	r.release()
	return outermost, ok
}
