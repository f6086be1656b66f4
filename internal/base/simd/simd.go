// Package simd holds the loops that look at many bytes at once. Each is written
// in Go, and again in assembly for AVX2 and for NEON. The build tag purego leaves the assembly out.
//
// The assembly may load bytes past a text, but only from a page that holds part of it.
package simd

import (
	"encoding/binary"
	"unicode/utf8"
)

const (
	nibbleValues = 16
	lowNibble    = nibbleValues - 1 // lowNibble masks the low four bits of a byte.
)

// A Set is a set of bytes, laid out for a shuffle to look up: the low nibble and
// the top bit choose a row, and the other three bits a bit of it.
type Set [32]byte

// ASCII holds the bytes below 128.
var ASCII = func() (s Set) {
	s.AddRange(0, utf8.RuneSelf-1)
	return s
}()

// rowOf returns the row of a Set that holds b.
func rowOf(b byte) byte { return b&lowNibble | (b>>7)<<4 }

// bitOf returns the number of b's bit in its row.
func bitOf(b byte) byte { return (b >> 4) & 7 }

// Add adds b to s.
func (s *Set) Add(b byte) { s[rowOf(b)] |= 1 << bitOf(b) }

// Has reports whether b is in s.
func (s *Set) Has(b byte) bool { return (s[rowOf(b)]>>bitOf(b))&1 != 0 }

// AddRange adds the bytes from lo to hi.
func (s *Set) AddRange(lo, hi byte) {
	for b := int(lo); b <= int(hi); {
		if b%nibbleValues > 0 || b+nibbleValues-1 > int(hi) {
			s.Add(byte(b))
			b++
			continue
		}
		// Sixteen bytes with one high nibble are the same bit of sixteen rows.
		const lowBitOfEachByte uint64 = 0x0101010101010101
		rows := s[rowOf(byte(b)):]
		bit := lowBitOfEachByte << bitOf(byte(b))
		binary.LittleEndian.PutUint64(rows, binary.LittleEndian.Uint64(rows)|bit)
		binary.LittleEndian.PutUint64(rows[8:], binary.LittleEndian.Uint64(rows[8:])|bit)
		b += nibbleValues
	}
}

// AddSet adds the bytes of t.
func (s *Set) AddSet(t *Set) {
	for i := 0; i < len(s); i += 8 {
		either := binary.LittleEndian.Uint64(s[i:]) | binary.LittleEndian.Uint64(t[i:])
		binary.LittleEndian.PutUint64(s[i:], either)
	}
}

// Intersect returns the bytes that are in both s and t.
func (s Set) Intersect(t *Set) Set {
	for i := 0; i < len(s); i += 8 {
		both := binary.LittleEndian.Uint64(s[i:]) & binary.LittleEndian.Uint64(t[i:])
		binary.LittleEndian.PutUint64(s[i:], both)
	}
	return s
}

// Overlaps reports whether some byte is in both s and t.
func (s *Set) Overlaps(t *Set) bool { return s.Intersect(t) != Set{} }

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

// signsGo is Signs in Go. To avoid a branch it writes every index, and keeps one only by
// counting it.
func signsGo(places []uint16, words []uint32, i int) (n, stop int) {
	for ; words[i]<<1 != 0; i++ {
		places[n] = uint16(i)
		n += int(words[i] >> 31)
	}
	return n, i
}
