package prefilter

import (
	"math"
	"math/bits"
	"strings"
	"unicode/utf8"
)

const leastFrequency = 0.002

// frequencies is a rough guess at how much of a text each byte makes up, and
// rarities the same in bits of surprise.
var frequencies, rarities = func() (shares [256]float64, surprises [256]uint8) {
	for b := range shares {
		switch {
		case b == ' ':
			shares[b] = 0.12
		case strings.IndexByte("etaoinsr", byte(b)) >= 0:
			shares[b] = 0.05
		case strings.IndexByte("lcdhumpf.,\n\t01", byte(b)) >= 0 || b >= 0xC0:
			shares[b] = 0.02
		case 'a' <= b && b <= 'z' || '0' <= b && b <= '9' || b >= utf8.RuneSelf:
			shares[b] = 0.006
		default:
			shares[b] = leastFrequency
		}
		surprises[b] = uint8(math.Round(-math.Log2(shares[b])))
	}
	return shares, surprises
}()

// rarity guesses the surprise of a byte that has the bits b under mask.
func rarity(b, mask byte) int {
	const lowerCase = 'a' - 'A'
	if mask|lowerCase == 0xFF {
		return int(min(rarities[b], rarities[b|^mask]))
	}
	return max(0, bits.OnesCount8(mask)-2)
}

// sharesBelow sums the frequencies of the bytes below each one.
var sharesBelow = func() (sums [257]float64) {
	for b, share := range frequencies {
		sums[b+1] = sums[b] + share
	}
	return sums
}()
