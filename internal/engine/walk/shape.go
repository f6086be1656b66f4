package walk

import (
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/internal/tree"
)

// A fixedShape is a pattern whose trees all have the same nodes, and differ only in the
// length of the last. Rules for punctuation, white space and names mostly are such, as in
// [{}], \s+, [a-z]\w* and '[^']*'. For a span that is known to match one, there is no
// choice to make, and so no need to read the text.
type fixedShape struct {
	root   *tree.Part   // This is a leaf or a Seq.
	before []*tree.Part // These are the literals and classes before the last leaf of a Seq.
	last   *tree.Part   // This is the last leaf that has a node.
	after  int          // So many bytes of literal follow that.
}

// fixedShapeOf returns the shape of p, or nil if it has no fixed one.
func fixedShapeOf(p *tree.Pattern) *fixedShape {
	root := p.Parts[0]
	for root.Kind == tree.Group {
		root = root.Subs[0]
	}
	if len(root.Subs) == 0 {
		return &fixedShape{root: root, last: root}
	}
	if root.Kind != tree.Seq {
		return nil
	}
	shape := &fixedShape{root: root}
	subs := root.Subs
	if final := subs[len(subs)-1]; final.Spliced {
		shape.after = len(final.Literal)
		subs = subs[:len(subs)-1]
	}
	shape.before, shape.last = subs[:len(subs)-1], subs[len(subs)-1]
	for _, sub := range shape.before {
		if sub.Kind != tree.Char && sub.Kind != tree.Literal {
			return nil
		}
	}
	if len(shape.last.Subs) > 0 {
		return nil
	}
	return shape
}

// fill adds the nodes of s to an empty tree.
func (shape *fixedShape) fill(t *tree.Tree, s *term.Span) {
	if shape.root == shape.last {
		addLeaf(t, shape.root.ID, s.Start, s.End)
		return
	}
	root := openNode(t, shape.root.ID, s.Start, 0)
	at := s.Start
	for _, sub := range shape.before {
		end := at + len(sub.Literal)
		if sub.Kind == tree.Char {
			end = at + t.Pattern.FirstWidth(s.Text[at:])
		}
		if !sub.Spliced {
			addLeaf(t, sub.ID, at, end)
		}
		at = end
	}
	addLeaf(t, shape.last.ID, at, s.End-shape.after)
	closeNode(t, root, s.End)
}
