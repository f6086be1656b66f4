// Package needles searches a text for many short words at once.
//
// A shift-or over pairs of bytes, for eight buckets of words side by side, rules out
// most places, as in Hyperscan's FDR. A hash of a place's first bytes then finds the
// words to compare.
package needles

import (
	"cmp"
	"encoding/binary"
	"math/bits"
	"slices"
)

// Size is the most bytes that a Needle has.
const Size = 8

// A Needle is a word of at least one byte.
type Needle struct {
	bits, mask uint64 // the first byte lowest
	len        uint8
}

// Case is the bit by which the two cases of an ASCII letter differ.
const Case = 'a' - 'A'

// Len returns the number of bytes of n.
func (n Needle) Len() int { return int(n.len) }

// Append returns n followed by b; and if either is set, also by b with its [Case] changed.
func (n Needle) Append(b byte, either bool) Needle {
	mask := byte(0xFF)
	if either {
		mask &^= Case
	}
	return Needle{n.bits | uint64(b&mask)<<(8*n.len), n.mask | uint64(mask)<<(8*n.len), n.len + 1}
}

// Compare orders needles.
func Compare(a, b Needle) int {
	if a.bits != b.bits {
		return cmp.Compare(a.bits, b.bits)
	}
	return cmp.Compare(a.mask, b.mask)
}

const (
	pairBits = 0x1F5F // of two bytes; Case is left out
	lanes    = 4      // pairs that the shift-or sees of a needle
	keySize  = lanes + 1
	caseless = ^uint64(Case * 0x0101010101010101)
)

// A Searcher is immutable.
type Searcher struct {
	// For each pair, a byte for each lane, with the last lane lowest. A bucket's bit is
	// set if none of its needles has that pair there.
	misses  [pairBits + 1]uint32
	shift   uint8
	slots   []int32 // where the entries of each hash begin
	entries []entry
}

type entry struct {
	Needle
	index int32
}

// Bucket k holds the needles of k+1 bytes, and the last four share all that fill a key.
func bucket(n Needle) int {
	if n.len < keySize {
		return int(n.len) - 1
	}
	return lanes + int(n.bits&0x1F)%(8-lanes)
}

func (s *Searcher) hash(word uint64, bucket int) uint64 {
	return word & caseless << (64 - 8*uint(min(bucket+1, keySize))&63) >> 20 * 0x9E3779B97F4A7C15 >> (s.shift & 63)
}

// New returns a Searcher for some needles.
func New(all []Needle) *Searcher {
	size := bits.Len(uint(len(all))) + 3
	s := &Searcher{shift: uint8(64 - size), slots: make([]int32, 1<<size+2), entries: make([]entry, len(all))}
	blank := ^uint32(0)
	for _, n := range all {
		for lane := int(n.len); lane < lanes; lane++ {
			blank &^= laneBit(lane, n)
		}
		s.slots[s.hash(n.bits, bucket(n))+2]++
	}
	for i := range s.misses {
		s.misses[i] = blank
	}
	for i := 1; i < len(s.slots); i++ {
		s.slots[i] += s.slots[i-1]
	}
	for i, n := range all {
		next := &s.slots[s.hash(n.bits, bucket(n))+1]
		s.entries[*next] = entry{n, int32(i)}
		*next++
		for lane := range min(int(n.len), lanes) {
			pair, last := n.bits>>(8*lane)&pairBits, uint64(0)
			if lane+1 == int(n.len) {
				last = pairBits >> 8 // Any byte may follow.
			}
			for after := range last + 1 {
				s.misses[pair|after<<8] &^= laneBit(lane, n)
			}
		}
	}
	s.slots = slices.Clip(s.slots[:len(s.slots)-1])
	return s
}

func laneBit(lane int, n Needle) uint32 { return 1 << (8*(lanes-1-lane) + bucket(n)) }

// Index returns the first place in text where a needle starts, or -1.
func (s *Searcher) Index(text string) int { return s.scan(text, nil) }

// FindAll sets in found, which has a bit for each needle, those of the needles in text.
func (s *Searcher) FindAll(text string, found []uint64) { s.scan(text, found) }

// scan stops at the first needle, unless it has a set to add to.
func (s *Searcher) scan(text string, found []uint64) int {
	state := uint64(1<<(8*(lanes-1)) - 1) // Nothing starts before the text.
	for i := 0; i < len(text)+lanes-1; i += 4 {
		if i, state = s.skip(text, i, state); i+8 > len(text) {
			state = s.step(state, load(text, i))
		}
		for fits := ^uint32(state); fits != 0; fits &= fits - 1 {
			bit := bits.TrailingZeros32(fits)
			if at := i + bit/8 - (lanes - 1); s.verify(text, at, bit%8, found) {
				return at
			}
		}
		state >>= 32
	}
	return -1
}

// step takes in the four pairs that a word starts with. Byte k of the result then tells
// of the needles whose last lane lies at pair k.
func (s *Searcher) step(state, word uint64) uint64 {
	return state | uint64(s.misses[word&pairBits]) | uint64(s.misses[word>>8&pairBits])<<8 |
		uint64(s.misses[word>>16&pairBits])<<16 | uint64(s.misses[word>>24&pairBits])<<24
}

// skip steps until some place fits, or until before a step that has no whole word to load.
func (s *Searcher) skip(text string, i int, state uint64) (int, uint64) {
	for ; i+8 <= len(text); i += 4 {
		if state = s.step(state, binary.LittleEndian.Uint64([]byte(text[i:i+8]))); uint32(state) != ^uint32(0) {
			break
		}
		state >>= 32
	}
	return i, state
}

func load(text string, i int) (word uint64) {
	if i+8 <= len(text) {
		return binary.LittleEndian.Uint64([]byte(text[i : i+8]))
	}
	for k := len(text) - 1; k >= i; k-- {
		word = word<<8 | uint64(text[k])
	}
	return word
}

func (s *Searcher) verify(text string, at, bucket int, found []uint64) bool {
	word := load(text, at)
	slot := s.slots[s.hash(word, bucket):]
	for _, e := range s.entries[slot[0]:slot[1]] {
		if word&e.mask == e.bits && at+int(e.len) <= len(text) {
			if found == nil {
				return true
			}
			found[e.index/64] |= 1 << (e.index % 64)
		}
	}
	return false
}
