//go:build (amd64 || arm64) && !purego

package simd

import "math/bits"

// Span returns how many bytes at the start of text are in s.
//
//go:noescape
func Span(s *Set, text string) int

// Span returns how many bytes at the start of text are in g. A vector load sees each
// aligned word whole, as an atomic one does.
func (g *Growing) Span(text string) int { return spanGrowing(g, text) }

//go:noescape
func spanGrowing(g *Growing, text string) int

// spanOn is where Span jumps to once a whole Piece is in s.
//
//lint:ignore U1000 The assembly jumps to it.
func spanOn(s *Set, text string) int {
	n := Piece
	for {
		Yield()
		span := Span(s, text[n:n+min(Piece, len(text)-n)])
		n += span
		if span < Piece {
			return n
		}
	}
}

// Signs writes to places the index of each word from i on that has its top bit set. It
// stops at the first word with no other bit, and both slices need 31 to spare there.
func Signs(places []uint16, words []uint32, i int) (n, stop int) {
	if hasVectors() {
		n, i = signs(&places[0], &words[0], i, &setBits)
	}
	more, stop := signsGo(places[n:], words, i)
	return n + more, stop
}

// signs is Signs for 32 words at a time, and stops before the 32 that end it.
//
//go:noescape
func signs(places *uint16, words *uint32, i int, table *[256][8]uint16) (n, stop int)

// setBits lists the bits of each byte.
var setBits = func() (table [256][8]uint16) {
	for b := range table {
		n := 0
		for rest := uint(b); rest != 0; rest &= rest - 1 {
			table[b][n] = uint16(bits.TrailingZeros(rest))
			n++
		}
	}
	return table
}()

// misfits returns a number of places at the start of text that do not fit.
//
//go:noescape
func misfits(f *Fingerprint, text string) int

// absences returns a number of places at the start of text where w is not.
//
//go:noescape
func absences(w *Word, text string) int

// gaps returns a number of places at the start of text where k does not start.
//
//go:noescape
func gaps(k *Streak, text string) int

// strays returns a number of places at the start of text that do not fit p.
//
//go:noescape
func strays(p *probes, text string) int

// charGaps is gaps for a streak of characters.
//
//go:noescape
func charGaps(k *Streak, text string) int
