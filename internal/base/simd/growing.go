package simd

import "sync/atomic"

// A Growing is a [Set] that goroutines may read while one adds to it. A reader sees
// some of the additions. Its words are a Set's bytes in little-endian order.
type Growing [8]int32

// place returns where b is in a Growing. A word holds four rows of a Set, so bits 2, 3 and 7
// of b choose the word, bits 0 and 1 a row in it, and bits 4 to 6 a bit of that row.
func place(b byte) (word byte, bit int32) {
	word = (b>>2)&3 | (b>>7)<<2
	bit = 1 << ((b&3)<<3 | (b>>4)&7)
	return word, bit
}

// Add adds b to g.
func (g *Growing) Add(b byte) {
	word, bit := place(b)
	atomic.OrInt32(&g[word], bit)
}

// AddWide adds all the bytes past ASCII.
func (g *Growing) AddWide() {
	for i := len(g) / 2; i < len(g); i++ {
		atomic.StoreInt32(&g[i], -1)
	}
}

// Has reports whether b is in g.
func (g *Growing) Has(b byte) bool {
	word, bit := place(b)
	return atomic.LoadInt32(&g[word])&bit != 0
}

//lint:ignore U1000 The assembly jumps to it.
func spanGrowingGo(g *Growing, text string) int {
	for i := range len(text) {
		if !g.Has(text[i]) {
			return i
		}
	}
	return len(text)
}
