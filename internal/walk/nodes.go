package walk

import "github.com/bitlex/bitlex/internal/tree"

// A nodeList is a tree that is being written in preorder. Both guides write through it.
type nodeList struct {
	pattern *tree.Pattern
	nodes   []tree.Node
}

// leaf adds a node that has no children.
func (l *nodeList) leaf(part int32, start, end int) {
	l.nodes = append(l.nodes, tree.Node{Start: start, End: end, Size: 1, Part: part})
}

// open adds a node whose children follow, and returns its index for close.
func (l *nodeList) open(part int32, start int) int {
	l.leaf(part, start, start)
	return len(l.nodes) - 1
}

func (l *nodeList) close(node, end int) {
	n := &l.nodes[node]
	n.End = end
	n.Size = len(l.nodes) - node
}

// dropFrom removes a node and all that follow it.
func (l *nodeList) dropFrom(node int) { l.nodes = l.nodes[:node] }

// join merges the iteration at node into the one just before it, if both are characters of
// the same class. Such a class stands only directly under its repeat, so if the node before
// names it too, that node is the last iteration.
func (l *nodeList) join(node int) {
	before, n := &l.nodes[node-1], &l.nodes[node]
	if before.Part == n.Part && l.pattern.Parts[n.Part].Joins {
		before.End = n.End
		l.dropFrom(node)
	}
}
