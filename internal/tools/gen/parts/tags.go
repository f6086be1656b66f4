package parts

import (
	"slices"

	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/automata/flat"
	"github.com/bitlex/bitlex/internal/base/rope"
	"github.com/bitlex/bitlex/internal/model/tree"
	"github.com/bitlex/bitlex/syntax"
)

// A tagger rewrites a pattern so that the boundaries of groups on a path tell of every round. The
// library's parser needs only the last round from those, and so can keep its counters.
type tagger struct {
	rule  *rule
	tagOf map[event]int32 // This has the tag of each of rule.stepTags.
	// marks has the tags of each boundary in the rewritten pattern: at 2n those of the start of its
	// group n, and at 2n+1 those of the end. Package standalone says what a tag means.
	marks [][]int32
	// room is how many more nodes and tags may be made. Below zero, the result is of no use.
	room int
	// keepsGroups says that a group keeps its text through later iterations, as in Perl.
	keepsGroups bool
}

func newTagger(r *rule, room int) *tagger {
	return &tagger{rule: r, tagOf: map[event]int32{}, marks: make([][]int32, 2), room: room} // Group 0 has no boundaries.
}

// encode returns the tags on a path.
func (t *tagger) encode(path bitcode.Bits) flat.Code {
	var tags []int32
	for _, boundary := range rope.Rope(path).AppendTags(nil) {
		tags = append(tags, t.marks[boundary]...)
	}
	return flat.Code{Tags: tags}
}

// stepTags returns the tag of a moment of p, if the rule has steps for it.
func (t *tagger) stepTags(p *tree.Part, when moment) []int32 {
	e := event{p.ID, when}
	if t.rule.steps[e] == nil {
		return nil
	}
	if _, known := t.tagOf[e]; !known {
		t.tagOf[e] = int32(t.rule.firstStepTag() + len(t.rule.stepTags))
		t.rule.stepTags = append(t.rule.stepTags, e)
	}
	return []int32{t.tagOf[e]}
}

// rewrite returns the new form of p, which is the outermost of the groups around it if there are
// any. If it has steps, it is put in a group whose boundaries report those.
func (t *tagger) rewrite(p *tree.Part) *syntax.Expr {
	inner := p.InsideGroups()
	start := slices.Concat(t.stepTags(inner, beforePart), t.stepTags(inner, partBegins))
	end := t.stepTags(inner, afterPart)
	if len(start)+len(end) == 0 {
		return t.rewriteInside(p)
	}
	t.marks = append(t.marks, start, end)
	return syntax.Group("", t.rewriteInside(p))
}

func (t *tagger) rewriteInside(p *tree.Part) *syntax.Expr {
	e := p.Expr
	t.room--
	if !p.HasGroups || t.room < 0 {
		// The groups in & and ~ are never set, but they take up numbers.
		t.marks = append(t.marks, make([][]int32, 2*e.NumGroups())...)
		return e
	}
	subs := slices.Clone(e.Subs())
	switch p.Kind {
	case tree.Repeat:
		return t.repeat(p)
	case tree.Group:
		t.marks = append(t.marks, []int32{2 * int32(p.Number)}, []int32{2*int32(p.Number) + 1})
		subs[0] = t.rewriteInside(p.Subs[0])
	default:
		// A stretch of fixed characters is one part, which stays as it is.
		i := 0
		for _, sub := range p.Subs {
			if sub.Spliced {
				i += t.rule.pattern.Count(sub.Literal)
				continue
			}
			subs[i] = t.rewrite(sub)
			i++
		}
	}
	return e.WithSubs(subs...)
}

// repeat writes out each iteration that may be empty, as a path has the tags of only one of those.
func (t *tagger) repeat(p *tree.Part) *syntax.Expr {
	e, body := p.Expr, p.Subs[0]
	if skipped := t.stepTags(p, partSkipped); skipped != nil {
		return t.optional(p, skipped)
	}
	least, most := e.Min(), e.Max()
	if body.Expr.Nullable() == syntax.Never || most == 0 {
		return e.WithSubs(t.iteration(body, most))
	}
	// With no iterations, POSIX reports an empty one if the body allows it there.
	written := max(least, 1)
	var operands []*syntax.Expr
	for len(operands) < written && t.room >= 0 {
		operands = append(operands, t.iteration(body, most))
	}
	if most == syntax.Unbounded {
		operands = append(operands, syntax.Repeat(t.iteration(body, most), 0, most))
	} else if most > written {
		operands = append(operands, syntax.Repeat(t.iteration(body, most), 0, most-written))
	}
	if least == 0 {
		return syntax.Alt(syntax.Seq(operands...), syntax.Empty())
	}
	return syntax.Seq(operands...)
}

// optional returns an optional part as an alternation, with some tags where it is passed by.
func (t *tagger) optional(p *tree.Part, skipped []int32) *syntax.Expr {
	nothing := syntax.Group("", syntax.Empty())
	if p.Expr.Lazy() {
		t.marks = append(t.marks, skipped, nil)
		return syntax.Alt(nothing, t.rewrite(p.Subs[0]))
	}
	taken := t.rewrite(p.Subs[0])
	t.marks = append(t.marks, skipped, nil)
	return syntax.Alt(taken, nothing)
}

// iteration returns the body of a repeat that has up to most iterations. If there can be several,
// it is put in a group whose start forgets the groups inside.
func (t *tagger) iteration(body *tree.Part, most int) *syntax.Expr {
	if most == 1 || t.keepsGroups {
		return t.rewrite(body)
	}
	var forget []int32
	for n := range body.Expr.NumGroups() {
		forget = append(forget, ^int32(body.FirstGroup+n))
	}
	t.room -= len(forget)
	t.marks = append(t.marks, forget, nil)
	return syntax.Group("", t.rewrite(body))
}
