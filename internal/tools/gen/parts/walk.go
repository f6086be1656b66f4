package parts

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/bitlex/bitlex/internal/base/simd"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/model/tree"
	"github.com/bitlex/bitlex/internal/parse/walk"
	"github.com/bitlex/bitlex/syntax"
)

// A walker writes the statements of a walk. The code of each part either moves i past the part's
// longest match, and records its POSIX parse, or gives up. It never goes back, so it is linear.
//
// The scanner has found that the whole token matches, and that spares most tests. In
// ([a-z]+)=([0-9]+);[a-z]*, the letters must end at an = and the digits at a semicolon, so neither
// is tested for, and what follows the last group is not read at all. Such a walk cannot give up.
type walker struct {
	*code
	alphabet *term.Alphabet
	sets     *sets
	output   output
	steps    steps // These are nil unless the output is a struct.

	canGiveUp bool // The code so far may give up.
	stuck     bool // The pattern has a part that a walk cannot read, so the code is of no use.
}

// An output writes the statements that record groups, at the index i.
type output interface {
	open(c *code, group int)
	close(c *code, group int)
	// forget is for a group inside a repeat, as another iteration begins.
	forget(c *code, group int)
}

// offsets is the output that sets the elements of index.
type offsets struct{}

func (offsets) open(c *code, group int)  { c.Line("index[%d] = base + i", 2*group) }
func (offsets) close(c *code, group int) { c.Line("index[%d] = base + i", 2*group+1) }
func (offsets) forget(c *code, group int) {
	c.Line("index[%d], index[%d] = -1, -1", 2*group, 2*group+1)
}

// A place is what the code of a part may assume.
type place struct {
	// sure says that the token's parse has a match of the part here, and that the byte after that
	// match, if the token has one, is not among those that extend the part.
	sure bool
	// last says that the part must end where the token does.
	last bool
	// followedBy is a literal that comes right after the part, or is empty.
	followedBy string
	// opened is the innermost group around the part that the caller records, or nil.
	opened *tree.Part
	// choice is the alternation of which the part is an alternative, or nil.
	choice *tree.Part
}

func (w *walker) whole(d *walk.Description) { w.part(d, place{sure: true, last: true}) }

func (w *walker) giveUp() {
	w.canGiveUp = true
	w.Line("return false")
}

func (w *walker) giveUpIf(condition string) {
	w.Line("if %s {", condition)
	w.giveUp()
	w.Line("}")
}

// part writes the code of d, and of the groups that have its span.
func (w *walker) part(d *walk.Description, at place) {
	var groups []int // These go from the innermost out.
	for group := d.Part.Wrapper; group != at.opened; group = group.Wrapper {
		groups = append(groups, group.Number)
	}
	w.step(d, at, beforePart)
	for _, group := range slices.Backward(groups) {
		w.output.open(w.code, group)
	}
	w.step(d, at, partBegins)
	w.indent++
	w.inside(d, at)
	w.indent--
	for _, group := range groups {
		w.output.close(w.code, group)
	}
	w.step(d, at, afterPart)
}

// step writes the steps of d at a moment, and those of the alternations around it that have no
// description of their own.
func (w *walker) step(d *walk.Description, at place, when moment) {
	w.steps.write(w.code, event{d.Part.ID, when})
	if at.choice == nil {
		return
	}
	for p := d.Part.Parent; p != at.choice; p = p.Parent {
		w.steps.write(w.code, event{p.ID, when})
	}
}

