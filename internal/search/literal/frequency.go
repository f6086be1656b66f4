package literal

import (
	"math"
	"math/bits"
	"strings"
	"unicode/utf8"
)

// frequencies is a rough guess at the share of a text that each byte makes up.
var frequencies = func() (shares [256]float64) {
	for b := range shares {
		shares[b] = guessFrequency(byte(b))
	}
	return shares
}()

func guessFrequency(b byte) float64 {
	const firstLeadingByte = 0xC0 // From here on, a byte starts a character of several bytes.
	switch {
	case b == ' ':
		return 0.12
	case strings.IndexByte("etaoinsr", b) >= 0:
		return 0.05
	case strings.IndexByte("lcdhumpf.,\n\t01", b) >= 0 || b >= firstLeadingByte:
		return 0.02
	case 'a' <= b && b <= 'z' || '0' <= b && b <= '9' || b >= utf8.RuneSelf:
		return 0.006
	}
	return 0.002
}

// sharesBelow holds, for each byte and for 256, the sum of the frequencies of all lower bytes.
var sharesBelow = func() (sums [257]float64) {
	for b, share := range frequencies {
		sums[b+1] = sums[b] + share
	}
	return sums
}()

// rarities holds the frequencies as bits of surprise, which add up where frequencies multiply.
var rarities = func() (surprises [256]uint8) {
	for b, share := range frequencies {
		surprises[b] = uint8(math.Round(-math.Log2(share)))
	}
	return surprises
}()

// rarity guesses the surprise of a byte that has the bits b under mask.
func rarity(b, mask byte) int {
	const (
		caseBit = 'a' - 'A'
		// predictableBits is how many bits of a byte of usual text tell next to nothing.
		predictableBits = 2
	)
	if mask|caseBit == 0xFF {
		// The byte is exact, or has two cases, of which the commoner counts.
		return int(min(rarities[b], rarities[b|^mask]))
	}
	return max(0, bits.OnesCount8(mask)-predictableBits)
}
