// Package bitcode holds parse trees as sequences of bits.
//
// The code of a value is the choices made in it, in reading order: 0 for Left
// and before each round of a repeat, 1 for Right and after the last round.
// Text is coded like .*, with a 0 for each character and then a 1. Seq, Rec,
// Empty and Char have no bits of their own, so [Decode] needs the expression and
// the text as well.
package bitcode

import (
	"encoding/binary"
	"fmt"
	"iter"
	"math"
	"math/bits"
	"slices"

	"github.com/bitlex/bitlex/internal/base/rope"
)

// Bits is an immutable sequence of bits. The zero Bits is empty. Compare them
// with [Bits.Equal], not with ==.
type Bits rope.Rope

// wordBits is the number of bits in each word of a rope. The first is in the lowest place.
const wordBits = 64

// isOne reports whether bit number i of the words of a rope is 1.
func isOne(words []uint64, i int) bool { return words[i/wordBits]>>(i%wordBits)&1 == 1 }

// Len returns the number of bits.
func (bs Bits) Len() int { return rope.Rope(bs).Len() }

// Append returns bs followed by more, in constant time: it copies neither.
func (bs Bits) Append(more Bits) Bits { return Bits(rope.Rope(bs).Append(rope.Rope(more))) }

// Equal reports whether bs and other are the same sequence.
func (bs Bits) Equal(other Bits) bool {
	return bs.Len() == other.Len() && slices.Equal(rope.Rope(bs).Words(), rope.Rope(other).Words())
}

// All yields each bit in order, true for 1.
func (bs Bits) All() iter.Seq[bool] {
	return func(yield func(bool) bool) {
		words := rope.Rope(bs).Words()
		for i := range bs.Len() {
			if !yield(isOne(words, i)) {
				return
			}
		}
	}
}

// String returns the bits as 0s and 1s.
func (bs Bits) String() string {
	text, _ := bs.MarshalText()
	return string(text)
}

// MarshalText returns the bits as 0s and 1s.
func (bs Bits) MarshalText() ([]byte, error) {
	text := make([]byte, 0, bs.Len())
	for bit := range bs.All() {
		if bit {
			text = append(text, '1')
		} else {
			text = append(text, '0')
		}
	}
	return text, nil
}

// UnmarshalText reads 0s and 1s. Its error is an [*Error].
func (bs *Bits) UnmarshalText(text []byte) error {
	var b rope.Builder
	for i, c := range text {
		if c != '0' && c != '1' {
			return &Error{Bit: i, Reason: fmt.Sprintf("%q is not 0 or 1", text[i:i+1])}
		}
		b.Append(uint64(c-'0'), 1)
	}
	*bs = Bits(b.Rope())
	return nil
}

const formatVersion = 1

// MarshalBinary returns version 1 of the packed form: the byte 1, the number
// of bits as an unsigned varint in its shortest form, and the bits, the first in
// the highest place of the first byte, padded with 0s to a whole byte.
func (bs Bits) MarshalBinary() ([]byte, error) {
	data := binary.AppendUvarint([]byte{formatVersion}, uint64(bs.Len()))
	size := len(data) + (bs.Len()+7)/8
	for _, word := range rope.Rope(bs).Words() {
		data = binary.BigEndian.AppendUint64(data, bits.Reverse64(word))
	}
	return data[:size], nil
}

// UnmarshalBinary reads what [Bits.MarshalBinary] wrote. Its error is an [*Error].
func (bs *Bits) UnmarshalBinary(data []byte) error {
	if len(data) == 0 || data[0] != formatVersion {
		return &Error{Reason: "the data does not start with the format version, 1"}
	}
	n, size := binary.Uvarint(data[1:])
	// The length must be in its shortest form, and must not overflow when rounded up to whole words.
	if size != len(binary.AppendUvarint(nil, n)) || n > math.MaxInt-wordBits {
		return &Error{Reason: "the data has no valid length"}
	}
	data = data[1+size:]
	if uint64(len(data)) != (n+7)/8 {
		return &Error{Reason: fmt.Sprintf("the data has %d bytes for %d bits", len(data), n)}
	}
	if n%8 != 0 && data[len(data)-1]<<(n%8) != 0 {
		return &Error{Bit: int(n), Reason: "the padding is not 0"}
	}
	words := make([]uint64, (n+wordBits-1)/wordBits)
	for i, c := range data {
		first := 8 * i // This is the number of the byte's first bit.
		words[first/wordBits] |= uint64(bits.Reverse8(c)) << (first % wordBits)
	}
	*bs = Bits(rope.FromWords(words, int(n)))
	return nil
}

// An Error says where bits stop fitting an expression and a text, where a
// value stops fitting an expression, or what is wrong with marshalled bits.
type Error struct {
	Bit    int // Bit counts the bits before the fault.
	Offset int // Offset counts the bytes of text before it.
	Reason string
}

func (e *Error) Error() string {
	return fmt.Sprintf("bit code: at bit %d, text offset %d: %s", e.Bit, e.Offset, e.Reason)
}
