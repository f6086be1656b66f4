package flex

import (
	"math/bits"

	"github.com/bitlex/bitlex/syntax"
)

// A byteSet has a bit for each byte.
type byteSet [4]uint64

func between(lo, hi byte) (s byteSet) {
	for c := int(lo); c <= int(hi); c++ {
		s[c/64] |= 1 << (c % 64)
	}
	return s
}

// bytesOf returns the members of set that are bytes.
func bytesOf(set syntax.Set) (s byteSet) {
	for c := range rune(256) {
		if set.Contains(c) {
			s = s.or(between(byte(c), byte(c)))
		}
	}
	return s
}

func (s byteSet) has(c byte) bool { return s[c/64]>>(c%64)&1 != 0 }

func (s byteSet) or(t byteSet) byteSet {
	return byteSet{s[0] | t[0], s[1] | t[1], s[2] | t[2], s[3] | t[3]}
}

func (s byteSet) not() byteSet { return byteSet{^s[0], ^s[1], ^s[2], ^s[3]} }

func (s byteSet) minus(t byteSet) byteSet { return s.not().or(t).not() }

func (s byteSet) meets(t byteSet) bool { return s.minus(t) != s }

func (s byteSet) size() (n int) {
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

// only returns the byte of a set that has just one.
func (s byteSet) only() (byte, bool) {
	for i, word := range s {
		if word != 0 {
			return byte(64*i + bits.TrailingZeros64(word)), s.size() == 1
		}
	}
	return 0, false
}

// folded adds the other case of each ASCII letter.
func (s byteSet) folded() byteSet {
	const upper = (1<<26 - 1) << ('A' - 64) // The lower case lies 32 bits on.
	letters := (s[1] | s[1]>>32) & upper
	s[1] |= letters | letters<<32
	return s
}
