package simd

import "math/bits"

// A Fingerprint tests three bytes near a place, nibble by nibble, for eight kinds
// of text at once. A place fits if all six nibbles allow one kind. This is the
// filter that Hyperscan calls Teddy.
type Fingerprint struct {
	nibbles [3][2][16]byte // for each probe, low and high: a bit for each kind
	Offsets [3]int         // of the probes, ascending
}

// Allow lets the given probe see byte b in a text of the given kind.
func (f *Fingerprint) Allow(kind, probe int, b byte) {
	f.nibbles[probe][0][b&15] |= 1 << (kind % 8)
	f.nibbles[probe][1][b>>4] |= 1 << (kind % 8)
}

// AllowSet is Allow for each byte of s.
func (f *Fingerprint) AllowSet(kind, probe int, s *Set) {
	var highs uint16
	for row, members := range s {
		if members != 0 {
			f.nibbles[probe][0][row&15] |= 1 << (kind % 8)
			highs |= uint16(members) << (row >> 4 << 3)
		}
	}
	for ; highs != 0; highs &= highs - 1 {
		f.nibbles[probe][1][bits.TrailingZeros16(highs)] |= 1 << (kind % 8)
	}
}

func (f *Fingerprint) kinds(probe int, b byte) byte {
	return f.nibbles[probe][0][b&15] & f.nibbles[probe][1][b>>4]
}

// Index returns the first place in text that fits, or -1.
func (f *Fingerprint) Index(text string) int {
	a, b, c := f.Offsets[0], f.Offsets[1], f.Offsets[2]
	for i := 0; ; i++ {
		if i += misfits(f, text[i:]); i+c >= len(text) {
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
