package prefilter

import (
	"slices"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/simd"
	"github.com/bitlex/bitlex/syntax"
)

// A strand is a way for a match to begin: a set for each of its first bytes.
type strand struct {
	sets []simd.Set
	open bool // it covers all that was read of the expression, so it may grow
}

const (
	maxStrands = 64
	maxLength  = 16
	fewChars   = 64 // a larger set past ASCII is not spelled out
)

// A spinner works out strands. When its effort is spent they just end early.
type spinner struct {
	bytes  bool
	effort int
}

// extend returns strands that cover each text that one of ss covers, followed by a
// match of e.
func (sp *spinner) extend(ss []strand, e *syntax.Expr) (out []strand) {
	var open []strand
	for _, s := range ss {
		if s.open = s.open && len(s.sets) < maxLength; s.open {
			open = append(open, s)
		} else {
			out = append(out, s)
		}
	}
	if sp.effort--; len(open) > 0 && sp.effort > 0 {
		if grown := sp.grow(open, e); len(out)+len(grown) <= maxStrands {
			return append(out, grown...)
		}
	}
	return append(out, closed(open)...)
}

func (sp *spinner) grow(ss []strand, e *syntax.Expr) (out []strand) {
	switch e.Op() {
	case syntax.OpClass:
		for _, char := range sp.spell(e.Set()) {
			for _, s := range ss {
				out = append(out, strand{slices.Concat(s.sets, char.sets), char.open})
			}
		}
		return out
	case syntax.OpAlt:
		for _, sub := range e.Subs() {
			if out = append(out, sp.extend(ss, sub)...); len(out) > maxStrands {
				return closed(ss)
			}
		}
		return out
	case syntax.OpRepeat:
		for range min(e.Min(), maxLength) {
			ss = sp.extend(ss, e.Subs()[0])
		}
		switch {
		case e.Min() > maxLength:
			return closed(ss)
		case e.Max() == e.Min():
			return ss
		case e.Max() == e.Min()+1:
			return slices.Concat(ss, sp.extend(ss, e.Subs()[0]))
		}
		return slices.Concat(ss, closed(sp.extend(ss, e.Subs()[0])))
	case syntax.OpAnd, syntax.OpNot:
		return closed(ss)
	}
	return sp.extendAll(ss, e.Subs())
}

func (sp *spinner) extendAll(ss []strand, es []*syntax.Expr) []strand {
	for _, e := range es {
		if ss = sp.extend(ss, e); !slices.ContainsFunc(ss, func(s strand) bool { return s.open }) {
			break
		}
	}
	return ss
}

func closed(ss []strand) []strand {
	ss = slices.Clone(ss)
	for i := range ss {
		ss[i].open = false
	}
	return ss
}

// spell returns a strand for the characters of each width.
func (sp *spinner) spell(set syntax.Set) []strand {
	var byWidth [utf8.UTFMax]strand
	wide := 0
	for lo, hi := range set.Ranges() {
		if !sp.bytes && hi >= utf8.RuneSelf {
			// U+FFFD also stands for any byte of invalid text.
			if wide += int(hi-max(lo, utf8.RuneSelf)) + 1; wide > fewChars || lo <= utf8.RuneError && utf8.RuneError <= hi {
				return []strand{{sets: []simd.Set{sp.bytesOf(set)}}}
			}
		}
		for c := lo; c <= hi && (!sp.bytes || c <= 0xFF); c++ {
			text := sp.encode(make([]byte, 0, utf8.UTFMax), c)
			s := &byWidth[len(text)-1]
			if !s.open {
				*s = strand{make([]simd.Set, len(text)), true}
			}
			for i, b := range text {
				s.sets[i].Add(b)
			}
		}
	}
	return slices.DeleteFunc(byWidth[:], func(s strand) bool { return !s.open })
}

func (sp *spinner) encode(text []byte, c rune) []byte {
	if sp.bytes {
		return append(text, byte(c))
	}
	return utf8.AppendRune(text, c)
}

// bytesOf returns at least the bytes that the characters of a set are made of.
func (sp *spinner) bytesOf(set syntax.Set) (bytes simd.Set) {
	for lo, hi := range set.Ranges() {
		if !sp.bytes && hi >= utf8.RuneSelf {
			bytes.AddRange(byte(min(lo, utf8.RuneSelf)), 0xFF)
			break
		}
		if lo <= 0xFF {
			bytes.AddRange(byte(lo), byte(min(hi, 0xFF)))
		}
	}
	return bytes
}

// addBytes adds at least the bytes that a match of e can hold.
func (sp *spinner) addBytes(to *simd.Set, e *syntax.Expr) {
	switch e.Op() {
	case syntax.OpClass:
		bytes := sp.bytesOf(e.Set())
		to.AddSet(&bytes)
	case syntax.OpAnd, syntax.OpNot:
		*to = simd.Set{}.Complement()
	default:
		for _, sub := range e.Subs() {
			sp.addBytes(to, sub)
		}
	}
}
