package simd

import "math/bits"

const (
	probeCount = 3
	kindCount  = 8 // Each kind has one bit of a byte.
)

// A probe has a table for each nibble of a byte.
const (
	lowTable = iota
	highTable
)

// A Fingerprint tests three bytes near a place, nibble by nibble, for eight kinds
// of text at once. A place fits if all six nibbles allow one kind. This is the
// filter that Hyperscan calls Teddy.
type Fingerprint struct {
	// nibbles holds, for each probe and each value of either nibble, a bit for each kind that allows it.
	nibbles [probeCount][2][nibbleValues]byte
	// Offsets holds the distance of each probe from the place, in ascending order.
	Offsets [probeCount]int
}

// Allow lets the given probe see byte b in a text of the given kind.
func (f *Fingerprint) Allow(kind, probe int, b byte) {
	f.nibbles[probe][lowTable][b&lowNibble] |= 1 << (kind % kindCount)
	f.nibbles[probe][highTable][b>>4] |= 1 << (kind % kindCount)
}

// AllowSet is Allow for each byte of s.
func (f *Fingerprint) AllowSet(kind, probe int, s *Set) {
	var highs uint16 // highs has a bit for each high nibble in s.
	for row, members := range s {
		if members != 0 {
			f.nibbles[probe][lowTable][row&lowNibble] |= 1 << (kind % kindCount)
			topBit := row >> 4
			highs |= uint16(members) << (8 * topBit)
		}
	}
	for ; highs != 0; highs &= highs - 1 {
		f.nibbles[probe][highTable][bits.TrailingZeros16(highs)] |= 1 << (kind % kindCount)
	}
}

// kinds returns a bit for each kind in which the probe may see b.
func (f *Fingerprint) kinds(probe int, b byte) byte {
	return f.nibbles[probe][lowTable][b&lowNibble] & f.nibbles[probe][highTable][b>>4]
}

// Index returns the first place in text that fits, or -1.
func (f *Fingerprint) Index(text string) int {
	a, b, c := f.Offsets[0], f.Offsets[1], f.Offsets[2]
	for i := 0; ; i++ {
		i += misfits(f, text[i:])
		if i+c >= len(text) {
			return -1
		}
		if f.kinds(0, text[i+a])&f.kinds(1, text[i+b])&f.kinds(2, text[i+c]) != 0 {
			return i
		}
		Yield()
	}
}

//lint:ignore U1000 The assembly jumps to it.
func misfitsGo(f *Fingerprint, text string) (i int) {
	a, b, c := f.Offsets[0], f.Offsets[1], f.Offsets[2]
	for i+c < len(text) && f.kinds(0, text[i+a])&f.kinds(1, text[i+b])&f.kinds(2, text[i+c]) == 0 {
		i++
	}
	return i
}
