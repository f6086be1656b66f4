package simd

import (
	"math/rand/v2"
	"strings"
	"testing"
)

// The texts are cut from all over some pages. With two letters near misses are dense, and with
// more they are rare.
func TestLiteralIsFoundWhereItIs(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 5))
	for _, alphabet := range []string{"ab", "aaaaaaab", "abcd\x00\xff", "abcdefghijklmnopqrstuvwxyz"} {
		letters := make([]byte, 9000)
		for i := range letters {
			letters[i] = alphabet[r.IntN(len(alphabet))]
		}
		whole := string(letters)
		for i := range len(whole) {
			text := whole[i:min(i+r.IntN(700), len(whole))]
			at := min(i+r.IntN(700), len(whole)-1)
			literal := whole[at:min(at+1+r.IntN(40), len(whole))]
			l := NewLiteral(literal, r.Perm(len(literal)))
			if got, want := l.Index(text), strings.Index(text, literal); got != want {
				t.Fatalf("%+v in %q: got %d, want %d", l, text, got, want)
			}
			// The assembly may leave one vector of places untried, at the end of a page.
			const vector = 32
			got, want := strays(&l.probes, text), straysGo(&l.probes, text)
			if got > want || (got < want && got+vector+len(literal) <= len(text)) {
				t.Fatalf("%+v in %q: %d strays, want %d", l, text, got, want)
			}
		}
	}
}

func TestLiteralIsNotLostBetweenPieces(t *testing.T) {
	l := NewLiteral("abc", []int{2, 0})
	whole := strings.Repeat(".", 2*Piece) + "abc" + strings.Repeat(".", Piece)
	for at := Piece - 140; at < Piece+140; at++ {
		text := whole[2*Piece-at:]
		if l.Index(text) != at || l.Index(text[:at+3]) != at || l.Index(text[:at+2]) != -1 {
			t.Fatalf("abc at %d is misplaced", at)
		}
	}
}
