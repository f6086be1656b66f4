//go:build !purego

package simd

import (
	"golang.org/x/sys/cpu"
)

// Without this, each routine jumps to its twin in Go.
var hasAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasBMI1 && cpu.X86.HasBMI2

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
	for n := Piece; ; {
		Yield()
		span := Span(s, text[n:n+min(Piece, len(text)-n)])
		if n += span; span < Piece {
			return n
		}
	}
}

// TopBits returns the top two bits of each word, with word 0 lowest.
//
//go:noescape
func TopBits(words *[64]uint32) (first, second uint64)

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
