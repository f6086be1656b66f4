package core

import (
	"bytes"
	"math/bits"
	"strings"
	"unicode/utf8"
)

// Text is what an input may be. Go compiles a generic function once for each.
type Text interface{ string | []byte }

// FirstChar returns the first character of a text, and its width.
func FirstChar[T Text](text T) (char rune, width int) {
	return utf8.DecodeRuneInString(string(text[:min(len(text), utf8.UTFMax)]))
}

// CharStart returns the start of the character that index i is in, or else i.
func CharStart[T Text](text T, i int) int {
	if i >= len(text) || utf8.RuneStart(text[i]) {
		return i
	}
	for start := i - 1; start >= 0 && start > i-utf8.UTFMax; start-- {
		if _, width := FirstChar(text[start:]); start+width > i {
			return start
		}
	}
	return i
}

// count returns how often a part is in a text.
func count[T Text](text T, part string) int {
	if data, ok := any(text).([]byte); ok {
		return bytes.Count(data, []byte(part))
	}
	return strings.Count(string(text), part)
}

// afterLast returns the index after the last place where a part is in a text. There must be one.
func afterLast[T Text](text T, part string) int {
	i := len(text)
	for text[i-1] != part[len(part)-1] || string(text[i-len(part):i]) != part {
		i--
	}
	return i
}

// A word is eight bytes of a text, which are tested at once. A test marks a byte by its high bit.
const (
	EachByte = 0x0101010101010101
	HighBits = 0x80 * EachByte
)

// EightBytes returns the first word of a text. The compiler makes it one load.
func EightBytes[T Text](s T) uint64 {
	_ = s[7]
	return uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 |
		uint64(s[4])<<32 | uint64(s[5])<<40 | uint64(s[6])<<48 | uint64(s[7])<<56
}

// FirstMarked returns the index in a word of the first byte that is marked.
func FirstMarked(marks uint64) int { return bits.TrailingZeros64(marks) / 8 }
