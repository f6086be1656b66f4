package bitcode

import (
	"github.com/bitlex/bitlex/internal/base/rope"
	"github.com/bitlex/bitlex/internal/model/tree"
	"github.com/bitlex/bitlex/values"
)

// EncodeTree returns the code of the parse in t, which is what [Encode] gives for
// [values.Tree.Value]. If t holds no parse, the code is empty.
func EncodeTree(t *values.Tree) Bits {
	e := treeEncoder{Tree: tree.Of((*tree.Hidden)(t))}
	if len(e.Nodes) > 0 {
		e.choices(e.PartAt(0))
		e.inside(0)
	}
	return Bits(e.out.Rope())
}

type treeEncoder struct {
	*tree.Tree
	out rope.Builder
}

// choices writes which alternatives lead to part through its wrappers, the outermost first.
func (e *treeEncoder) choices(part *tree.Part) {
	wrapper := part.Parent
	if wrapper == nil || !wrapper.IsWrapper() {
		return
	}
	e.choices(wrapper)
	for range part.Place {
		e.out.Append(1, 1)
	}
	if part.Place < len(wrapper.Subs)-1 {
		e.out.Append(0, 1)
	}
}

// inside writes the choices that were made inside node i.
func (e *treeEncoder) inside(i int) {
	switch e.PartAt(i).Kind {
	case tree.Run, tree.Boolean:
		e.out.Append(0, e.Pattern.Count(e.TextAt(i)))
		e.out.Append(1, 1)
	case tree.Seq:
		for k := i + 1; k < e.After(i); k = e.After(k) {
			e.choices(e.PartAt(k))
			e.inside(k)
		}
	case tree.Repeat:
		from, to := e.Iterations(i)
		for k := from; k < to; k = e.After(k) {
			for range e.Matches(k) {
				e.out.Append(0, 1)
				e.choices(e.PartAt(k))
			}
			e.inside(k)
		}
		e.out.Append(1, 1)
	}
}
