package annotated

import (
	"slices"

	"github.com/bitlex/bitlex/internal/model/term"
)

// SameShape reports whether a and b are equal once their bits are erased.
func SameShape(a, b *Expr) bool {
	for a != b {
		if a.hash != b.hash || a.op != b.op || a.derived != b.derived {
			return false
		}
		if a.op != SEQ {
			return sameOperands(a, b)
		}
		if !SameShape(a.a1, b.a1) {
			return false
		}
		a, b = a.a2, b.a2
	}
	return true
}

// sameOperands is [SameShape] for two expressions of one constructor, which is not SEQ.
func sameOperands(a, b *Expr) bool {
	switch a.op {
	case CHAR:
		return a.source.Set() == b.source.Set()
	case ALTS:
		return shareList(a, b) || slices.EqualFunc(a.as, b.as, SameShape)
	case STAR:
		return a.min == b.min && a.max == b.max && a.lazy == b.lazy && SameShape(a.a1, b.a1)
	case ASSERT:
		return a.source.Equal(b.source)
	case TEXT:
		return a.word == b.word && term.Equal(a.term, b.term)
	case MARK:
		return a.tag() == b.tag()
	default: // A ZERO or a ONE has no operands.
		return true
	}
}

// shareList reports whether two ALTS have one list in memory, as those do that differ only in the
// bits at their roots. A long list then need not be read.
func shareList(a, b *Expr) bool {
	return len(a.as) > 0 && len(a.as) == len(b.as) && &a.as[0] == &b.as[0]
}

// Hash returns a hash that expressions of the [SameShape] share. It may
// change between releases.
func (a *Expr) Hash() uint64 { return a.hash }

// hashed gives a new node its hash, from those of its operands, and returns it.
func hashed(a *Expr) *Expr {
	h := uint64(a.op)
	if a.derived {
		h = ^h
	}
	switch a.op {
	case CHAR:
		h = term.HashSet(a.source.Set())
	case ALTS:
		for _, sub := range a.as {
			h = term.Mix(h, sub.hash)
		}
	case SEQ:
		h = term.Mix(term.Mix(h, a.a1.hash), a.a2.hash)
	case STAR:
		counters := uint64(a.min)<<32 | uint64(uint32(a.max))
		h = term.Mix(term.Mix(h, a.a1.hash), counters)
	case ASSERT:
		h = term.HashAssertion(a.source)
	case TEXT:
		h = term.Mix(h, a.term.Hash())
	case MARK:
		h = term.Mix(h, uint64(a.tag()))
	}
	a.hash = h
	return a
}

// Size returns the number of nodes in a, seen as a tree.
func Size(a *Expr) int {
	size := 0
	for ; a != nil; a = a.a2 {
		size += 1 + Size(a.a1)
		for _, sub := range a.as {
			size += Size(sub)
		}
	}
	return size
}

// nodeBytes is about the size of a node, and of a STAR that it may hold of its own.
const nodeBytes = 256

// Weight estimates the bytes that the root of a holds beyond its pattern.
func (a *Expr) Weight() int { return nodeBytes + a.term.Size() }
