// Package simd holds the loops that look at many bytes at once. Each is written
// in Go, and again in assembly for AVX2 and for NEON. The build tag purego leaves the assembly out.
//
// The assembly may load bytes past a text, but only from a page that holds part of it.
package simd

import (
	"encoding/binary"
	"math/bits"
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

const lowBitOfEachByte uint64 = 0x0101010101010101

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
		rows := s[rowOf(byte(b)):]
		bit := lowBitOfEachByte << bitOf(byte(b))
		binary.LittleEndian.PutUint64(rows, binary.LittleEndian.Uint64(rows)|bit)
		binary.LittleEndian.PutUint64(rows[8:], binary.LittleEndian.Uint64(rows[8:])|bit)
		b += nibbleValues
	}
}

// Expand sets each element of a table to 1 if its index is in s, and otherwise to 0.
func (s *Set) Expand(table *[256]byte) {
	// Eight bytes in a row are the same bit of eight rows.
	for b := 0; b < len(table); b += 8 {
		rows := binary.LittleEndian.Uint64(s[rowOf(byte(b)):])
		binary.LittleEndian.PutUint64(table[b:], rows>>bitOf(byte(b))&lowBitOfEachByte)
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

// spanGo is Span in Go.
func spanGo(s *Set, text string) int {
	i := 0
	if s == &ASCII {
		i = skipASCII(text)
	}
	for i < len(text) && s.Has(text[i]) {
		i++
	}
	return i
}

// skipASCII returns a number of bytes at the start of text that are ASCII. It tests eight at a time.
func skipASCII(text string) (i int) {
	const topBitOfEachByte = 0x8080808080808080
	for i+8 <= len(text) && binary.LittleEndian.Uint64([]byte(text[i:i+8]))&topBitOfEachByte == 0 {
		i += 8
	}
	return i
}

// signsGo is Signs in Go. It gathers the signs of some words in a mask, and then lists its bits.
// To write each index at once would make the address of a store depend on a load, and processors
// that guard against speculation then make the next load wait.
func signsGo(places []uint16, words []uint32, i int) (n, stop int) {
	for {
		mask, count := signMask(words[i:])
		for ; mask != 0; mask &= mask - 1 {
			places[n] = uint16(i + bits.TrailingZeros64(mask))
			n++
		}
		i += count
		if count < maskBits {
			return n, i
		}
	}
}

// maskBits is the most words that signMask reads.
const maskBits = 64

// signMask returns a mask of the top bits of the first words, and how many those are. It stops at
// a word with no other bit.
func signMask(words []uint32) (mask uint64, count int) {
	for ; count < maskBits; count += 4 {
		four := (*[4]uint32)(words[count:])
		if four[0]<<1 == 0 || four[1]<<1 == 0 || four[2]<<1 == 0 || four[3]<<1 == 0 {
			break
		}
		signs := four[0]>>31 + 2*(four[1]>>31) + 4*(four[2]>>31) + 8*(four[3]>>31)
		mask |= uint64(signs) << count
	}
	for ; count < maskBits && words[count]<<1 != 0; count++ {
		mask |= uint64(words[count]>>31) << count
	}
	return mask, count
}
