package recognise

import "math/bits"

// Positions is a set of the offsets from First on. It has a bit for each.
type Positions struct {
	First int
	words []uint64
}

const wordBits = 64

// NewPositions returns an empty set with room for the offsets from first to last.
func NewPositions(first, last int) *Positions {
	p := new(Positions)
	p.Reset(first, last)
	return p
}

// Reset makes p what [NewPositions] returns.
func (p *Positions) Reset(first, last int) {
	p.First = first
	p.words = append(p.words[:0], make([]uint64, (last-first)/wordBits+1)...)
}

// Add adds i to the set.
func (p *Positions) Add(i int) {
	bit := i - p.First
	p.words[bit/wordBits] |= 1 << (bit % wordBits)
}

// Has reports whether i is in the set.
func (p *Positions) Has(i int) bool {
	bit := i - p.First
	return p.words[bit/wordBits]>>(bit%wordBits)&1 != 0
}

// Next returns the least member from i on, or -1.
func (p *Positions) Next(i int) int {
	bit := i - p.First
	for bit/wordBits < len(p.words) {
		rest := p.words[bit/wordBits] >> (bit % wordBits)
		if rest != 0 {
			return p.First + bit + bits.TrailingZeros64(rest)
		}
		bit += wordBits - bit%wordBits
	}
	return -1
}
