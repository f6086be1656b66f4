// Package contexts lays out the bits of a syntax.Contexts, and computes with them.
//
// There are 64 pairs of sides, but the set of them all, syntax.Everywhere, is promised
// to be the low 49 bits. Those hold the pairs of the first seven sides. Each of the 15
// pairs with the eighth, syntax.Connector, has a bit that says whether it differs from
// its twin, which has syntax.Other in that place. So each set has one form, and ==
// compares sets, but |, & and &^ go wrong on those that tell the two sides apart.
package contexts

import "math/bits"

// Sides is the number of syntax.Side values.
const Sides = 8

const (
	// These are the values of syntax.Other and syntax.Connector.
	other     = 6
	connector = 7

	// plainSides counts the sides before connector.
	plainSides = connector
	// plain counts the pairs of plain sides, whose bits stand for themselves.
	plain = plainSides * plainSides

	// All holds every pair.
	All = 1<<plain - 1
)

// place returns the number of a pair's bit. The plain pairs come first, in a row for each side
// before. Then come the pairs with connector only after, and last those with connector before.
func place(before, after uint8) uint8 {
	switch {
	case before == connector:
		return plain + plainSides + after
	case after == connector:
		return plain + before
	}
	return before*plainSides + after
}

// masks holds the bit of each pair, and that of its twin if it has one.
var masks = func() (m [Sides][Sides]uint64) {
	for before := range uint8(Sides) {
		for after := range uint8(Sides) {
			twin := place(min(before, other), min(after, other))
			m[before][after] = 1<<place(before, after) | 1<<twin
		}
	}
	return m
}()

// Has reports whether a pair is in s. A pair with a twin is in s if just one of their two bits is set.
func Has(s uint64, before, after uint8) bool {
	return bits.OnesCount64(s&masks[before%Sides][after%Sides])%2 == 1
}

// Where returns the set of the pairs for which holds is true.
func Where(holds func(before, after uint8) bool) (s uint64) {
	for before := range uint8(Sides) {
		for after := range uint8(Sides) {
			if holds(before, after) {
				s |= 1 << place(before, after)
			}
		}
	}
	return flip(s)
}

// flip turns a set into one in which every bit stands for itself, and back.
func flip(s uint64) uint64 {
	// Bit i of twins is the bit of the twin of the pair whose place is plain+i.
	var twins uint64
	for before := range plainSides {
		withOtherAfter := (s >> (before*plainSides + other)) & 1
		twins |= withOtherAfter << before
	}
	const rowMask = 1<<plainSides - 1
	withOtherBefore := (s >> (other * plainSides)) & rowMask
	twins |= withOtherBefore << plainSides
	withOtherTwice := (s >> (other*plainSides + other)) & 1
	twins |= withOtherTwice << (plainSides + connector)
	return s ^ (twins << plain)
}

// Intersect returns the pairs that are in both s and t.
func Intersect[S ~uint64](s, t S) S {
	if s|t <= All {
		return s & t
	}
	return S(intersect(uint64(s), uint64(t)))
}

// Union returns the pairs that are in s or t.
func Union[S ~uint64](s, t S) S {
	if s|t <= All {
		return s | t
	}
	return S(union(uint64(s), uint64(t)))
}

// intersect and union are the rare cases. They stand apart so that the usual ones are inlined.
func intersect(s, t uint64) uint64 { return flip(flip(s) & flip(t)) }
func union(s, t uint64) uint64     { return flip(flip(s) | flip(t)) }

// Complement returns the pairs that are not in s.
func Complement[S ~uint64](s S) S { return s ^ All }

// Transpose swaps the two sides of each pair.
func Transpose[S ~uint64](s S) (swapped S) {
	for a := range uint8(Sides) {
		for b := range uint8(Sides) {
			bit := (s >> place(a, b)) & 1
			swapped |= bit << place(b, a)
		}
	}
	return swapped
}
