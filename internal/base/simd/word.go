package simd

import (
	"encoding/binary"
	"strings"
)

// WordSize is the most bytes that a Word holds.
const WordSize = 8

// A Word is a short text of which only some bits matter, so that one Word can
// stand for both cases of a letter, or for every digit.
type Word struct {
	Bits, Mask uint64   // The first byte is lowest. Bits lies within Mask, and Mask within Len bytes.
	Len        uint8    // Len is at least 1.
	Probes     [2]uint8 // Probes holds the offsets of rare bytes, which are tested first.
}

// Byte returns the bits and the mask at an offset.
func (w *Word) Byte(offset uint8) (bits, mask byte) {
	return byte(w.Bits >> (8 * offset)), byte(w.Mask >> (8 * offset))
}

// In reports whether w occurs in text.
func (w *Word) In(text string) bool {
	for {
		text = text[absences(w, text):]
		if len(text) < int(w.Len) {
			return false
		}
		if w.starts(text) {
			return true
		}
		text = text[1:]
		Yield()
	}
}

// starts reports whether text, which is no shorter than w, starts with it.
func (w *Word) starts(text string) bool {
	if len(text) >= WordSize {
		return binary.LittleEndian.Uint64([]byte(text[:WordSize]))&w.Mask == w.Bits
	}
	var padded [WordSize]byte
	copy(padded[:], text)
	return binary.LittleEndian.Uint64(padded[:])&w.Mask == w.Bits
}

func absencesGo(w *Word, text string) int {
	const wholeByte = 0xFF
	places := min(len(text)-int(w.Len)+1, Piece)
	bits, mask := w.Byte(w.Probes[0])
	for i := 0; i < places; i++ {
		probed := text[w.Probes[0]:][i:places]
		if mask == wholeByte {
			skip := strings.IndexByte(probed, bits)
			if skip < 0 {
				break
			}
			i += skip
		} else if probed[0]&mask != bits {
			continue
		}
		if w.starts(text[i:]) {
			return i
		}
	}
	return max(places, 0)
}
