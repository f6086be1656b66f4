package draw

import (
	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/internal/model/tree"
	"github.com/bitlex/bitlex/values"
)

// maxCaption is the most characters shown of a text that has parts, so that it fits a line.
const maxCaption = 60

// An Outliner draws the named groups of a parse, nested, and the characters between two of them as
// one text. It keeps its memory from one parse to the next, so goroutines may not share it.
type Outliner struct {
	names  []string     // names holds those of the groups, by number.
	parse  *tree.Tree   // parse is the one that is being drawn.
	rounds []tree.Round // rounds holds its named rounds in preorder, after one for the whole.
	next   int          // next is the first of them that is yet to be drawn.
	indent []byte
}

// NewOutliner returns an Outliner for the parses of a pattern, whose groups have the given names.
func NewOutliner(groupNames []string) *Outliner { return &Outliner{names: groupNames} }

// Append appends the outline of t, which is nothing if no named group took part.
func (o *Outliner) Append(b []byte, t *values.Tree) []byte {
	if !o.read(t) || len(o.rounds) == 1 {
		return b
	}
	return o.appendParts(b, o.rounds[0])
}

// AppendRooted is [Outliner.Append] under a line for the whole text.
func (o *Outliner) AppendRooted(b []byte, t *values.Tree) []byte {
	if !o.read(t) {
		return b
	}
	return o.appendRound(b, o.rounds[0], "")
}

// read starts on t, and reports whether it holds a parse.
func (o *Outliner) read(t *values.Tree) bool {
	o.parse = tree.Of((*tree.Hidden)(t))
	if len(o.parse.Nodes) == 0 {
		return false
	}
	o.rounds = o.parse.AppendNamedRounds(o.rounds[:0])
	o.next = 1
	return true
}

// holds reports whether a round lies inside an earlier one.
func (o *Outliner) holds(outer tree.Round, round int) bool {
	if round == len(o.rounds) {
		return false
	}
	inner := &o.rounds[round]
	if inner.Node == outer.Node {
		return inner.Start == outer.Start // Otherwise they are two characters of a run.
	}
	return inner.Node < o.parse.After(outer.Node)
}

// appendRound appends the caption of the round before the next, and then its parts with more indent.
// It shortens only a text that its parts show in full.
func (o *Outliner) appendRound(b []byte, r tree.Round, more string) []byte {
	if r.Group > 0 {
		b = append(b, o.names[r.Group]...)
		b = append(b, ' ')
	}
	text := o.parse.Text[r.Start:r.End]
	if !o.holds(r, o.next) {
		return appendLine(b, text)
	}
	if len(text) > maxCaption {
		text = quote.Clip(text, maxCaption)
	}
	b = appendLine(b, text)
	o.indent = append(o.indent, more...)
	b = o.appendParts(b, r)
	o.indent = o.indent[:len(o.indent)-len(more)]
	return b
}

// appendParts appends the rounds directly inside outer, and the gaps around them.
func (o *Outliner) appendParts(b []byte, outer tree.Round) []byte {
	at := outer.Start
	for o.holds(outer, o.next) {
		r := o.rounds[o.next]
		o.next++
		if at < r.Start {
			b = o.appendBranch(b, false)
			b = appendLine(b, o.parse.Text[at:r.Start])
		}
		at = r.End
		if at == outer.End && !o.holds(outer, o.after(r)) {
			return o.appendRound(o.appendBranch(b, true), r, "   ")
		}
		b = o.appendRound(o.appendBranch(b, false), r, "│  ")
	}
	b = o.appendBranch(b, true)
	return appendLine(b, o.parse.Text[at:outer.End])
}

// after returns the first round from the next on that r does not hold.
func (o *Outliner) after(r tree.Round) int {
	round := o.next
	for o.holds(r, round) {
		round++
	}
	return round
}

func (o *Outliner) appendBranch(b []byte, last bool) []byte {
	if len(o.indent) > 0 {
		b = append(b, o.indent...)
	}
	if last {
		return append(b, "└─ "...)
	}
	return append(b, "├─ "...)
}

func appendLine(b []byte, text string) []byte { return append(quote.AppendGo(b, text), '\n') }
