package needles

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

const (
	// numBuckets is one for each bit of a byte.
	numBuckets = 8
	// numPairs is how many pairs of a needle the shift-or sees, and how many of the text it takes
	// in at each step.
	numPairs = 4
	// keySize is how many bytes those pairs cover. The hash reads no more.
	keySize = numPairs + 1
	// letterBits are the bits that tell the letters apart, whatever their case.
	letterBits = 0x1F
	// pairBits are the bits of a pair that index the table. They leave out Case, and enough others
	// for the table to fit the processor's first cache.
	pairBits = letterBits<<8 | 0x40 | letterBits
	// caseless has all the bits of eight bytes but Case.
	caseless = ^uint64(Case * 0x0101010101010101)
	// allMiss rules out every bucket at four positions, or at four places.
	allMiss = ^uint32(0)
	// wordSize is how many bytes one load reads.
	wordSize = 8
)

// A Searcher finds the needles that it was made for. It is immutable.
type Searcher struct {
	// misses has, for each pair, a byte for each position, with the last position lowest. A
	// bucket's bit is set if none of its needles has that pair there.
	misses [pairBits + 1]uint32
	// hashShift reduces a hash of 64 bits to an index of slots.
	hashShift uint8
	// The needles whose hash is h are entries[slots[h]:slots[h+1]].
	slots   []int32
	entries []entry
}

// An entry is a needle with its index in the list that was given to New.
type entry struct {
	Needle
	index int32
}

// bucket returns the bucket of n. Bucket k holds the needles of k+1 bytes, so that a bucket tells
// how many bytes to hash. The needles that fill a key are spread over the remaining buckets.
func bucket(n Needle) int {
	const shortBuckets = keySize - 1
	if n.len < keySize {
		return int(n.len) - 1
	}
	return shortBuckets + int(n.bits&letterBits)%(numBuckets-shortBuckets)
}

// hash returns the slot for a word's first bytes, as many as the needles of a bucket have in their key.
func (s *Searcher) hash(word uint64, bucket int) uint64 {
	const (
		// golden is 2^64 over the golden ratio. Multiplying by it mixes all bits into the top ones.
		golden = 0x9E3779B97F4A7C15
		// headroom moves the key down from the top of the word, so that the product can mix it.
		headroom = 20
	)
	// Masking a shift's count with 63 spares the compiler's check for a larger one.
	keyBits := 8 * uint(min(bucket+1, keySize)) & 63
	key := (word & caseless) << (64 - keyBits)
	return (key >> headroom) * golden >> (s.hashShift & 63)
}

// New returns a Searcher for some needles.
func New(all []Needle) *Searcher {
	s := new(Searcher)
	s.fillMisses(all)
	s.fillSlots(all)
	return s
}

func (s *Searcher) fillMisses(all []Needle) {
	// Past the end of a short needle, no pair misses.
	blank := allMiss
	for _, n := range all {
		for position := n.Len(); position < numPairs; position++ {
			blank &^= missBit(position, n)
		}
	}
	for i := range s.misses {
		s.misses[i] = blank
	}
	for _, n := range all {
		for position := range min(n.Len(), numPairs) {
			pair := (n.bits >> (8 * position)) & pairBits
			bit := missBit(position, n)
			if position+1 < n.Len() {
				s.misses[pair] &^= bit
				continue
			}
			// Any byte may follow the needle's last.
			for next := range uint64(letterBits + 1) {
				s.misses[pair|next<<8] &^= bit
			}
		}
	}
}

// missBit returns the bit of an element of misses for the bucket of n at a position.
func missBit(position int, n Needle) uint32 {
	return 1 << (numBuckets*(numPairs-1-position) + bucket(n))
}

// fillSlots sorts the needles by their hash, with a counting sort.
func (s *Searcher) fillSlots(all []Needle) {
	const spareBits = 3 // With eight slots or more for each needle, most are empty.
	hashBits := bits.Len(uint(len(all))) + spareBits
	s.hashShift = uint8(64 - hashBits)

	// The count for hash h goes to slots[h+2]. After the sums, slots[h+1] is where its entries
	// begin. Placing them advances that to where they end, which is where those of h+1 begin.
	slots := make([]int32, 1<<hashBits+2)
	for _, n := range all {
		slots[s.hash(n.bits, bucket(n))+2]++
	}
	for i := 1; i < len(slots); i++ {
		slots[i] += slots[i-1]
	}
	s.entries = make([]entry, len(all))
	for i, n := range all {
		next := &slots[s.hash(n.bits, bucket(n))+1]
		s.entries[*next] = entry{Needle: n, index: int32(i)}
		*next++
	}
	s.slots = slices.Clip(slots[:len(slots)-1])
}

// Index returns the first place in text where a needle starts, or -1.
func (s *Searcher) Index(text string) int { return s.scan(text, nil) }

// FindAll sets in found, which has a bit for each needle, the bits of the needles in text.
func (s *Searcher) FindAll(text string, found []uint64) { s.scan(text, found) }

// scan returns the place of the first needle if found is nil. Otherwise it adds each needle to
// found, and returns -1.
//
// Its state has a byte for each place, with a bit set for each bucket that is ruled out there.
// After the step at offset i, the low four bytes are final, and are those of the places from i-lag
// on. The bytes above them are carried into the next step.
func (s *Searcher) scan(text string, found []uint64) int {
	const lag = numPairs - 1        // A place's last pair lies this far after it.
	state := uint64(1<<(8*lag) - 1) // Nothing starts before the text.
	for i := 0; i < len(text)+lag; i += numPairs {
		i, state = s.skip(text, i, state)
		if i+wordSize > len(text) {
			state = s.step(state, load(text, i))
		}
		for fits := ^uint32(state); fits != 0; fits &= fits - 1 {
			bit := bits.TrailingZeros32(fits)
			at := i + bit/numBuckets - lag
			if s.verify(text, at, bit%numBuckets, found) {
				return at
			}
		}
		state >>= 8 * numPairs
	}
	return -1
}

// step takes in the four pairs that a word starts with.
func (s *Searcher) step(state, word uint64) uint64 {
	return state |
		uint64(s.misses[word&pairBits]) |
		uint64(s.misses[word>>8&pairBits])<<8 |
		uint64(s.misses[word>>16&pairBits])<<16 |
		uint64(s.misses[word>>24&pairBits])<<24
}

// skip steps from offset i on. It stops after a step at which some place fits, or before one that
// has no whole word to load, and returns that step's offset and the state.
func (s *Searcher) skip(text string, i int, state uint64) (int, uint64) {
	for ; i+wordSize <= len(text); i += numPairs {
		state = s.step(state, binary.LittleEndian.Uint64([]byte(text[i:i+wordSize])))
		if uint32(state) != allMiss {
			break
		}
		state >>= 8 * numPairs
	}
	return i, state
}

// load returns the word at offset i, with zeros past the end of text.
func load(text string, i int) (word uint64) {
	if i+wordSize <= len(text) {
		return binary.LittleEndian.Uint64([]byte(text[i : i+wordSize]))
	}
	for k := len(text) - 1; k >= i; k-- {
		word = word<<8 | uint64(text[k])
	}
	return word
}

// verify compares the text at a place with the needles that it may hold for a bucket. If found is
// nil, it reports whether one is there. Otherwise it adds all that are to found, and returns false.
func (s *Searcher) verify(text string, at, bucket int, found []uint64) (stop bool) {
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
