package literal

import (
	"slices"

	"github.com/bitlex/bitlex/syntax"
)

// A prefix is a way for a match to begin: a symbol for each of its first bytes.
//
// Prefixes grow from the empty one as the pattern is read. For a(b|c)+d they are first a, and then
// ab and ac. A further iteration adds abb, abc, acb and acc, which are closed, since anything may
// follow them. The open ones go on to abd and acd. At every point, each match starts with some
// prefix, open or closed. So it is always safe to close a prefix early.
type prefix struct {
	symbols [maxPrefixLen]symbol
	len     uint8
}

const (
	// maxPrefixes is how many prefixes a fork may make. More would tell too little to search for.
	maxPrefixes = 64
	// maxPrefixLen is how far from a cut a fingerprint may look for rare bytes.
	maxPrefixLen = 16
)

// prefixes returns prefixes that cover each match of the sequence of parts, and stop growing at a
// limit. They last until the next call, and each has at least x.length symbols.
func (x *Extractor) prefixes(parts []*syntax.Expr, limit uint8) []prefix {
	x.open = append(x.open[:0], prefix{})
	x.closed = x.closed[:0]
	x.length = limit
	x.effort = cutEffort
	x.extendAll(0, parts)
	x.close(0)
	return x.closed
}

// close ends the open prefixes from index from on.
func (x *Extractor) close(from int) {
	for _, p := range x.open[from:] {
		x.length = min(x.length, p.len)
	}
	x.closed = append(x.closed, x.open[from:]...)
	x.open = x.open[:from]
}

// extend replaces the open prefixes from index from on with prefixes that cover the same texts
// followed by a match of e.
func (x *Extractor) extend(from int, e *syntax.Expr) {
	// Those that are long enough already are closed first.
	kept := from
	for _, p := range x.open[from:] {
		if p.len >= x.length {
			x.closed = append(x.closed, p)
		} else {
			x.open[kept] = p
			kept++
		}
	}
	x.open = x.open[:kept]
	x.effort -= kept - from
	if kept == from || x.effort < 0 {
		x.close(from)
		return
	}
	switch e.Op() {
	case syntax.OpClass:
		x.extendByClass(from, e.Set())
	case syntax.OpAlt:
		x.fork(from, len(e.Subs()), func(at, branch int) { x.extend(at, e.Subs()[branch]) })
	case syntax.OpRepeat:
		x.extendByRepeat(from, e)
	case syntax.OpAnd, syntax.OpNot:
		x.close(from)
	default:
		x.extendAll(from, e.Subs())
	}
}

func (x *Extractor) extendAll(from int, parts []*syntax.Expr) {
	for i := 0; i < len(parts) && len(x.open) > from; i++ {
		x.extend(from, parts[i])
	}
}

func (x *Extractor) extendByClass(from int, class syntax.Set) {
	spelled := x.spell(class)
	appendForm := func(at, i int) {
		f := &spelled.forms[i]
		for j := range x.open[at:] {
			p := &x.open[at+j]
			p.len += uint8(copy(p.symbols[p.len:], f.symbols[:f.len]))
		}
	}
	if spelled.numForms == 1 {
		appendForm(from, 0)
	} else {
		x.fork(from, int(spelled.numForms), appendForm)
	}
	if spelled.partial {
		x.close(from)
	}
}

func (x *Extractor) extendByRepeat(from int, e *syntax.Expr) {
	body := e.Subs()[0]
	for range min(e.Min(), maxPrefixLen) {
		x.extend(from, body)
	}
	if e.Min() > maxPrefixLen {
		x.close(from)
		return
	}
	if e.Max() == e.Min() {
		return
	}
	// The first branch leaves the repeat here, and the second takes one more iteration.
	x.fork(from, 2, func(at, branch int) {
		if branch == 0 {
			return
		}
		x.extend(at, body)
		if e.Max() != e.Min()+1 {
			x.close(at)
		}
	})
}

// fork lets each branch grow a copy of the open prefixes from index from on. The copy starts at
// index at. If that makes too many prefixes, fork closes the originals instead.
func (x *Extractor) fork(from, branches int, grow func(at, branch int)) {
	to := len(x.open)
	closedBefore := len(x.closed)
	for branch := 0; branch < branches && from < to; branch++ {
		at := len(x.open)
		x.open = append(x.open, x.open[from:to]...)
		grow(at, branch)
		if len(x.closed)+len(x.open)-to > maxPrefixes || x.effort < 0 {
			x.open = x.open[:to]
			x.closed = x.closed[:closedBefore]
			x.close(from)
			return
		}
	}
	x.open = slices.Delete(x.open, from, to)
}
