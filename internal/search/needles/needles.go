// Package needles searches a text for many short words at once. It knows nothing of patterns.
//
// The search has two steps, as in Hyperscan's FDR. A shift-or rules out most places, and at each
// place that is left a hash of the first bytes finds the needles to compare.
//
// For the shift-or, the needles are sorted into eight buckets, and each is seen as its first four
// overlapping pairs of bytes: "needle" is ne, ee, ed, dl. A table says, for any pair and each of
// the four positions, which buckets have no needle with that pair there. A place is ruled out for a
// bucket if any of the four pairs from that place on misses. The buckets are the bits of a byte and
// the positions are the bytes of a word, so one lookup, one shift and one OR for each byte of the
// text serve all of them.
package needles

import "cmp"

// Size is the most bytes that a Needle has.
const Size = 8

// Case is the bit by which the two cases of an ASCII letter differ.
const Case = 'a' - 'A'

// A Needle is a word in which each letter may stand for both of its cases. The zero Needle is
// empty, and must get at least one byte before it is searched for.
type Needle struct {
	// bits holds the bytes, the first lowest, and mask the bits of them that must match.
	bits, mask uint64
	len        uint8
}

// Len returns the number of bytes of n.
func (n Needle) Len() int { return int(n.len) }

// Append returns n followed by b. If bothCases is set, the [Case] bit of b is left open.
func (n Needle) Append(b byte, bothCases bool) Needle {
	mask := byte(0xFF)
	if bothCases {
		mask &^= Case
	}
	n.bits |= uint64(b&mask) << (8 * n.len)
	n.mask |= uint64(mask) << (8 * n.len)
	n.len++
	return n
}

// Compare orders needles.
func Compare(a, b Needle) int {
	if a.bits != b.bits {
		return cmp.Compare(a.bits, b.bits)
	}
	return cmp.Compare(a.mask, b.mask)
}
