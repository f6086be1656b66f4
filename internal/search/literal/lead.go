package literal

import (
	"slices"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/simd"
	"github.com/bitlex/bitlex/internal/model/rewrite"
	"github.com/bitlex/bitlex/syntax"
)

// A Lead bounds what a match can hold before a cut. Its stages come nearest first: before the @
// of \d{1,3}[a-z]+@ there are any number of letters, and before those at most three digits.
type Lead []Stage

// maxStages limits the work of going back over a lead. The last stage takes in all further parts.
const maxStages = 8

// A Stage bounds a stretch of a match.
type Stage struct {
	// Bytes holds every byte that the stretch can have.
	Bytes simd.Set
	// MaxChars is the most characters that it can have, or [rewrite.Infinite].
	MaxChars int64
}

// Bounded reports whether the stretch has a greatest length.
func (s *Stage) Bounded() bool { return s.MaxChars < rewrite.Infinite }

// concat makes s bound its own stretch and that of t, side by side.
func (s *Stage) concat(t Stage) {
	s.Bytes.AddSet(&t.Bytes)
	s.MaxChars = min(s.MaxChars+t.MaxChars, rewrite.Infinite)
}

// union makes s bound either its own stretch or that of t.
func (s *Stage) union(t Stage) {
	s.Bytes.AddSet(&t.Bytes)
	s.MaxChars = max(s.MaxChars, t.MaxChars)
}

// Lead returns the lead of the parts before a cut. It is nil if they match only the empty text.
func (x *Extractor) Lead(parts []*syntax.Expr) Lead {
	var lead Lead
	for _, part := range slices.Backward(parts) {
		s := x.stageOf(part)
		switch {
		case len(lead) == maxStages:
			lead[maxStages-1].concat(s)
		case s.MaxChars > 0:
			lead = append(lead, s)
		}
	}
	return lead
}

// stageOf returns one stage for a sequence of parts.
func (enc encoding) stageOf(parts ...*syntax.Expr) (s Stage) {
	for _, part := range parts {
		enc.addBytes(&s.Bytes, part)
		s.MaxChars = min(s.MaxChars+rewrite.MaxChars(part), rewrite.Infinite)
	}
	return s
}

// addBytes adds at least the bytes that a match of e can hold.
func (enc encoding) addBytes(to *simd.Set, e *syntax.Expr) {
	switch e.Op() {
	case syntax.OpClass:
		for lo, hi := range e.Set().Ranges() {
			if !enc.onBytes && hi >= utf8.RuneSelf {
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
			enc.addBytes(to, sub)
		}
	}
}
