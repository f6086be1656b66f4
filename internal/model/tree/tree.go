// Package tree is how a values.Tree is stored: a parse as one slice of nodes, in preorder
// and without pointers. It neither matches nor searches. Package walk fills a tree.
//
// A node names a part of the pattern and the span that it matched. Whatever can be
// worked out from that is left out:
//
//   - Groups and alternations are wrappers: each has one child, with its own span. They
//     have no nodes. The part that a node names tells which alternatives led to it.
//   - Fixed text in a sequence has no node. It lies between the nodes of its neighbours.
//   - Iterations in a row that each take one character by the same class share a node.
//
// So "([^"\\]|\\.)*" has these six nodes on the text "ab\nc":
//
//	part            span     size
//	the sequence    "ab\nc"  6
//	the repeat      ab\nc    5
//	[^"\\]          ab       1
//	\\.             \n       2
//	.               n        1
//	[^"\\]          c        1
//
// An optional iteration is never empty. If an empty repeat with a minimum of 0 has a child,
// that is therefore no iteration, but the empty match that [Part].ReportsEmpty asks for.
package tree

import "github.com/bitlex/bitlex/internal/base/hidden"

// A Node is one match of a part.
type Node struct {
	Start, End int   // These are offsets in Tree.Text.
	Size       int   // Size counts this node and all the nodes under it.
	Part       int32 // Part is an index in Pattern.Parts.
}

// A Tree is a parse of some text. With no nodes, it holds no parse.
type Tree struct {
	Pattern *Pattern
	Nodes   []Node
	Text    string
	// Base is the offset of Text in the input.
	Base int
	// Borrowed says that Text is a view of bytes which may change later, so that no part
	// of it may be handed out as a string without a copy.
	Borrowed bool
}

// Hidden is a Tree whose fields cannot be seen. A values.Tree is defined as one, and converts to it.
type Hidden = hidden.Field[Tree]

// Of returns the Tree in h.
func Of(h *Hidden) *Tree { return hidden.In(h) }

// Reset readies t for a parse of a text, and keeps its memory.
func (t *Tree) Reset(pattern *Pattern, text string) {
	t.Pattern = pattern
	t.Nodes = t.Nodes[:0]
	t.Text = text
	t.Base = 0
	t.Borrowed = false
}

// Clear makes t hold no parse and no text, and keeps its memory.
func (t *Tree) Clear() {
	t.Nodes = t.Nodes[:0]
	t.Text = ""
}

// PartAt returns the part that node i names.
func (t *Tree) PartAt(i int) *Part { return t.Pattern.Parts[t.Nodes[i].Part] }

// TextAt returns the text of node i.
func (t *Tree) TextAt(i int) string { return t.Text[t.Nodes[i].Start:t.Nodes[i].End] }

// After returns the index that follows node i and all the nodes under it.
func (t *Tree) After(i int) int { return i + t.Nodes[i].Size }

// Iterations returns the range of nodes that holds the iterations of the repeat at node i.
func (t *Tree) Iterations(i int) (from, to int) {
	n := &t.Nodes[i]
	if n.Start == n.End && t.PartAt(i).ReportsEmpty {
		return i + 1, i + 1
	}
	return i + 1, i + n.Size
}

// Matches returns how many matches of its part node i stands for. That is 1, unless the
// node joins several iterations.
func (t *Tree) Matches(i int) int {
	if t.PartAt(i).Joins {
		return t.Pattern.Count(t.TextAt(i))
	}
	return 1
}
