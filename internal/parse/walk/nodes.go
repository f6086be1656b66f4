package walk

import (
	"github.com/bitlex/bitlex/internal/model/tree"
)

// These functions add nodes to a tree in preorder. Both guides write through them.

// addLeaf adds a node that has no children.
func addLeaf(t *tree.Tree, part int32, start, end int) {
	t.Nodes = append(t.Nodes, tree.Node{Start: start, End: end, Size: 1, Part: part})
}

// addJoined is addLeaf for a part that joins its iterations. Such a part stands only directly
// under its repeat, so if the last node names it too, that node is the last iteration.
func addJoined(t *tree.Tree, part int32, start, end int) {
	last := &t.Nodes[len(t.Nodes)-1]
	if last.Part == part {
		last.End = end
	} else {
		addLeaf(t, part, start, end)
	}
}

// openNode adds a node whose children follow, and returns its index. Until it is closed, its
// Size holds outer, so that the open nodes form a stack.
func openNode(t *tree.Tree, part int32, start, outer int) int {
	t.Nodes = append(t.Nodes, tree.Node{Start: start, Size: outer, Part: part})
	return len(t.Nodes) - 1
}

// closeNode ends a node, whose children are all the nodes after it, and returns its outer.
func closeNode(t *tree.Tree, node, end int) (outer int) {
	n := &t.Nodes[node]
	outer = n.Size
	n.End = end
	n.Size = len(t.Nodes) - node
	return outer
}
