package standalone

import "github.com/bitlex/bitlex/internal/scan/core"

// A byteSet says of each byte whether it is a member.
type byteSet [256]bool

// bytesIn returns the set of some ranges, each of which is given by its first and its last byte.
func bytesIn(ranges string) (set byteSet) {
	for i := 0; i < len(ranges); i += 2 {
		for b := int(ranges[i]); b <= int(ranges[i+1]); b++ {
			set[b] = true
		}
	}
	return set
}

// within marks each byte of a word whose low seven bits are in a range. With its high bit set first,
// a byte keeps that bit through a subtraction just if it is not less than what is taken from it.
func within(word, first, last uint64) uint64 {
	return ((word | core.HighBits) - first*core.EachByte) &^ ((word | core.HighBits) - (last+1)*core.EachByte)
}

// inLowerCase sets the bit of each byte that makes a letter lower case.
func inLowerCase(word uint64) uint64 { return word | ('a'-'A')*core.EachByte }

// firstBelow marks the first ASCII byte of a word that is less than b. What that borrows may mark later ones.
func firstBelow(word, b uint64) uint64 { return word - b*core.EachByte }

// firstEqual marks the first ASCII byte of a word that is b, and perhaps later ones.
func firstEqual(word, b uint64) uint64 { return (word ^ b*core.EachByte) - core.EachByte }
