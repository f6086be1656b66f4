package walk

import (
	"sync/atomic"
	"unicode"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/simd"
	"github.com/bitlex/bitlex/syntax"
)

// A class is a set of characters in the form that is quickest to match. A narrow character
// takes one byte, and a wide one is any other, an invalid byte of UTF-8 included.
type class struct {
	narrow simd.Set // These are the narrow members.
	// passable holds the bytes that a run passes without decoding: the narrow members, and
	// if every wide character is a member, all their bytes too.
	passable simd.Set
	first    simd.Set   // These are the bytes that a member can start with.
	wide     *wideChars // It is nil if no wide character is a member.
	isNarrow byteTable  // This holds the narrow members again.
}

// A byteTable is a set of bytes that is tested with one load.
type byteTable [256]byte

func (t *byteTable) has(b byte) bool    { return t[b] != 0 }
func (t *byteTable) fill(set *simd.Set) { set.Expand((*[256]byte)(t)) }

func tableOf(set *simd.Set) *byteTable {
	table := new(byteTable)
	table.fill(set)
	return table
}

func newClass(set syntax.Set, bytes bool) *class {
	c := new(class)
	lastNarrow := rune(utf8.RuneSelf - 1)
	if bytes {
		lastNarrow = 0xFF
	}
	hasWide, hasEveryWide := false, false
	for lo, hi := range set.Ranges() {
		if lo <= lastNarrow {
			c.narrow.AddRange(byte(lo), byte(min(hi, lastNarrow)))
		}
		if hi > lastNarrow && !bytes {
			hasWide = true
			hasEveryWide = lo <= utf8.RuneSelf && hi == unicode.MaxRune
			c.first.AddRange(leadByte(max(lo, utf8.RuneSelf)), leadByte(hi))
		}
	}
	c.isNarrow.fill(&c.narrow)
	c.first.AddSet(&c.narrow)
	c.passable = c.narrow
	if hasEveryWide {
		c.passable.AddRange(utf8.RuneSelf, 0xFF)
	}
	if hasWide {
		c.wide = &wideChars{set: set}
		if set.Contains(utf8.RuneError) {
			c.first.AddRange(utf8.RuneSelf, 0xFF) // An invalid byte matches as U+FFFD.
		}
	}
	return c
}

// leadByte returns the first byte of a wide character in UTF-8. Unlike package utf8, it
// treats surrogates as it does their neighbours, so that a range has its bytes in order.
func leadByte(c rune) byte {
	switch {
	case c < 1<<11:
		return 0xC0 | byte(c>>6)
	case c < 1<<16:
		return 0xE0 | byte(c>>12)
	}
	return 0xF0 | byte(c>>18)
}

// within returns the members of c that start with one of some bytes. It leaves out all
// the wide members unless it can keep them all.
func (c *class) within(starts *simd.Set) *class {
	inner := &class{narrow: c.narrow.Intersect(starts)}
	inner.isNarrow.fill(&inner.narrow)
	inner.passable = inner.narrow
	wideStarts := c.first.Intersect(&nonASCII)
	if c.wide != nil && wideStarts.Intersect(starts) == wideStarts {
		inner.wide = c.wide
		wideBytes := c.passable.Intersect(&nonASCII)
		inner.passable.AddSet(&wideBytes)
		inner.first = wideStarts
	}
	inner.first.AddSet(&inner.narrow)
	return inner
}

var nonASCII = simd.ASCII.Complement()

// wideOne returns the end of the wide member at offset i of text, or noMatch.
func (c *class) wideOne(text string, i int) int {
	if i == len(text) || text[i] < utf8.RuneSelf || c.wide == nil {
		return noMatch
	}
	char, width := utf8.DecodeRuneInString(text[i:])
	if !c.wide.has(char) {
		return noMatch
	}
	return i + width
}

// counted takes as many members as it can from offset i of text, up to most, and returns
// their end and their start. With fewer than least, it returns noMatch and where they ended.
func (c *class) counted(text string, i, least, most int) (end, start int) {
	end = i
	for count := 0; count != most; count++ {
		if count == least && most == syntax.Unbounded {
			return c.many(text, end), i
		}
		if end < len(text) && c.isNarrow.has(text[end]) {
			end++
			continue
		}
		next := c.wideOne(text, end)
		if next == noMatch && count < least {
			return noMatch, end
		}
		if next == noMatch {
			break
		}
		end = next
	}
	return end, i
}

// many returns the end of the run of members from offset i of text, which may be i itself.
func (c *class) many(text string, i int) int {
	for {
		i += simd.Span(&c.passable, text[i:])
		if i == len(text) || text[i] < utf8.RuneSelf || c.wide == nil {
			return i
		}
		for i < len(text) && text[i] >= utf8.RuneSelf {
			char, width := utf8.DecodeRuneInString(text[i:])
			if !c.wide.has(char) {
				return i
			}
			i += width
		}
	}
}

// wideChars tests wide characters against a set.
type wideChars struct {
	set syntax.Set
	// bitmap spares a binary search for the characters of most scripts. It takes 8 KiB, so
	// it is made only when a text has a wide character.
	bitmap atomic.Pointer[basicPlane]
}

const basicPlaneSize = 1 << 16

// A basicPlane has a bit for each character of Unicode's Basic Multilingual Plane.
type basicPlane [basicPlaneSize / 64]uint64

func (w *wideChars) has(c rune) bool {
	bitmap := w.bitmap.Load()
	if bitmap == nil || c >= basicPlaneSize {
		return w.search(c)
	}
	return bitmap[uint16(c)/64]>>(uint16(c)%64)&1 != 0
}

// fewRanges is the most ranges that are searched quickly enough without a bitmap. It keeps
// a long pattern of small classes, such as a list of words in any case, from taking 8 KiB for each.
const fewRanges = 4

func (w *wideChars) search(c rune) bool {
	ranges := 0
	for lo, hi := range w.set.Ranges() {
		if c <= hi {
			return lo <= c
		}
		ranges++
		if ranges > fewRanges {
			w.makeBitmap()
			return w.set.Contains(c)
		}
	}
	return false
}

func (w *wideChars) makeBitmap() {
	if w.bitmap.Load() != nil {
		return
	}
	bitmap := new(basicPlane)
	for lo, hi := range w.set.Ranges() {
		hi = min(hi, basicPlaneSize-1)
		for c := lo; c <= hi; {
			if c%64 == 0 && c+63 <= hi {
				bitmap[c/64] = ^uint64(0)
				c += 64
			} else {
				bitmap[c/64] |= 1 << (c % 64)
				c++
			}
		}
	}
	w.bitmap.Store(bitmap)
}