func (w *walker) inside(d *walk.Description, at place) {
	p := d.Part
	if at.last && at.sure && !p.HasGroups {
		w.Line("i = len(text)")
		return
	}
	if at.last && !at.sure {
		w.canGiveUp = true // The walk may end before the token does.
	}
	if d.Opaque {
		w.stuck = true
		return
	}
	switch p.Kind {
	case tree.Empty:
		w.assertion(d, at)
	case tree.Literal:
		w.literal(p.Literal, at)
	case tree.Char:
		w.run(p.Expr.Set(), 1, 1, at)
	case tree.Run:
		w.run(p.Expr.Subs()[0].Set(), p.Expr.Min(), p.Expr.Max(), at)
	case tree.Seq:
		w.sequence(d, at)
	case tree.Repeat:
		w.repeat(d, at)
	case tree.Alt:
		w.choice(d, at)
	}
	if d.MayFallShort && !at.last {
		w.giveUpIf(w.sets.nextIsIn(d.Extends))
	}
}

func (w *walker) assertion(d *walk.Description, at place) {
	if at.sure || !d.Asserts {
		return
	}
	_, sides := w.alphabet.JointSides()
	if len(sides)*len(sides) > 64 || !term.IsNear(d.Part.Expr) {
		w.stuck = true
		return
	}
	var holds uint64
	for i, before := range sides {
		for j, after := range sides {
			if term.HoldsBetween(d.Part.Expr, before, after) {
				holds |= 1 << (i*len(sides) + j)
			}
		}
	}
	w.giveUpIf(fmt.Sprintf("!s.holdsAt(base+i, %#x)", holds))
}

func (w *walker) literal(text string, at place) {
	if !at.sure {
		w.giveUpIf("!" + nextIs(text))
	}
	w.Line("i += len(%+q)", text)
}

// broadClass is the number of bytes from which on a class tends to have long runs. The end of
// those is found sooner by a vector search than by a loop.
const broadClass = 64

// run writes the code that takes from least to most characters of a set.
func (w *walker) run(set syntax.Set, least, most int, at place) {
	c := w.sets.classOf(set)
	runBytes, bytesTell := c.runBytes()
	unbounded := most == syntax.Unbounded
	switch {
	case at.sure && unbounded && at.followedBy != "" && len(members(runBytes)) >= broadClass:
		// As the run is sure, no member has the first byte of what follows.
		w.Line("i = skipTo(text, i, %+q)", at.followedBy[0])
	case unbounded && bytesTell && (at.sure || least <= 1):
		if !at.sure && least == 1 {
			w.giveUpIf("!" + w.sets.nextIsIn(runBytes))
		}
		w.Line("i = %s.skip(text, i)", w.sets.byteSet(runBytes))
	case c.isNarrow() && least == 1 && most == 1:
		if !at.sure {
			w.giveUpIf("!" + w.sets.nextIsIn(c.narrow))
		}
		w.Line("i++")
	case c.isNarrow() && least == most && at.sure:
		w.Line("i += %d", least)
	case c.isNarrow() && least == 0 && most == 1:
		w.Line("if %s {\ni++\n}", w.sets.nextIsIn(c.narrow))
	default:
		w.Line("i = %s.take(text, i, %d, %d)", w.sets.charSet(set), least, most)
		if !at.sure && least > 0 {
			w.giveUpIf("i < 0")
		}
	}
}

func (w *walker) sequence(d *walk.Description, at place) {
	lastWithGroups := -1
	for k, operand := range d.Part.Subs {
		if operand.HasGroups {
			lastWithGroups = k
		}
	}
	sure := at.sure
	for k, sub := range d.Subs {
		if sure && at.last && k > lastWithGroups {
			w.Line("i = len(text)")
			return
		}
		sure = sure && !sub.Contested
		here := place{sure: sure}
		if k+1 < len(d.Subs) {
			here.followedBy = d.Subs[k+1].Part.Literal
		} else {
			here.last = at.last
		}
		w.part(sub, here)
	}
}

