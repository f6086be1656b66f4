// Package term holds plain regular expressions, without bits or groups, in the
// canonical form of Owens, Reppy and Turon, and their derivatives.
//
// Terms are immutable. The constructors apply the similarity rules, so a term
// has finitely many derivatives that are not [Equal]; a [Table] interns them.
//
// In the canonical form, a union or an intersection is flat, sorted by hash and free of
// duplicates, and a union has at most one class. Zero and One are simplified away, and
// short concatenations nest to the right. So b|a|b and a|b are one term.
//
// An [Alphabet] groups the characters that a pattern cannot tell apart, so that an automaton
// needs one transition for each group: [a-z]+x has the classes x, the other lower-case letters,
// and all else. A byte finds its class in a table, a character below U+10000 in the two-level
// table called a plane, and any other by binary search.
package term

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/bitlex/bitlex/syntax"
)

type op int8

const (
	opWord op = iota - 1
	opOne
	opClass
	opAssert
	opTag
	opCat
	opRepeat
	opAlt
	opAnd
	opNot
)

// isBoolean reports whether o is an intersection or a complement.
func (o op) isBoolean() bool { return o >= opAnd }

const (
	// firstBits is the width of the filter of first characters that [Term.First] returns.
	firstBits = 64
	// anyFirst is the filter that lets every character through.
	anyFirst = ^uint64(0)
	// maxNodes is where the count of nodes saturates, well short of overflow.
	maxNodes = 1 << 22
	// goldenRatio is 2⁶⁴ divided by the golden ratio, which spreads the bits of a hash.
	goldenRatio = 0x9E3779B97F4A7C15
)

// A Term is a regular expression in canonical form.
type Term struct {
	op        op
	nullable  syntax.Nullability
	frozen    bool
	loops     bool  // loops is set if matches may be of any length.
	length    uint8 // length counts the factors of a concatenation, up to longList+1.
	tag       int32
	min, max  int32
	nodes     int32 // nodes counts the nodes below the term, seen as a tree, up to maxNodes.
	assertion *syntax.Expr
	first     uint64 // Bit c%64 of first is set if a match might start with c.
	hash      uint64
	set       syntax.Set
	// head and tail are the parts of a concatenation. head is also the operand of a repeat or a complement.
	head, tail *Term
	// subs holds the operands of a union or an intersection, sorted by hash, or the classes of a word, in order.
	// Past WideUnion operands, they are sorted by firstBit before hash.
	subs []*Term
}

// Zero matches nothing, One the empty text, and All every text.
var (
	Zero = &Term{op: opClass, frozen: true, hash: Mix(1, 0)}
	One  = &Term{op: opOne, frozen: true, nullable: syntax.Always, hash: Mix(2, 0)}
	All  = &Term{op: opNot, frozen: true, loops: true, head: Zero, nullable: syntax.Always, first: anyFirst, hash: Mix(3, 0)}

	anyChar = syntax.Set{}.Complement()
)

// Mix folds x into the hash h. It has no random seed, so that the order of
// alternatives, and all that is printed from it, is the same in every run.
func Mix(h, x uint64) uint64 {
	const scrambler = 0xD6E8FEB86659FD93 // It is odd, so that multiplying loses no bit.
	h = bits.RotateLeft64(h, 23) + x + goldenRatio
	h = (h ^ h>>32) * scrambler
	return h ^ h>>29
}

// HashSet returns a hash of s.
func HashSet(s syntax.Set) uint64 {
	h := uint64(opClass)
	for lo, hi := range s.Ranges() {
		h = Mix(h, uint64(lo)<<32|uint64(hi))
	}
	return h
}

// Hash returns a hash that Equal terms share.
func (t *Term) Hash() uint64 { return t.hash }

// Loops reports whether t may match texts of any length.
func (t *Term) Loops() bool { return t.loops }

// First returns a set in which bit c%64 is set if a match of t might start with c.
func (t *Term) First() uint64 { return t.first }

// Nodes returns the size of t as a tree, up to 4 million or so.
func (t *Term) Nodes() int { return int(t.nodes) + 1 }

// below returns the count of nodes for a term with the given operands.
func below(terms ...*Term) (nodes int32) {
	for _, t := range terms {
		nodes = min(nodes+t.nodes+1, maxNodes)
	}
	return nodes
}

// Tag returns the number that t ends in, or 0.
func (t *Term) Tag() int { return int(t.tag) }

// LeastTag returns the least number that ends an empty match of t in a context, where t
// must have one.
func (t *Term) LeastTag(at syntax.Context) int {
	for t.op == opCat {
		t = t.tail
	}
	if t.op != opAlt {
		return t.Tag()
	}
	least := math.MaxInt32
	for _, sub := range t.subs {
		if sub.NullableAt(at) {
			least = min(least, sub.LeastTag(at))
		}
	}
	return least
}

// Split returns the first factor of t and the rest, which may be [One].
func (t *Term) Split() (head, tail *Term) {
	if t.op == opCat {
		return t.head, t.tail
	}
	return t, One
}

// isClass reports whether t matches one character of some set that is not empty.
func (t *Term) isClass() bool { return t.op == opClass && t != Zero }

// Class matches one character of s.
func Class(s syntax.Set) *Term {
	if s.IsEmpty() {
		return Zero
	}
	t := &Term{op: opClass, set: s, hash: HashSet(s)}
	for lo, hi := range s.Ranges() {
		for c := lo; c <= min(hi, lo+firstBits-1) && t.first != anyFirst; c++ {
			t.first |= 1 << (c % firstBits)
		}
	}
	return t
}

