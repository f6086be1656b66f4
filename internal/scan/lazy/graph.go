package lazy

import (
	"maps"
	"slices"

	"github.com/bitlex/bitlex/syntax"
)

// A label is a sequence of expressions on an edge. The zero label matches the empty text.
type label struct {
	factors []*syntax.Expr
	size    int // This counts the leaves, with shared parts written out.
}

func leaf(e *syntax.Expr) label { return label{factors: []*syntax.Expr{e}, size: 1} }

func (l label) expr() *syntax.Expr { return syntax.Seq(l.factors...) }

func sequence(labels ...label) label {
	var all label
	for _, l := range labels {
		all.factors = append(all.factors, l.factors...)
		all.size += l.size
	}
	return all
}

func either(a, b label) label {
	return label{factors: []*syntax.Expr{syntax.Alt(a.expr(), b.expr())}, size: max(a.size, 1) + max(b.size, 1)}
}

func star(l label) label {
	return label{factors: []*syntax.Expr{syntax.Repeat(l.expr(), 0, syntax.Unbounded)}, size: l.size}
}

// A graph is an automaton whose edges are labelled with expressions. It matches the texts on the
// paths from its source to its sink.
type graph struct {
	nodes    []node
	bypasses int // This counts the edges that elimination has made.
}

// A node has its edges by the nodes at their other ends.
type node struct{ in, out map[int]label }

// These are the two nodes that are never eliminated.
const (
	source = iota
	sink
)

func newGraph() *graph {
	g := new(graph)
	g.addNode()
	g.addNode()
	return g
}

func (g *graph) addNode() int {
	g.nodes = append(g.nodes, node{in: map[int]label{}, out: map[int]label{}})
	return len(g.nodes) - 1
}

// connect adds an edge, or an alternative to the edge that is there.
func (g *graph) connect(from, to int, l label) {
	if old, exists := g.nodes[from].out[to]; exists {
		l = either(old, l)
	}
	g.nodes[from].out[to] = l
	g.nodes[to].in[from] = l
}

// expression returns what g matches, and uses g up.
func (g *graph) expression() (*syntax.Expr, error) {
	growths := map[int]int64{} // This has the nodes that are left.
	for n := sink + 1; n < len(g.nodes); n++ {
		growths[n] = g.growth(n)
	}
	for len(growths) > 0 {
		n := cheapest(growths)
		delete(growths, n)
		if err := g.eliminate(n); err != nil {
			return nil, err
		}
		for _, edges := range []map[int]label{g.nodes[n].in, g.nodes[n].out} {
			for neighbour := range edges {
				if neighbour > sink {
					growths[neighbour] = g.growth(neighbour)
				}
			}
		}
	}
	whole, connected := g.nodes[source].out[sink]
	if !connected {
		return syntax.Alt(), nil
	}
	e := whole.expr()
	if e.Check(false) != nil {
		return nil, errTooLarge
	}
	return e, nil
}

// cheapest returns the node with the least growth. Of equals it takes the last, which is the
// furthest from the source.
func cheapest(growths map[int]int64) int {
	best := -1
	for n, growth := range growths {
		if best < 0 || growth < growths[best] || growth == growths[best] && n > best {
			best = n
		}
	}
	return best
}

// growth estimates how much the labels grow if node n is eliminated: each edge into it is copied
// for each edge out of it, and the other way round.
func (g *graph) growth(n int) int64 {
	ins, inSize := measure(g.nodes[n].in, n)
	outs, outSize := measure(g.nodes[n].out, n)
	loopSize := int64(g.nodes[n].out[n].size)
	return inSize*(outs-1) + outSize*(ins-1) + loopSize*(ins*outs-1)
}

// measure counts the edges of node n, but for its loop, and adds up their sizes.
func measure(edges map[int]label, n int) (count, size int64) {
	for other, l := range edges {
		if other != n {
			count++
			size += int64(l.size)
		}
	}
	return count, size
}

// eliminate replaces each path through node n with an edge that bypasses it.
func (g *graph) eliminate(n int) error {
	in, out := g.nodes[n].in, g.nodes[n].out
	var loops label
	if loop, exists := out[n]; exists {
		loops = star(loop)
		delete(in, n)
		delete(out, n)
	}
	targets := slices.Sorted(maps.Keys(out))
	for _, to := range targets {
		delete(g.nodes[to].in, n)
	}
	for _, from := range slices.Sorted(maps.Keys(in)) {
		delete(g.nodes[from].out, n)
		for _, to := range targets {
			g.connect(from, to, sequence(in[from], loops, out[to]))
			g.bypasses++
			if g.bypasses > maxBypasses || g.nodes[from].out[to].size > maxLabelSize {
				return errTooLarge
			}
		}
	}
	return nil
}
