package prefilter

import (
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/simd"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

// A symbol is a byte, or from firstSet on one of a speller's sets of bytes.
type symbol uint16

const (
	firstSet = 256
	fewChars = 64 // a larger set past ASCII is not spelled out
	recalled = 16 // spellings, which are looked up one by one
)

// A byteSet is a set with the sum of its frequencies.
type byteSet struct {
	simd.Set
	share float64
}

func (s *byteSet) addRange(lo, hi byte) {
	s.AddRange(lo, hi)
	s.share += sharesBelow[int(hi)+1] - sharesBelow[lo]
}

// A spelling is the symbols of the characters of a set, for each width that they have.
type spelling struct {
	set   syntax.Set
	chars [utf8.UTFMax]struct {
		symbols [utf8.UTFMax]symbol
		len     uint8
	}
	len     uint8
	partial bool // it covers only the first byte
}

// A speller turns characters into bytes.
type speller struct {
	bytes bool
	sets  []byteSet
	known []spelling
}

func (sp *speller) spell(set syntax.Set) (s spelling) {
	if c, ok := sp.onlyChar(set); ok {
		for i, b := range sp.encode(make([]byte, 0, utf8.UTFMax), c) {
			s.chars[0].symbols[i] = symbol(b)
			s.chars[0].len++
		}
		s.len = 1
		return s
	}
	for i := range sp.known {
		if sp.known[i].set == set {
			return sp.known[i]
		}
	}
	if s = sp.spellAnew(set); len(sp.known) < recalled {
		sp.known = append(sp.known, s)
	}
	return s
}

func (sp *speller) spellAnew(set syntax.Set) spelling {
	var byWidth [utf8.UTFMax][utf8.UTFMax]byteSet
	s, wide, narrow := spelling{set: set}, 0, rune(utf8.RuneSelf-1)
	if sp.bytes {
		narrow = 0xFF
	}
	for lo, hi := range set.Ranges() {
		if lo <= narrow {
			byWidth[0][0].addRange(byte(lo), byte(min(hi, narrow)))
		}
		if sp.bytes || hi <= narrow {
			continue
		}
		// U+FFFD also stands for any byte of invalid text.
		lo = max(lo, utf8.RuneSelf)
		if wide += int(hi-lo) + 1; wide > fewChars || lo <= utf8.RuneError && utf8.RuneError <= hi {
			byWidth[0][0].addRange(utf8.RuneSelf, 0xFF)
			clear(byWidth[1:])
			s.partial = true
			break
		}
		for c := lo; c <= hi; c++ {
			text := utf8.AppendRune(make([]byte, 0, utf8.UTFMax), c)
			for i, b := range text {
				if set := &byWidth[len(text)-1][i]; !set.Has(b) {
					set.addRange(b, b)
				}
			}
		}
	}
	for i := range byWidth {
		if sets := byWidth[i][:i+1]; sets[0].share > 0 {
			for j := range sets {
				s.chars[s.len].symbols[j] = symbol(firstSet + len(sp.sets) + j)
			}
			s.chars[s.len].len = uint8(len(sets))
			s.len++
			sp.sets = append(sp.sets, sets...)
		}
	}
	return s
}

// share is a rough guess at how much of a text the bytes of s make up.
func (sp *speller) share(s symbol) float64 {
	if s < firstSet {
		return frequencies[s]
	}
	return min(sp.sets[s-firstSet].share, 1)
}

func (sp *speller) onlyChar(set syntax.Set) (c rune, ok bool) {
	c, ok = term.OnlyChar(set)
	return c, ok && c != utf8.RuneError && (!sp.bytes || c <= 0xFF)
}

func (sp *speller) encode(text []byte, c rune) []byte {
	if sp.bytes {
		return append(text, byte(c))
	}
	return utf8.AppendRune(text, c)
}

// addBytes adds at least the bytes that a match of e can hold.
func (sp *speller) addBytes(to *simd.Set, e *syntax.Expr) {
	switch e.Op() {
	case syntax.OpClass:
		for lo, hi := range e.Set().Ranges() {
			if !sp.bytes && hi >= utf8.RuneSelf {
				to.AddRange(byte(min(lo, utf8.RuneSelf)), 0xFF)
				break
			}
			if lo <= 0xFF {
				to.AddRange(byte(lo), byte(min(hi, 0xFF)))
			}
		}
	case syntax.OpAnd, syntax.OpNot:
		*to = simd.Set{}.Complement()
	default:
		for _, sub := range e.Subs() {
			sp.addBytes(to, sub)
		}
	}
}
