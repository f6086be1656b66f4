// Package simd holds the loops that look at many bytes at once. Each is written
// in Go, and again for AVX2. The build tag purego leaves the second out.
package simd

// A Set is a set of bytes, laid out for a shuffle to look up: the low nibble and
// the top bit choose a row, and the other three bits a bit of it.
type Set [32]byte

// ASCII holds the bytes below 128.
var ASCII = func() (s Set) {
	s.AddRange(0, 127)
	return s
}()

// Add adds b to s.
func (s *Set) Add(b byte) { s[b&15|b>>7<<4] |= 1 << (b >> 4 & 7) }

// Has reports whether b is in s.
func (s *Set) Has(b byte) bool { return s[b&15|b>>7<<4]>>(b>>4&7)&1 != 0 }

// AddRange adds the bytes from lo to hi.
func (s *Set) AddRange(lo, hi byte) {
	for b := int(lo); b <= int(hi); b++ {
		s.Add(byte(b))
	}
}

// AddSet adds the bytes of t.
func (s *Set) AddSet(t *Set) {
	for i := range s {
		s[i] |= t[i]
	}
}

// Complement returns the bytes that are not in s.
func (s Set) Complement() Set {
	for i := range s {
		s[i] = ^s[i]
	}
	return s
}

func spanGo(s *Set, text string) int {
	for i := range len(text) {
		if !s.Has(text[i]) {
			return i
		}
	}
	return len(text)
}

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

func (f *Fingerprint) kinds(probe int, b byte) byte {
	return f.nibbles[probe][0][b&15] & f.nibbles[probe][1][b>>4]
}

// Index returns the first place in text that fits, or -1.
func (f *Fingerprint) Index(text string) int {
	a, b, c := f.Offsets[0], f.Offsets[1], f.Offsets[2]
	for i := misfits(f, text); i+c < len(text); i++ {
		if f.kinds(0, text[i+a])&f.kinds(1, text[i+b])&f.kinds(2, text[i+c]) != 0 {
			return i
		}
	}
	return -1
}

func topBitsGo(words *[64]uint32) (first, second uint64) {
	for i := 0; i < len(words); i += 4 {
		// One product gathers each kind of bit from the four words into a nibble.
		const spread, gather = 0x0001000100010001, 1<<60 | 1<<45 | 1<<30 | 1<<15
		four := uint64(words[i]>>30) | uint64(words[i+1]>>30)<<16 | uint64(words[i+2]>>30)<<32 | uint64(words[i+3]>>30)<<48
		first, second = first>>4|four>>1&spread*gather>>60<<60, second>>4|four&spread*gather>>60<<60
	}
	return first, second
}
