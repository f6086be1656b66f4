package parts

import (
	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/base/rope"
	"github.com/bitlex/bitlex/internal/engine/flat"
	"github.com/bitlex/bitlex/internal/rewrite"
	"github.com/bitlex/bitlex/syntax"
)

// A tagger rewrites a pattern so that the boundaries of groups on a path tell of every round. The
// library's parser needs only the last round from those, and so can keep its counters.
type tagger struct {
	// marks has the tags of each boundary in the rewritten pattern: at 2n those of the start of its
	// group n, and at 2n+1 those of the end. Package standalone says what a tag means.
	marks [][]int32
	// room is how many more nodes and tags may be made. Below zero, the result is of no use.
	room int
	// keepsGroups says that a group keeps its text through later iterations, as in Perl.
	keepsGroups bool
}

func newTagger(room int) *tagger {
	return &tagger{marks: make([][]int32, 2), room: room} // Group 0 has no boundaries.
}

// encode returns the tags on a path.
func (t *tagger) encode(path bitcode.Bits) flat.Code {
	var tags []int32
	for _, boundary := range rope.Rope(path).AppendTags(nil) {
		tags = append(tags, t.marks[boundary]...)
	}
	return flat.Code{Tags: tags}
}

// rewrite returns the new form of e, whose first group has the given number.
func (t *tagger) rewrite(e *syntax.Expr, first int32) *syntax.Expr {
	t.room--
	if e.NumGroups() == 0 || t.room < 0 {
		return e
	}
	switch e.Op() {
	case syntax.OpAnd, syntax.OpNot:
		// The groups in these are never set, but they take up numbers.
		t.marks = append(t.marks, make([][]int32, 2*e.NumGroups())...)
		return e
	case syntax.OpRepeat:
		return t.repeat(e, first)
	case syntax.OpGroup:
		t.marks = append(t.marks, []int32{2 * first}, []int32{2*first + 1})
		first++
	}
	return rewrite.MapSubs(e, func(sub *syntax.Expr) *syntax.Expr {
		rewritten := t.rewrite(sub, first)
		first += int32(sub.NumGroups())
		return rewritten
	})
}

// repeat writes out each iteration that may be empty, as a path has the tags of only one of those.
func (t *tagger) repeat(e *syntax.Expr, first int32) *syntax.Expr {
	body := e.Subs()[0]
	least, most := e.Min(), e.Max()
	if body.Nullable() == 0 || most == 0 {
		return e.WithSubs(t.iteration(body, first, most))
	}
	// With no iterations, POSIX reports an empty one if the body allows it there.
	written := max(least, 1)
	var operands []*syntax.Expr
	for len(operands) < written && t.room >= 0 {
		operands = append(operands, t.iteration(body, first, most))
	}
	if most == syntax.Unbounded {
		operands = append(operands, syntax.Repeat(t.iteration(body, first, most), 0, most))
	} else if most > written {
		operands = append(operands, syntax.Repeat(t.iteration(body, first, most), 0, most-written))
	}
	if least == 0 {
		return syntax.Alt(syntax.Seq(operands...), syntax.Empty())
	}
	return syntax.Seq(operands...)
}

// iteration returns the body of a repeat that has up to most iterations. If there can be several,
// it is put in a group whose start forgets the groups inside.
func (t *tagger) iteration(body *syntax.Expr, first int32, most int) *syntax.Expr {
	if most == 1 || t.keepsGroups {
		return t.rewrite(body, first)
	}
	var forget []int32
	for n := range int32(body.NumGroups()) {
		forget = append(forget, ^(first + n))
	}
	t.room -= len(forget)
	t.marks = append(t.marks, forget, nil)
	return syntax.Group("", t.rewrite(body, first))
}
