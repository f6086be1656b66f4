package machine

import (
	"slices"

	"github.com/bitlex/bitlex/annotated"
	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/rope"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/simp"
	"github.com/bitlex/bitlex/syntax"
)

// A branch is a derivative whose threads carry their numbers in place of bits.
type branch struct {
	expr     *annotated.Expr
	threads  int32
	step     int32 // the latest; 0 for none
	stamp    uint32
	families []int32
}

// A branchStep is the remembered derivative of a branch.
type branchStep struct {
	input, older int32
	from, to     int32 // the resulting branches, in branchLists
	moves        int32 // of their threads, in branchMoves
	accept       move
}

// branch returns the number of the branch with the shape of a.
func (c *parseCache) branch(a *annotated.Expr) int32 {
	if b, ok := c.branchByHash[a.Hash()]; ok && annotated.SameShape(c.branches[b].expr, a) {
		return b
	}
	var b branch
	b.expr = c.number(a, &b.threads)
	c.branchByHash[a.Hash()] = int32(len(c.branches))
	c.branches = append(c.branches, b)
	return int32(len(c.branches) - 1)
}

// number returns a with no history, and each thread marked with its number.
func (c *parseCache) number(a *annotated.Expr, threads *int32) *annotated.Expr {
	c.branchBytes += a.Weight()
	switch {
	case !a.Derived():
		*threads++
		return a.WithBits(threadMark(int(*threads - 1)))
	case a.Op() == annotated.SEQ:
		a1, a2 := a.Parts()
		return annotated.Seq(bitcode.Bits{}, c.number(a1, threads), a2)
	}
	as := slices.Clone(a.Alternatives())
	for i := range as {
		as[i] = c.number(as[i], threads)
	}
	return annotated.Alts(bitcode.Bits{}, as)
}

func threadMark(i int) bitcode.Bits { return bitcode.Bits(rope.Mark(i)) }

// derive returns the derivative of branch b. This is where the algorithm of
// packages annotated and simp is run; all else only remembers its results.
func (c *parseCache) derive(b int32, before syntax.Side, class int) *branchStep {
	input := int32(class*term.Sides) + int32(before)
	for i := c.branches[b].step; i != 0; i = c.branchSteps[i].older {
		if c.branchSteps[i].input == input {
			return &c.branchSteps[i]
		}
	}
	a, at := c.branches[b].expr, syntax.Context{Before: before, After: c.alphabet.Side[class]}
	d, known := c.alikeStep(b, class, at)
	if !known {
		d = branchStep{accept: move{parent: noParent}, from: int32(len(c.branchLists)), moves: int32(len(c.branchMoves))}
		if annotated.Nullable(a, at) {
			d.accept = c.move(annotated.Bmkeps(a, at))
		}
		if class >= term.FirstClass {
			a = simp.Prune(simp.Simp(annotated.Derivative(a, c.alphabet.Sample[class], at)))
			c.branchLists = c.appendBranches(c.branchLists, a)
			eachPath(a, bitcode.Bits{}, func(path bitcode.Bits) { c.branchMoves = append(c.branchMoves, c.move(path)) })
		}
		d.to = int32(len(c.branchLists))
	}
	d.input, d.older = input, c.branches[b].step
	c.branches[b].step, c.branchSteps = int32(len(c.branchSteps)), append(c.branchSteps, d)
	return &c.branchSteps[len(c.branchSteps)-1]
}

// alikeStep looks among the latest steps of b for one by a class that b cannot tell
// from this one.
func (c *parseCache) alikeStep(b int32, class int, at syntax.Context) (branchStep, bool) {
	ab, br := c.alphabet, &c.branches[b]
	for i, tries := br.step, 4; i != 0 && tries > 0 && Shortcuts.Classes; i, tries = c.branchSteps[i].older, tries-1 {
		other, before := int(c.branchSteps[i].input)/term.Sides, syntax.Side(c.branchSteps[i].input%term.Sides)
		if min(class, other) >= term.FirstClass && at == (syntax.Context{Before: before, After: ab.Side[other]}) &&
			annotated.Alike(br.expr, ab.Sample[class], ab.Sample[other], at) {
			return c.branchSteps[i], true
		}
	}
	return branchStep{}, false
}

// prune applies simp.Prune to the branches in c.next, whose moves start at from.
func (c *parseCache) prune(from int) {
	as, offset := make([]*annotated.Expr, len(c.next)-1), 0
	for i, b := range c.next[1:] {
		as[i] = annotated.Fuse(threadMark(offset), c.branches[b].expr)
		offset += int(c.branches[b].threads)
	}
	a := simp.Prune(annotated.Alts(bitcode.Bits{}, as))
	c.next = c.appendBranches(c.next[:1], a)
	moves, kept := c.moves[from:], 0
	eachPath(a, bitcode.Bits{}, func(path bitcode.Bits) {
		marks := rope.Rope(path).AppendMarks(make([]int32, 0, 2), false)
		moves[kept] = moves[marks[0]+marks[1]]
		kept++
	})
	c.moves = c.moves[:from+kept]
}

func (c *parseCache) appendBranches(list []int32, a *annotated.Expr) []int32 {
	switch {
	case a.Op() == annotated.ZERO:
		return list
	case a.Op() != annotated.ALTS || !a.Derived():
		return append(list, c.branch(a))
	}
	for _, sub := range a.Alternatives() {
		list = append(list, c.branch(sub))
	}
	return list
}

// eachPath visits the bits on the path to each thread of a, in order.
func eachPath(a *annotated.Expr, path bitcode.Bits, visit func(bitcode.Bits)) {
	switch path = path.Append(a.Bits()); {
	case a.Op() == annotated.ZERO:
	case !a.Derived():
		visit(path)
	case a.Op() == annotated.SEQ:
		a1, _ := a.Parts()
		eachPath(a1, path, visit)
	default:
		for _, sub := range a.Alternatives() {
			eachPath(sub, path, visit)
		}
	}
}
