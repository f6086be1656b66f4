package prefilter

import (
	"slices"

	"github.com/bitlex/bitlex/syntax"
)

// A strand is a way for a match to begin: a symbol for each of its first bytes.
type strand struct {
	symbols [maxLength]symbol
	len     uint8
}

const (
	maxStrands = 64
	maxLength  = 16
)

// A spinner works out strands. When its effort is spent they just end early.
type spinner struct {
	speller
	open   []strand // each covers all that was read of the expression, so it may grow
	closed []strand
	kinds  []kind
	length uint8 // of the shortest closed strand: no probe can look further
	effort int   // in strands handled
}

// reset readies sp for e.
func (sp *spinner) reset(e *syntax.Expr) {
	sp.speller = speller{bytes: e.Bytes(), sets: sp.sets[:0], known: sp.known[:0]}
}

// spin returns strands that cover each match of the sequence of parts, and stop growing
// at a length. They last until the next call, and each has at least sp.length symbols.
func (sp *spinner) spin(parts []*syntax.Expr, length uint8) []strand {
	sp.open, sp.closed, sp.length = append(sp.open[:0], strand{}), sp.closed[:0], length
	sp.extendAll(0, parts)
	sp.close(0)
	return sp.closed
}

// close ends the open strands from index from on.
func (sp *spinner) close(from int) {
	for _, s := range sp.open[from:] {
		sp.length = min(sp.length, s.len)
	}
	sp.open, sp.closed = sp.open[:from], append(sp.closed, sp.open[from:]...)
}

// extend replaces the open strands from index from on with strands that cover the same
// texts followed by a match of e.
func (sp *spinner) extend(from int, e *syntax.Expr) {
	kept := from
	for _, s := range sp.open[from:] {
		if s.len >= sp.length {
			sp.closed = append(sp.closed, s)
		} else {
			sp.open[kept] = s
			kept++
		}
	}
	sp.open = sp.open[:kept]
	if sp.effort -= kept - from; kept == from || sp.effort < 0 {
		sp.close(from)
		return
	}
	switch e.Op() {
	case syntax.OpClass:
		sp.class(from, e.Set())
	case syntax.OpAlt:
		sp.fork(from, len(e.Subs()), func(at, i int) { sp.extend(at, e.Subs()[i]) })
	case syntax.OpRepeat:
		sp.repeat(from, e)
	case syntax.OpAnd, syntax.OpNot:
		sp.close(from)
	default:
		sp.extendAll(from, e.Subs())
	}
}

func (sp *spinner) extendAll(from int, es []*syntax.Expr) {
	for i := 0; i < len(es) && len(sp.open) > from; i++ {
		sp.extend(from, es[i])
	}
}

func (sp *spinner) class(from int, set syntax.Set) {
	spelled := sp.spell(set)
	grow := func(at, i int) {
		char := &spelled.chars[i]
		for j := range sp.open[at:] {
			s := &sp.open[at+j]
			s.len += uint8(copy(s.symbols[s.len:], char.symbols[:char.len]))
		}
	}
	if spelled.len == 1 {
		grow(from, 0)
	} else {
		sp.fork(from, int(spelled.len), grow)
	}
	if spelled.partial {
		sp.close(from)
	}
}

func (sp *spinner) repeat(from int, e *syntax.Expr) {
	for range min(e.Min(), maxLength) {
		sp.extend(from, e.Subs()[0])
	}
	if e.Min() > maxLength {
		sp.close(from)
	} else if e.Max() != e.Min() {
		sp.fork(from, 2, func(at, more int) {
			if more == 1 {
				if sp.extend(at, e.Subs()[0]); e.Max() != e.Min()+1 {
					sp.close(at)
				}
			}
		})
	}
}

// fork lets each of n branches grow a copy of the open strands from index from on. If
// that makes too many, it closes the originals instead.
func (sp *spinner) fork(from, n int, grow func(at, branch int)) {
	to, closed := len(sp.open), len(sp.closed)
	for branch := 0; branch < n && from < to; branch++ {
		at := len(sp.open)
		sp.open = append(sp.open, sp.open[from:to]...)
		if grow(at, branch); len(sp.closed)+len(sp.open)-to > maxStrands || sp.effort < 0 {
			sp.open, sp.closed = sp.open[:to], sp.closed[:closed]
			sp.close(from)
			return
		}
	}
	sp.open = slices.Delete(sp.open, from, to)
}
