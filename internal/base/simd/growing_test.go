package simd

import (
	"math/rand/v2"
	"testing"
)

func TestGrowingIsASet(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var g Growing
	var s Set
	var text []byte
	for round := range 300 {
		b := byte(random.IntN(256))
		g.Add(b)
		s.Add(b)
		if round == 200 {
			g.AddWide()
			s.AddRange(128, 255)
		}
		text = append(text, b)
		for c := range 256 {
			probe := string(append(text, byte(c), byte(c)))
			if g.Has(byte(c)) != s.Has(byte(c)) || g.Span(probe) != spanGo(&s, probe) {
				t.Fatalf("they differ on %#x after adding %x", c, text)
			}
		}
	}
}
