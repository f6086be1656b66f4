package greedy

import (
	"math/bits"
	"slices"

	"github.com/bitlex/bitlex/syntax"
)

// A node is a state of a Thompson-style automaton.
type node struct {
	test    *syntax.Expr // test is a class, an assertion or nil.
	out     [2]edge      // out has the preferred edge first.
	sources []source     // A node with more than one source is a join.
	field   int          // field is where, in each place's log, a join says which source came first.
}

// An edge leads to a node, and may add a bit to the code.
type edge struct {
	to     int32
	source int32 // source is the edge's index among the sources of that node.
	bit    int8
}

// A source is an edge as its end sees it.
type source struct {
	from int32
	bit  int8
}

const (
	nowhere = 0  // nowhere is the node of an edge that is not there.
	final   = 1  // final is the node at which a match ends.
	noBit   = -1 // noBit is the bit of an edge that adds none to the code.
)

func (n *node) reads() bool { return n.test != nil && n.test.Op() == syntax.OpClass }

// fieldWidth returns how many bits it takes to name one of the sources of n.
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

// An automaton may have nodesPerExpr nodes for each node of its expression, which suffices
// without counters, and maxUnrolled more for the rounds of those.
const (
	nodesPerExpr = 4
	maxUnrolled  = 500_000
)

func size(e *syntax.Expr) int {
	n := 1
	for _, sub := range e.Subs() {
		n += size(sub)
	}
	return n
}

func build(e *syntax.Expr) (*Parser, error) {
	b := builder{nodes: make([]node, final+1), limit: nodesPerExpr*size(e) + maxUnrolled}
	whole := b.build(e, entry{final, final})
	start := b.add(nil, edge{to: whole.full, bit: noBit})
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
	b.nodes = append(b.nodes, n)
	if len(b.nodes) > b.limit {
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
			return b.add(nil, edge{to: to1, bit: 1}, edge{to: to0, bit: 0})
		}
		return b.add(nil, edge{to: to0, bit: 0}, edge{to: to1, bit: 1})
	})
}

// both returns an entry whose nodes newNode makes from those of k1 and k2. It makes only one
// node if that can serve both for an empty round and for a full one.
func (b *builder) both(k1, k2 entry, newNode func(to1, to2 int32) int32) entry {
	full := newNode(k1.full, k2.full)
	if k1.empty == k1.full && k2.empty == k2.full {
		return entry{full, full}
	}
	return entry{empty: newNode(k1.empty, k2.empty), full: full}
}

// build returns the entry of e followed by k.
func (b *builder) build(e *syntax.Expr, k entry) entry {
	if b.err != nil {
		return k
	}
	subs := e.Subs()
	switch e.Op() {
	case syntax.OpClass:
		n := b.add(e, edge{to: k.full, bit: noBit})
		return entry{n, n}
	case syntax.OpAssert:
		return b.pass(e, noBit, k)
	case syntax.OpAlt:
		rest := b.build(subs[len(subs)-1], k)
		for _, sub := range slices.Backward(subs[:len(subs)-1]) {
			rest = b.choice(b.build(sub, k), rest, false)
		}
		return rest
	case syntax.OpRepeat:
		return b.repeat(e, k)
	case syntax.OpAnd, syntax.OpNot:
		b.err = ErrBoolean
	default:
		for _, sub := range slices.Backward(subs) {
			k = b.build(sub, k)
		}
	}
	return k
}

// repeat returns the entry of the repeat e followed by k. It builds from the end: first the
// optional rounds, as a chain or a loop, and then a copy of the body for each required round.
func (b *builder) repeat(e *syntax.Expr, k entry) entry {
	body := e.Subs()[0]
	required := e.Min()
	// optional returns the choice of a round that is not empty, and then next.
	optional := func(next int32) (choice, round entry) {
		after := entry{next, next}
		if body.Nullable() != syntax.Never {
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
		if required > 0 && (body.Nullable() == syntax.Never || k.empty == k.full) {
			// The last required round can share the loop's nodes.
			rest = b.pass(nil, 0, entry{round.full, round.full})
			required--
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
		from := queue[0]
		for i, e := range p.nodes[from].out {
			if e.to == nowhere {
				continue
			}
			to := &p.nodes[e.to]
			if to.sources == nil {
				queue = append(queue, e.to)
			}
			p.nodes[from].out[i].source = int32(len(to.sources))
			to.sources = append(to.sources, source{from: from, bit: e.bit})
		}
	}
	for i := range p.nodes {
		p.nodes[i].field = p.logWidth
		p.logWidth += p.nodes[i].fieldWidth()
	}
}
