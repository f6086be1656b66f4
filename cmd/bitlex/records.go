package main

import (
	"errors"

	"github.com/bitlex/bitlex/internal/model/tree"
	"github.com/bitlex/bitlex/internal/tools/draw"
	"github.com/bitlex/bitlex/values"
)

var errNoNames = errors.New("--records needs a named group, such as (?P<name>...)")

// record writes the named groups of a parse as an object of the given shape.
func (w *jsonWriter) record(s *draw.Shape, parse *values.Tree) {
	w.separate()
	w.buf = s.AppendRecord(w.buf, parse)
}

// restoreEnding puts a line's ending back after the text of a parse that reaches it. Under --bytes
// a line keeps the \r of its \r\n, and a record must see the \n to leave that out.
func restoreEnding(parse *values.Tree, ending string) {
	stored := tree.Of((*tree.Hidden)(parse))
	if end := stored.Nodes[0].End; end == len(stored.Text) && end > 0 && stored.Text[end-1] == '\r' {
		stored.Text += ending
	}
}
