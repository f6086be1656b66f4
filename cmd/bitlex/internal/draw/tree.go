// Package draw shows values and places in a text to people.
package draw

import (
	"fmt"
	"io"
	"strconv"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/values"
)

// AllChildren is the limit on the children of a node that hides none.
const AllChildren = 0

// unfold returns the label of a node and its children. Lists nest to the right,
// so a chain of Seq, or of Right, is drawn as one node: its depth is then the
// pattern's nesting, and not its length.
func unfold(v values.Value) (label string, children []values.Value) {
	rights := 0
	for right, ok := v.(values.Right); ok; right, ok = v.(values.Right) {
		v, rights = right.Value, rights+1
	}
	if rights > 0 {
		if label, children = unfold(v); rights == 1 {
			return "Right " + label, children
		}
		return fmt.Sprintf("Right×%d %s", rights, label), children
	}
	switch node := v.(type) {
	case values.Left:
		label, children = unfold(node.Value)
		return "Left " + label, children
	case values.Seq:
		for seq, ok := v.(values.Seq); ok; seq, ok = v.(values.Seq) {
			children, v = append(children, seq.First), seq.Second
		}
		return "Seq " + excerpt(node), append(children, v)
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

func excerpt(v values.Value) string { return strconv.Quote(quote.Clip(values.Flatten(v), 40)) }

// visible returns the children to draw. If there are over most, and most is not
// 0, a nil stands for the middle ones.
func visible(children []values.Value, most int) (_ []values.Value, hidden int) {
	if hidden = len(children) - most; most == 0 || hidden <= 1 {
		return children, 0
	}
	return append(append(children[:most/2:most/2], nil), children[most/2+hidden:]...), hidden
}

// Tree draws v, a node to a line, with about most children of each, or all for 0.
// The caller checks w for errors.
func Tree(w io.Writer, v values.Value, most int) { tree(w, v, most, "", "") }

func tree(w io.Writer, v values.Value, most int, first, later string) {
	label, children := unfold(v)
	fmt.Fprintln(w, first+label)
	children, hidden := visible(children, most)
	for i, child := range children {
		switch {
		case child == nil:
			fmt.Fprintf(w, "%s┊  %d more\n", later, hidden)
		case i < len(children)-1:
			tree(w, child, most, later+"├─ ", later+"│  ")
		default:
			tree(w, child, most, later+"└─ ", later+"   ")
		}
	}
}

// DOT is [Tree] in Graphviz's language.
func DOT(w io.Writer, v values.Value, most int) {
	fmt.Fprintln(w, "digraph value {\n\tordering=out\n\tnode [shape=box]")
	nodes := 0
	var node func(label string, children []values.Value) int
	node = func(label string, children []values.Value) int {
		n := nodes
		nodes++
		fmt.Fprintf(w, "\tn%d [label=%s]\n", n, quote.DOT(label))
		children, hidden := visible(children, most)
		for _, child := range children {
			label, below := fmt.Sprint(hidden, " more"), []values.Value(nil)
			if child != nil {
				label, below = unfold(child)
			}
			fmt.Fprintf(w, "\tn%d -> n%d\n", n, node(label, below))
		}
		return n
	}
	node(unfold(v))
	fmt.Fprintln(w, "}")
}
