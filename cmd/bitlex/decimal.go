package main

import (
	"encoding/binary"
	"math/bits"
	"strconv"
)

// appendInt appends n in decimal. A token's offsets and position take a third of the time of
// lex --json if package strconv writes them, so a number of up to eight digits is made in one word.
func appendInt(b []byte, n int) []byte {
	if n <= 0 || n >= 1e8 {
		return strconv.AppendInt(b, int64(n), 10)
	}
	const zeroInEachByte = 0x30303030_30303030
	digits := eightDigits(uint64(n))
	leadingZeros := bits.TrailingZeros64(digits) / 8
	b = binary.LittleEndian.AppendUint64(b, (digits+zeroInEachByte)>>(8*leadingZeros))
	return b[:len(b)-leadingZeros]
}

// eightDigits returns the digits of n, one in each byte, with the first in the lowest. Each step
// splits every lane of the word in two at once. It divides by multiplying with a rounded reciprocal,
// which is exact for what a lane can hold.
func eightDigits(n uint64) uint64 {
	fours := n/1e4 | n%1e4<<32
	hundreds := fours * (1<<20/100 + 1) >> 20 & 0x0000007f_0000007f
	twos := hundreds | (fours-100*hundreds)<<16
	tens := twos * (1<<10/10 + 1) >> 10 & 0x000f000f_000f000f
	return tens | (twos-10*tens)<<8
}
