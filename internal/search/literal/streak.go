package literal

import (
	"math"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/simd"
	"github.com/bitlex/bitlex/syntax"
)

const (
	// minStreak is the shortest streak that tells more than a fingerprint's probes.
	minStreak = numProbes + 1
	// maxStreakShare is the share of places from which a streak is too common to search for.
	maxStreakShare = 0.5
)

// A Streak is a test for some characters of one class in a row.
type Streak struct {
	// Test is nil if the pattern has no streak that is rare enough.
	Test *simd.Streak
	// Cut is the index of the part that starts with the streak.
	Cut int
}

// Streak returns the best streak of a sequence of parts, among those that would fit a lower share
// of places than toBeat. That is 1 if there is nothing else to search for.
func (x *Extractor) Streak(parts []*syntax.Expr, toBeat float64) Streak {
	var best Streak
	for cut, part := range parts[:min(len(parts), maxCuts)] {
		if part.Op() != syntax.OpRepeat || part.Min() < minStreak || part.Subs()[0].Op() != syntax.OpClass {
			continue
		}
		var set simd.Set
		x.addBytes(&set, part)
		length := min(part.Min(), simd.MaxStreak)
		// Bytes of a kind flock together, so each counts as half a byte.
		share := math.Pow(shareOfASCII(&set), float64(length)/2)
		// The guess says nothing of a class with no ASCII, so such a class is a last resort.
		credible := share > 0 || toBeat == 1
		if credible && share < min(toBeat, maxStreakShare) {
			best = Streak{Test: x.streakOf(part.Subs()[0].Set(), set, length), Cut: cut}
			toBeat = share / laterCutPenalty
		}
	}
	return best
}

// streakOf returns the test for n characters of a class, which has the given bytes. To count bytes
// would stop at half as many characters in most scripts. But it must do for a class with U+FFFD,
// which takes a stray continuation byte as a character.
func (enc encoding) streakOf(class syntax.Set, bytes simd.Set, n int) *simd.Streak {
	hasWideChars := !enc.onBytes && bytes.Has(utf8.RuneSelf)
	if hasWideChars && !class.Contains(utf8.RuneError) {
		return simd.NewCharStreak(bytes, n)
	}
	return simd.NewStreak(bytes, n)
}

// shareOfASCII guesses how much of an ASCII text the bytes of set make up.
func shareOfASCII(set *simd.Set) (share float64) {
	for b := range byte(utf8.RuneSelf) {
		if set.Has(b) {
			share += frequencies[b] / sharesBelow[utf8.RuneSelf]
		}
	}
	return share
}
