package literal

import (
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/simd"
	"github.com/bitlex/bitlex/syntax"
)

// A symbol stands for one byte of a text. Below firstSet it is that byte. From there on it is any
// byte of one of a speller's sets.
type symbol uint16

const (
	firstSet = 256
	// maxWideChars is the most characters past ASCII that a class may have and be spelled in full.
	maxWideChars = 64
	// maxKnown limits the remembered spellings, since they are looked up one by one.
	maxKnown = 16
)

func (s symbol) isByte() bool { return s < firstSet }

// A byteSet is a set with the sum of its frequencies.
type byteSet struct {
	simd.Set
	share float64
}

// addRange adds bytes that s does not have yet.
func (s *byteSet) addRange(lo, hi byte) {
	s.AddRange(lo, hi)
	s.share += sharesBelow[int(hi)+1] - sharesBelow[lo]
}

// A spelling is the bytes of a class. It has a form for each width that the characters have:
// [aéè] has the forms a and \xC3[\xA8\xA9].
type spelling struct {
	class    syntax.Set
	forms    [utf8.UTFMax]form
	numForms uint8
	// partial is set if the spelling covers only the first byte of a character.
	partial bool
}

// A form is a symbol for each byte of some characters of one width.
type form struct {
	symbols [utf8.UTFMax]symbol
	len     uint8
}

// A speller turns classes of characters into symbols.
type speller struct {
	encoding
	// sets holds what the symbols from firstSet on stand for.
	sets []byteSet
	// known holds the first few spellings that needed sets.
	known []spelling
}

// setOf returns the bytes of a symbol that is not a single byte.
func (sp *speller) setOf(s symbol) *byteSet { return &sp.sets[s-firstSet] }

// share is a rough guess at how much of a text the bytes of s make up.
func (sp *speller) share(s symbol) float64 {
	if s.isByte() {
		return frequencies[s]
	}
	return min(sp.setOf(s).share, 1)
}

func (sp *speller) spell(class syntax.Set) (s spelling) {
	if c, ok := sp.onlyChar(class); ok {
		for i, b := range sp.appendChar(make([]byte, 0, utf8.UTFMax), c) {
			s.forms[0].symbols[i] = symbol(b)
			s.forms[0].len++
		}
		s.numForms = 1
		return s
	}
	for i := range sp.known {
		if sp.known[i].class == class {
			return sp.known[i]
		}
	}
	s = sp.spellWithSets(class)
	if len(sp.known) < maxKnown {
		sp.known = append(sp.known, s)
	}
	return s
}

func (sp *speller) spellWithSets(class syntax.Set) spelling {
	var table byteTable
	s := spelling{class: class}
	s.partial = table.fill(class, sp.onBytes)
	for i := range table {
		sets := table[i][:i+1]
		if sets[0].share == 0 {
			continue // No character has this width.
		}
		f := &s.forms[s.numForms]
		for j := range sets {
			f.symbols[j] = symbol(firstSet + len(sp.sets) + j)
		}
		f.len = uint8(len(sets))
		s.numForms++
		sp.sets = append(sp.sets, sets...)
	}
	return s
}

// A byteTable holds at [w-1][i] the bytes that characters of width w have at offset i.
type byteTable [utf8.UTFMax][utf8.UTFMax]byteSet

// fill enters the characters of class. If too many are wide, it enters only first bytes, as if
// each were a character, and reports that the table is partial.
func (t *byteTable) fill(class syntax.Set, onBytes bool) (partial bool) {
	lastNarrow := rune(utf8.RuneSelf - 1)
	if onBytes {
		lastNarrow = 0xFF
	}
	wideChars := 0
	for lo, hi := range class.Ranges() {
		if lo <= lastNarrow {
			t[0][0].addRange(byte(lo), byte(min(hi, lastNarrow)))
		}
		if onBytes || hi <= lastNarrow {
			continue
		}
		lo = max(lo, utf8.RuneSelf)
		wideChars += int(hi-lo) + 1
		if wideChars > maxWideChars || holdsRuneError(lo, hi) {
			t[0][0].addRange(utf8.RuneSelf, 0xFF)
			clear(t[1:])
			return true
		}
		for c := lo; c <= hi; c++ {
			text := utf8.AppendRune(make([]byte, 0, utf8.UTFMax), c)
			for i, b := range text {
				if set := &t[len(text)-1][i]; !set.Has(b) {
					set.addRange(b, b)
				}
			}
		}
	}
	return false
}
