package walk

import (
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/model/tree"
)

// A stencil is a sequence whose trees all have the same nodes, and differ only in the
// length of the last. Rules for names and plain strings mostly are such, as in [a-z]\w* and
// '[^']*'. For a span that is known to match one, there is no choice to make, and so no need
// to read the text.
type stencil struct {
	root   *tree.Part   // This is the Seq.
	before []*tree.Part // These are the literals and classes before the last leaf.
	last   *tree.Part   // This is the last leaf that has a node.
	after  int          // So many bytes of literal follow that.
}

// stencilOf returns the stencil of p, or nil if it has none.
func stencilOf(p *tree.Pattern) *stencil {
	root := p.Parts[0].InsideGroups()
	if root.Kind != tree.Seq {
		return nil
	}
	st := &stencil{root: root}
	subs := root.Subs
	if final := subs[len(subs)-1]; final.Spliced {
		st.after = len(final.Literal)
		subs = subs[:len(subs)-1]
	}
	st.before, st.last = subs[:len(subs)-1], subs[len(subs)-1]
	for _, sub := range st.before {
		if sub.Kind != tree.Char && sub.Kind != tree.Literal {
			return nil
		}
	}
	if len(st.last.Subs) > 0 {
		return nil
	}
	return st
}

// fill adds the nodes of s to an empty tree.
func (st *stencil) fill(t *tree.Tree, s *term.Span) {
	root := openNode(t, st.root.ID, s.Start, 0)
	at := s.Start
	for _, sub := range st.before {
		end := at + len(sub.Literal)
		if sub.Kind == tree.Char {
			end = at + t.Pattern.FirstWidth(s.Text[at:])
		}
		if !sub.Spliced {
			addLeaf(t, sub.ID, at, end)
		}
		at = end
	}
	addLeaf(t, st.last.ID, at, s.End-st.after)
	closeNode(t, root, s.End)
}
