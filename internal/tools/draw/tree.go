package draw

import (
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/values"
)

// AllChildren is the limit on the children of a node that hides none.
const AllChildren = 0

// maxExcerpt is the most characters of its text that a label shows, so that it fits a line.
const maxExcerpt = 40

// unfold returns the label of a node and its children. Lists nest to the right,
// so a chain of Seq, or of Right, is drawn as one node: its depth is then the
// pattern's nesting, and not its length.
func unfold(v values.Value) (label string, children []values.Value) {
	switch node := v.(type) {
	case values.Right:
		count, inner := stripRights(node)
		label, children = unfold(inner)
		if count == 1 {
			return "Right " + label, children
		}
		return fmt.Sprintf("Right×%d %s", count, label), children
	case values.Left:
		label, children = unfold(node.Value)
		return "Left " + label, children
	case values.Seq:
		return "Seq " + excerpt(v), seqItems(v)
	case values.Stars:
		return "Stars " + excerpt(v), node
	case values.Rec:
		return "Rec " + node.Name + " " + excerpt(v), []values.Value{node.Value}
	case values.Char:
		return "Char " + strconv.Quote(string(node)), nil
	case values.Text:
		return "Text " + strconv.Quote(string(node)), nil
	}
	return "Empty", nil
}

// stripRights returns how many Rights wrap v, and what is inside them.
func stripRights(v values.Value) (count int, inner values.Value) {
	for {
		right, ok := v.(values.Right)
		if !ok {
			return count, v
		}
		v = right.Value
		count++
	}
}

// seqItems returns the items of a chain of Seq.
func seqItems(v values.Value) []values.Value {
	var items []values.Value
	for {
		seq, ok := v.(values.Seq)
		if !ok {
			return append(items, v)
		}
		items = append(items, seq.First)
		v = seq.Second
	}
}

func excerpt(v values.Value) string { return strconv.Quote(quote.Clip(values.Flatten(v), maxExcerpt)) }

// visible returns the children to draw. If there are over most, and most is not
// AllChildren, a nil stands for the middle ones.
func visible(children []values.Value, most int) (_ []values.Value, hidden int) {
	hidden = len(children) - most
	if most == AllChildren || hidden <= 1 { // Hiding one child would save no line.
		return children, 0
	}
	first := children[:most/2]
	last := children[most/2+hidden:]
	return slices.Concat(first, []values.Value{nil}, last), hidden
}

// Tree draws v, a node to a line, with about most children of each, or with [AllChildren].
// The caller checks w for errors.
func Tree(w io.Writer, v values.Value, most int) {
	TreeLines(v, most, func(line string, _ values.Value) { fmt.Fprintln(w, line) })
}

// TreeLines calls emit with each line of [Tree] and its node, which is nil where the line
// stands for hidden children.
func TreeLines(v values.Value, most int, emit func(line string, node values.Value)) {
	drawTree(emit, v, most, "", "")
}

// drawTree starts the line of v with first, and the lines below it with later.
func drawTree(emit func(string, values.Value), v values.Value, most int, first, later string) {
	label, children := unfold(v)
	emit(first+label, v)
	children, hidden := visible(children, most)
	for i, child := range children {
		switch {
		case child == nil:
			emit(fmt.Sprintf("%s┊  %d more", later, hidden), nil)
		case i < len(children)-1:
			drawTree(emit, child, most, later+"├─ ", later+"│  ")
		default:
			drawTree(emit, child, most, later+"└─ ", later+"   ")
		}
	}
}

// DOT is [Tree] in Graphviz's language.
func DOT(w io.Writer, v values.Value, most int) {
	fmt.Fprintln(w, "digraph value {\n\tordering=out\n\tnode [shape=box]")
	g := graph{w: w, most: most}
	g.node(unfold(v))
	fmt.Fprintln(w, "}")
}

// A graph writes the nodes of a tree, and numbers them as it goes.
type graph struct {
	w      io.Writer
	most   int // most is the limit on the children of a node.
	nextID int
}

// node writes a node and all below it, and returns its number.
func (g *graph) node(label string, children []values.Value) int {
	id := g.nextID
	g.nextID++
	fmt.Fprintf(g.w, "\tn%d [label=%s]\n", id, quote.DOT(label))
	children, hidden := visible(children, g.most)
	for _, child := range children {
		var childID int
		if child == nil {
			childID = g.node(fmt.Sprint(hidden, " more"), nil)
		} else {
			childID = g.node(unfold(child))
		}
		fmt.Fprintf(g.w, "\tn%d -> n%d\n", id, childID)
	}
	return id
}
