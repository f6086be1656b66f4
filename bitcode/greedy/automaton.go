package greedy

import (
	"math/bits"
	"slices"

	"github.com/bitlex/bitlex/syntax"
)

// A node is a state of a Thompson-style automaton.
type node struct {
	test    *syntax.Expr // a class or an assertion, or nil
	out     [2]edge      // the preferred one first
	sources []source     // more than one makes it a join
	field   int          // where, in each place's log, a join says which came first
}

type edge struct {
	to, source int32 // source is its index among the sources of to
	bit        int8
}

type source struct {
	from int32
	bit  int8
}

const (
	nowhere = 0 // the node of an edge that is not there
	final   = 1
	noBit   = -1
)

func (n *node) reads() bool { return n.test != nil && n.test.Op() == syntax.OpClass }

func (n *node) fieldWidth() int { return bits.Len(uint(max(len(n.sources), 1) - 1)) }

// An entry is the way into a part of the automaton, as in Frisch and Cardelli: one
// node for when the innermost optional round is still empty, and one for when it is
// not. The first cannot end that round, so no cycle is empty. Mostly they are the same.
type entry struct{ empty, full int32 }

type builder struct {
	nodes []node
	limit int
	err   error
}

const maxUnrolled = 500_000

func size(e *syntax.Expr) int {
	n := 1
	for _, sub := range e.Subs() {
		n += size(sub)
	}
	return n
}

func build(e *syntax.Expr) (*Parser, error) {
	b := builder{nodes: make([]node, final+1), limit: 4*size(e) + maxUnrolled}
	start := b.add(nil, edge{to: b.build(e, entry{final, final}).full, bit: noBit})
	if b.err != nil {
		return nil, b.err
	}
	p := &Parser{expr: e, nodes: b.nodes, start: start}
	p.link()
	return p, nil
}

func (b *builder) add(test *syntax.Expr, out ...edge) int32 {
	n := node{test: test}
	copy(n.out[:], out)
	if b.nodes = append(b.nodes, n); len(b.nodes) > b.limit {
		b.err = ErrCounters
	}
	return int32(len(b.nodes) - 1)
}

// pass returns the entry of a node that reads nothing, and leads to k.
func (b *builder) pass(test *syntax.Expr, bit int8, k entry) entry {
	return b.both(k, k, func(to, _ int32) int32 { return b.add(test, edge{to: to, bit: bit}) })
}

// choice returns the entry of a choice between the bits 0 and 1.
func (b *builder) choice(zero, one entry, lazy bool) entry {
	return b.both(zero, one, func(to0, to1 int32) int32 {
		if lazy {
			return b.add(nil, edge{to: to1, bit: 1}, edge{to: to0})
		}
		return b.add(nil, edge{to: to0}, edge{to: to1, bit: 1})
	})
}

func (b *builder) both(k1, k2 entry, make func(to1, to2 int32) int32) entry {
	full := make(k1.full, k2.full)
	if k1.empty == k1.full && k2.empty == k2.full {
		return entry{full, full}
	}
	return entry{make(k1.empty, k2.empty), full}
}

// build returns the entry of e followed by k.
func (b *builder) build(e *syntax.Expr, k entry) entry {
	switch subs := e.Subs(); {
	case b.err != nil:
	case e.Op() == syntax.OpClass:
		n := b.add(e, edge{to: k.full, bit: noBit})
		return entry{n, n}
	case e.Op() == syntax.OpAssert:
		return b.pass(e, noBit, k)
	case e.Op() == syntax.OpAlt:
		rest := b.build(subs[len(subs)-1], k)
		for _, sub := range slices.Backward(subs[:len(subs)-1]) {
			rest = b.choice(b.build(sub, k), rest, false)
		}
		return rest
	case e.Op() == syntax.OpRepeat:
		return b.repeat(e, k)
	case e.Op() == syntax.OpAnd || e.Op() == syntax.OpNot:
		b.err = ErrBoolean
	default:
		for _, sub := range slices.Backward(subs) {
			k = b.build(sub, k)
		}
	}
	return k
}

func (b *builder) repeat(e *syntax.Expr, k entry) entry {
	body, required := e.Subs()[0], e.Min()
	// optional returns the choice of a round that is not empty, and then next.
	optional := func(next int32) (choice, round entry) {
		after := entry{next, next}
		if body.Nullable() != 0 {
			after.empty = nowhere
		}
		round = b.build(body, after)
		return b.choice(entry{round.empty, round.empty}, k, e.Lazy()), round
	}
	var rest, round entry
	if e.Max() != syntax.Unbounded {
		rest = b.pass(nil, 1, k)
		for n := required; n < e.Max() && b.err == nil; n++ {
			rest, _ = optional(rest.full)
		}
	} else {
		loop := b.add(nil)
		rest, round = optional(loop)
		b.nodes[loop].out[0] = edge{to: rest.full, bit: noBit}
		if required > 0 && (body.Nullable() == 0 || k.empty == k.full) {
			// The last required round can share the loop's nodes.
			rest, required = b.pass(nil, 0, entry{round.full, round.full}), required-1
		}
	}
	for ; required > 0 && b.err == nil; required-- {
		rest = b.pass(nil, 0, b.build(body, rest))
	}
	return rest
}

// link tells each node that can be reached its sources, and each join its field.
func (p *Parser) link() {
	for queue := []int32{p.start}; len(queue) > 0; queue = queue[1:] {
		for i, e := range p.nodes[queue[0]].out {
			if to := &p.nodes[e.to]; e.to != nowhere {
				if to.sources == nil {
					queue = append(queue, e.to)
				}
				p.nodes[queue[0]].out[i].source = int32(len(to.sources))
				to.sources = append(to.sources, source{queue[0], e.bit})
			}
		}
	}
	for i := range p.nodes {
		p.nodes[i].field = p.logWidth
		p.logWidth += p.nodes[i].fieldWidth()
	}
}
