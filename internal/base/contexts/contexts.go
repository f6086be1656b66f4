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
	other, connector = 6, 7

	plain = connector * connector // the number of bits that stand for themselves

	// All holds every pair.
	All = 1<<plain - 1
)

func place(before, after uint8) uint8 {
	switch {
	case before == connector:
		return plain + connector + after
	case after == connector:
		return plain + before
	}
	return before*connector + after
}

// masks holds the bit of each pair, and that of its twin if it has one.
var masks = func() (m [Sides][Sides]uint64) {
	for before := range uint8(Sides) {
		for after := range uint8(Sides) {
			m[before][after] = 1<<place(before, after) | 1<<place(min(before, other), min(after, other))
		}
	}
	return m
}()

// Has reports whether a pair is in s.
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
	twins := s>>(other*connector)&(1<<connector-1)<<connector | s>>(plain-1)&1<<(2*connector)
	for before := range connector {
		twins |= s >> (before*connector + other) & 1 << before
	}
	return s ^ twins<<plain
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

// The rare cases stand apart, so that the usual ones are inlined.
func intersect(s, t uint64) uint64 { return flip(flip(s) & flip(t)) }
func union(s, t uint64) uint64     { return flip(flip(s) | flip(t)) }

// Complement returns the pairs that are not in s.
func Complement[S ~uint64](s S) S { return s ^ All }

// Transpose swaps the two sides of each pair.
func Transpose[S ~uint64](s S) (swapped S) {
	for a := range uint8(Sides) {
		for b := range uint8(Sides) {
			swapped |= s >> place(a, b) & 1 << place(b, a)
		}
	}
	return swapped
}
