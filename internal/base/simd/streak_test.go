package simd

import (
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestAStreakOfCharactersIsNotLost(t *testing.T) {
	var letters Set
	letters.AddRange('a', 'z')
	letters.AddRange(utf8.RuneSelf, 0xFF)
	r := rand.New(rand.NewPCG(6, 6))
	for round := range 6000 {
		n := 1 + r.IntN(MaxStreak)
		valid := round%2 == 0
		var pieces strings.Builder
		for range r.IntN(200) {
			switch {
			case r.IntN(n/2+2) == 0:
				pieces.WriteString(" ")
			case !valid && r.IntN(20) == 0:
				pieces.WriteString(strings.Repeat("\x80", r.IntN(70)))
			default:
				pieces.WriteRune([]rune("aяя日😀")[r.IntN(5)])
			}
		}
		text := pieces.String()
		want := firstRun(text, n)
		got := NewCharStreak(letters, n).Index(text)
		lost := want >= 0 && (got < 0 || got > want)
		if lost || (valid && got != want) {
			t.Fatalf("%d letters in %q: got %d, want %d", n, text, got, want)
		}
	}
}

// firstRun returns where n valid characters with no space among them start in text, or -1.
func firstRun(text string, n int) int {
	var starts []int
	for i, c := range text {
		starts = append(starts, i)
		if c == ' ' || c == utf8.RuneError {
			starts = nil
		}
		if len(starts) == n {
			return starts[0]
		}
	}
	return -1
}