func (w *walker) repeat(d *walk.Description, at place) {
	body := d.Subs[0]
	least, most := d.Part.Expr.Min(), d.Part.Expr.Max()
	if body.Nullable {
		w.stuck = true // Which empty iterations count is left to the parser.
		return
	}
	canStart := w.sets.nextIsIn(body.First)
	switch {
	case least == 0 && most == 1:
		w.Line("if %s {", canStart)
	case least == 0 && most == syntax.Unbounded:
		w.Line("for %s {", canStart)
	case most == syntax.Unbounded:
		w.Line("for n := 0; n < %d || %s; n++ {", least, canStart)
	case least == most:
		w.Line("for range %d {", least)
	default:
		w.Line("for n := 0; n < %d || n < %d && %s; n++ {", least, most, canStart)
	}
	if most != 1 {
		for n := range d.Part.Expr.NumGroups() {
			w.output.forget(w.code, d.Part.FirstGroup+n)
		}
	}
	w.part(body, place{sure: at.sure && !body.Contested, last: at.last && most == 1})
	if skipped := (event{d.Part.ID, partSkipped}); w.steps[skipped] != nil {
		w.Line("} else {")
		w.steps.write(w.code, skipped)
	}
	w.Line("}")
}

// alternatives are those of a choice, sorted by how the walk picks them.
type alternatives struct {
	literals []*walk.Description // These are tried first, from the longest down.
	others   []*walk.Description // Each of these is picked by its first byte.
	empty    *walk.Description   // This is the first nullable one, which is taken if no other is.
	doubtful simd.Set            // If one of these bytes is next, it does not tell which to take.
}

// literalOf returns the one text that d matches, if that is plain to see, or else "".
func (w *walker) literalOf(d *walk.Description) string {
	if d.Part.Kind == tree.Char {
		c := w.sets.classOf(d.Part.Expr.Set())
		if all := members(c.narrow); len(all) == 1 && c.isNarrow() {
			return string(all)
		}
	}
	return d.Part.Literal
}

func (w *walker) alternativesOf(d *walk.Description) *alternatives {
	a := new(alternatives)
	var starts simd.Set
	for _, sub := range d.Subs {
		if w.literalOf(sub) != "" {
			a.literals = append(a.literals, sub)
			starts.AddSet(&sub.First)
		}
	}
	slices.SortStableFunc(a.literals, func(x, y *walk.Description) int {
		return cmp.Compare(len(w.literalOf(y)), len(w.literalOf(x)))
	})
	for _, sub := range d.Subs {
		if w.literalOf(sub) != "" {
			continue
		}
		shared := starts.Intersect(&sub.First)
		a.doubtful.AddSet(&shared)
		starts.AddSet(&sub.First)
		switch {
		case !sub.Nullable:
			a.others = append(a.others, sub)
		case a.empty == nil:
			a.empty = sub
		default:
			a.doubtful.AddSet(&sub.First) // If it matched nothing, the earlier one would have to win.
		}
	}
	return a
}

func (w *walker) choice(d *walk.Description, at place) {
	a := w.alternativesOf(d)
	if a.empty != nil && a.empty.Asserts {
		w.stuck = true // The next byte does not tell whether it can be empty here.
		return
	}
	inner := place{sure: at.sure, last: at.last, opened: d.Part.Wrapper, choice: d.Part}
	w.Line("switch {")
	if a.doubtful != (simd.Set{}) {
		w.Line("case %s:", w.sets.nextIsIn(a.doubtful))
		w.giveUp()
	}
	tried := map[string]bool{}
	for _, sub := range a.literals {
		literal := w.literalOf(sub)
		if !tried[literal] {
			tried[literal] = true
			w.Line("case %s:", nextIs(literal))
			w.part(sub, place{sure: true, opened: inner.opened, choice: d.Part})
		}
	}
	for _, sub := range a.others {
		w.Line("case %s:", w.sets.nextIsIn(sub.First))
		w.part(sub, inner)
	}
	if a.empty != nil {
		w.Line("default:")
		w.part(a.empty, inner)
	} else if !at.sure {
		w.Line("default:")
		w.giveUp()
	}
	w.Line("}")
}
