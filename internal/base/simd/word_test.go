package simd

import (
	"math/rand/v2"
	"testing"
)

// The texts are cut from all over some pages.
func TestWordIsFoundWhereItIs(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	letter := func() byte { return "abAB\x00\xff"[r.IntN(6)] }
	letters := make([]byte, 9000)
	for i := range letters {
		letters[i] = letter()
	}
	for whole, i := string(letters), 0; i <= len(whole); i++ {
		size := 1 + r.IntN(WordSize)
		w := Word{Len: uint8(size), Probes: [2]uint8{uint8(r.IntN(size)), uint8(r.IntN(size))}}
		for j := range size {
			mask := "\xff\xdf\xf0"[r.IntN(3)]
			w.Bits |= uint64(letter()&mask) << (8 * j)
			w.Mask |= uint64(mask) << (8 * j)
		}
		text, want := whole[i:min(i+r.IntN(150), len(whole))], false
		for at := 0; at+size <= len(text) && !want; at++ {
			want = true
			for j := range w.Len {
				bits, mask := w.Byte(j)
				want = want && text[at+int(j)]&mask == bits
			}
		}
		if w.In(text) != want || (absencesGo(&w, text)+size <= len(text)) != want {
			t.Fatalf("%+v in %q: want %t", w, text, want)
		}
	}
}