// Tagged is t, ending in a number that its derivatives keep. A set of tagged
// terms is a regular vector whose dead components take no room.
func Tagged(t *Term, tag int) *Term {
	return Cat(t, &Term{op: opTag, tag: int32(tag), nullable: syntax.Always, hash: Mix(uint64(opTag), uint64(tag))})
}

// longList is the length past which Cat nests a concatenation in place of
// copying it, so that no derivative takes time in the length of a literal.
const longList = 32

// Cat is a followed by b.
func Cat(a, b *Term) *Term {
	switch {
	case a == Zero || b == Zero:
		return Zero
	case a == One:
		return b
	case b == One:
		return a
	case a.op == opCat && a.length <= longList:
		return Cat(a.head, Cat(a.tail, b))
	}
	t := &Term{
		op:       opCat,
		head:     a,
		tail:     b,
		length:   min(max(b.length, 1), longList) + 1,
		tag:      b.tag,
		nodes:    below(a, b),
		loops:    a.loops || b.loops,
		nullable: min(a.nullable, b.nullable),
		first:    a.first,
		hash:     Mix(Mix(uint64(opCat), a.hash), b.hash),
	}
	if a.nullable != syntax.Never {
		t.first |= b.first
	}
	return t
}

// LongWord is the length from which a run of classes is held as words. A concatenation
// would take a node for each of them.
const LongWord = 256

// wordLength is the most classes in one word. It bounds the cost of hashing what is left of one.
const wordLength = 64

// word is the concatenation of some classes, and keeps the slice.
func word(classes []*Term) *Term {
	if len(classes) == 1 {
		return classes[0]
	}
	t := &Term{op: opWord, subs: classes, nodes: int32(len(classes)), first: classes[0].first}
	for _, class := range classes {
		t.hash = t.hash*goldenRatio + class.hash
	}
	t.hash = Mix(t.hash, 0)
	return t
}

// Repeat is from lo to hi rounds of body. Hi may be [syntax.Unbounded].
func Repeat(body *Term, lo, hi int) *Term {
	if body.nullable == syntax.Always {
		lo = 0
	}
	switch {
	case hi == 0 || body == One || body == Zero && lo == 0:
		return One
	case body == Zero || body == All || hi == 1 && (lo == 1 || body.nullable == syntax.Always):
		return body
	case body.op == opRepeat && (body.min <= 1 || lo == hi):
		// The totals that the rounds can add up to leave no gap.
		total := hi * int(body.max)
		if hi == syntax.Unbounded || body.max == syntax.Unbounded {
			total = syntax.Unbounded
		}
		return Repeat(body.head, lo*int(body.min), total)
	case lo == 0 && hi == syntax.Unbounded && body.set == anyChar:
		return All
	}
	t := &Term{
		op:       opRepeat,
		head:     body,
		min:      int32(lo),
		max:      int32(hi),
		nullable: body.nullable,
		first:    body.first,
		nodes:    below(body),
		loops:    body.loops || hi == syntax.Unbounded,
		hash:     Mix(Mix(Mix(uint64(opRepeat), body.hash), uint64(lo)), uint64(uint32(hi))),
	}
	if lo == 0 {
		t.nullable = syntax.Always
	}
	return t
}

// Alt is the union of terms.
func Alt(terms ...*Term) *Term {
	if len(terms) == 1 {
		return terms[0]
	}
	all := flatten(opAlt, terms)
	subs := all[:0]
	var sets []syntax.Set
	for _, t := range all {
		switch {
		case t == All:
			return All
		case t.op != opClass:
			subs = append(subs, t)
		case t != Zero:
			sets = append(sets, t.set)
		}
	}
	if len(sets) > 0 {
		subs = append(subs, Class(sets[0].Union(sets[1:]...)))
	}
	return combine(opAlt, MergeCounters(subs), Zero)
}

// And is the intersection of terms.
func And(terms ...*Term) *Term {
	subs := flatten(opAnd, terms)
	if slices.Contains(subs, Zero) {
		return Zero
	}
	return combine(opAnd, slices.DeleteFunc(subs, func(t *Term) bool { return t == All }), All)
}

// Not is the complement of t.
func Not(t *Term) *Term {
	switch {
	case t == Zero:
		return All
	case t.op == opNot:
		return t.head
	}
	return &Term{
		op:       opNot,
		loops:    true,
		nodes:    below(t),
		head:     t,
		nullable: t.nullable.Not(),
		first:    anyFirst,
		hash:     Mix(uint64(opNot), t.hash),
	}
}

// flatten returns a copy of terms, with the operands of each op in its place.
func flatten(op op, terms []*Term) []*Term {
	flat := make([]*Term, 0, len(terms))
	for _, t := range terms {
		if t.op == op {
			flat = append(flat, t.subs...)
		} else {
			flat = append(flat, t)
		}
	}
	return flat
}

// combine makes an associative, commutative and idempotent operator canonical.
func combine(op op, subs []*Term, unit *Term) *Term {
	slices.SortFunc(subs, func(a, b *Term) int { return cmp.Compare(a.hash, b.hash) })
	subs = slices.CompactFunc(subs, Equal)
	switch len(subs) {
	case 0:
		return unit
	case 1:
		return subs[0]
	}
	if len(subs) > WideUnion {
		slices.SortStableFunc(subs, func(a, b *Term) int { return a.firstBit() - b.firstBit() })
	}
	t := &Term{op: op, subs: subs, nodes: below(subs...), nullable: unit.nullable, first: unit.first, hash: uint64(op)}
	for _, sub := range subs {
		t.hash = Mix(t.hash, sub.hash)
		t.loops = t.loops || sub.loops
		if op == opAlt {
			t.nullable = max(t.nullable, sub.nullable)
			t.first |= sub.first
		} else {
			t.nullable = min(t.nullable, sub.nullable)
			t.first &= sub.first
		}
	}
	return t
}
