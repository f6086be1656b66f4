package needles

import (
	"math/rand/v2"
	"strings"
	"testing"
)

func TestSearchEqualsTryingEachWord(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	word := func(n int) string {
		b := make([]byte, n)
		for i := range b {
			b[i] = "aabAB!\x00\xe1"[random.IntN(8)]
		}
		return string(b)
	}
	lower := strings.NewReplacer("A", "a", "B", "b").Replace
	for range 3000 {
		text, first, want := word(random.IntN(60)), -1, uint64(0)
		all, shortest := make([]Needle, 1+random.IntN(64)), 1+random.IntN(Size)
		for i := range all {
			w, fold := word(shortest+random.IntN(Size+1-shortest)), random.IntN(2) == 0
			for _, b := range []byte(w) {
				all[i] = all[i].Append(b, fold && strings.IndexByte("abAB", b) >= 0)
			}
			at := strings.Index(text, w)
			if fold {
				at = strings.Index(lower(text), lower(w))
			}
			if at >= 0 {
				want |= 1 << i
				if first < 0 || at < first {
					first = at
				}
			}
		}
		s, found := New(all), []uint64{0}
		s.FindAll(text, found)
		if s.Index(text) != first || found[0] != want {
			t.Fatalf("%v in %q: first at %d, want %d; found %b, want %b", all, text, s.Index(text), first, found[0], want)
		}
	}
}
