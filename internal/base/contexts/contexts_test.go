package contexts

import (
	"math/rand/v2"
	"testing"
)

// A model is a set with a plain bit for each pair.
type model uint64

func (m model) has(before, after uint8) bool { return m>>(before*Sides+after)&1 == 1 }

func TestSetsAgreeWithPlainBits(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	draw := func() model { return model(random.Uint64()) }
	// Half of the sets take a connector for any other character, as most patterns do.
	drawSet := func() (func(before, after uint8) bool, uint64) {
		m, last := draw(), uint8(other+random.IntN(2))
		has := func(before, after uint8) bool { return m.has(min(before, last), min(after, last)) }
		if s := Where(has); last == connector || s <= All {
			return has, s
		}
		t.Fatalf("%x needs no high bits, and has some", m)
		return nil, 0
	}
	for range 2000 {
		inS, s := drawSet()
		inU, u := drawSet()
		for name, c := range map[string]struct {
			got  uint64
			want func(a, b uint8) bool
		}{
			"Has":        {Where(func(a, b uint8) bool { return Has(s, a, b) }), inS},
			"Union":      {Union(s, u), func(a, b uint8) bool { return inS(a, b) || inU(a, b) }},
			"Intersect":  {Intersect(s, u), func(a, b uint8) bool { return inS(a, b) && inU(a, b) }},
			"Complement": {Complement(s), func(a, b uint8) bool { return !inS(a, b) }},
			"Transpose":  {Transpose(s), func(a, b uint8) bool { return inS(b, a) }},
			"All":        {All, func(a, b uint8) bool { return true }},
		} {
			if want := Where(c.want); c.got != want {
				t.Fatalf("%s of %x and %x: got %x, want %x", name, s, u, c.got, want)
			}
		}
	}
}
