package simd

import (
	"strings"
	"testing"
)

func TestNothingIsLostBetweenPieces(t *testing.T) {
	var dots Set
	dots.Add('.')
	f := Fingerprint{Offsets: [3]int{0, 1, 2}}
	for probe, b := range []byte("abc") {
		f.Allow(0, probe, b)
	}
	w := Word{Bits: 'a' | 'b'<<8 | 'c'<<16, Mask: 1<<24 - 1, Len: 3, Probes: [2]uint8{0, 2}}
	whole := strings.Repeat(".", 3*Piece) + "abc" + strings.Repeat(".", Piece)
	for _, edge := range []int{Piece, 2 * Piece} {
		for at := edge - 40; at < edge+40; at++ {
			text := whole[3*Piece-at:]
			for _, text := range []string{text, text[:at+3]} {
				if Span(&dots, text) != at || f.Index(text) != at || Index(text, "abc") != at || !w.In(text) {
					t.Fatalf("abc at %d of %d bytes is missed", at, len(text))
				}
			}
			if cut := text[:at+2]; Span(&dots, text[:at]) != at || f.Index(cut) != -1 || Index(cut, "abc") != -1 || w.In(cut) {
				t.Fatalf("abc is found past the end, at %d", at)
			}
		}
	}
}
