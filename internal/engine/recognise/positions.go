package recognise

import "math/bits"

// Positions is a set of the offsets from First on.
type Positions struct {
	First int
	words []uint64
}

// NewPositions returns an empty set with room for the offsets from first to last.
func NewPositions(first, last int) *Positions {
	p := new(Positions)
	p.Reset(first, last)
	return p
}

// Reset makes p what [NewPositions] returns.
func (p *Positions) Reset(first, last int) {
	p.First, p.words = first, append(p.words[:0], make([]uint64, (last-first)/64+1)...)
}

// Add adds i to the set.
func (p *Positions) Add(i int) { p.words[(i-p.First)/64] |= 1 << ((i - p.First) % 64) }

// Has reports whether i is in the set.
func (p *Positions) Has(i int) bool { return p.words[(i-p.First)/64]>>((i-p.First)%64)&1 != 0 }

// Next returns the least member from i on, or -1.
func (p *Positions) Next(i int) int {
	for i -= p.First; i/64 < len(p.words); i += 64 - i%64 {
		if rest := p.words[i/64] >> (i % 64); rest != 0 {
			return p.First + i + bits.TrailingZeros64(rest)
		}
	}
	return -1
}
