package record

import (
	"slices"

	"github.com/bitlex/bitlex/internal/base/convert"
)

// comesInOrder reports whether the rounds of a record always come in the order of its fields,
// with no gaps and no round that is left out. Most records do, and need no columns.
func (v *View) comesInOrder() bool {
	last := 0
	for i, f := range v.Fields {
		mayShareRepeat := i > 0 && f.Many && v.Fields[i-1].Many
		if mayShareRepeat || f.groups[0].number < last || slices.ContainsFunc(f.groups, leavesRoundsOut) {
			return false
		}
		last = f.groups[len(f.groups)-1].number
	}
	return len(v.Steps) == 0
}

// leavesRoundsOut reports whether a record may lack some rounds of g, or of the groups inside it.
func leavesRoundsOut(g node) bool { return kindOf(g.Expr) == convert.Last || hidesNamesake(g) }

// hidesNamesake reports whether g is a leaf with a group of its own name inside, which is not lifted.
func hidesNamesake(g node) bool {
	return kindOf(g.Expr).IsLeaf() && slices.Contains(g.Subs()[0].GroupNames(), g.Name())
}

// appendInOrder appends the members of an object whose view comesInOrder, in one pass over the
// rounds from next on. It returns the first round that it did not take.
func (w *Writer) appendInOrder(b []byte, o *object, next int) (_ []byte, after int) {
	rounds, formats := w.match.rounds, w.formats
	for i := range o.members {
		m := &o.members[i]
		b = append(b, m.key...)
		switch {
		case m.many:
			b, next = w.appendListInOrder(b, m, next)
		case next == len(rounds) || formats[rounds[next].Group].member != m:
			b = append(b, null...)
		case formats[rounds[next].Group].isText():
			b = w.appendText(b, next)
			next++
		default:
			b, next = w.appendRound(b, next)
		}
		if w.fault != nil {
			w.blame(o.view.Fields[i].Name)
			break
		}
	}
	return b, next
}

func (w *Writer) appendListInOrder(b []byte, m *member, next int) (_ []byte, after int) {
	b = append(b, '[')
	for i := 0; next < len(w.match.rounds) && w.formatOf(next).member == m; i++ {
		if i > 0 {
			b = append(b, ',')
		}
		b, next = w.appendRound(b, next)
		if w.fault != nil {
			w.blameElement(i)
			break
		}
	}
	return append(b, ']'), next
}

// isText reports whether a round is written as the text that it is.
func (f *format) isText() bool {
	return f.object == nil && (f.kind == convert.Untyped || f.kind == convert.Text || f.kind == convert.Last)
}
