//go:build (amd64 || arm64) && !purego

package simd

import (
	"strings"
	"testing"
	"unicode/utf8"
)

// The callers check each place at which a routine stops, so one that stopped early would only be slow.
func TestTheAssemblyStopsOnlyAtAMatch(t *testing.T) {
	if !hasVectors() {
		t.Skip("this processor cannot run the assembly")
	}
	const match, nearMiss = "яяя", "яя "
	var wide Set
	wide.AddRange(utf8.RuneSelf, 0xFF)
	fingerprint := Fingerprint{Offsets: [3]int{0, 2, 4}}
	for probe := range probeCount {
		fingerprint.Allow(0, probe, match[0])
	}
	word := Word{Len: uint8(len(match)), Probes: [2]uint8{0, 1}}
	for i, b := range []byte(match) {
		word.Bits |= uint64(b) << (8 * i)
		word.Mask |= 0xFF << (8 * i)
	}
	literal := NewLiteral(match, []int{0, 1, 2, 4})
	for misses := range 70 {
		text := strings.Repeat(nearMiss, misses) + match + strings.Repeat(" ", 100)
		for name, got := range map[string]int{
			"misfits":  misfits(&fingerprint, text),
			"absences": absences(&word, text),
			"strays":   strays(&literal.probes, text),
			"gaps":     gaps(NewStreak(wide, len(match)), text),
			"charGaps": charGaps(NewCharStreak(wide, utf8.RuneCountInString(match)), text),
		} {
			if want := misses * len(nearMiss); got != want {
				t.Errorf("%s stops at %d, want %d", name, got, want)
			}
		}
	}
}
