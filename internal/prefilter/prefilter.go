// Package prefilter skips text in which no match can start.
//
// It cuts an expression into a head and a rest, where the rest begins with rare
// bytes. It searches for those, and walks back over whatever the head could have
// matched. That gives only a bound on the leftmost start: the automata decide.
package prefilter

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/simd"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

// A Filter is immutable. It searches for a literal, if that is not empty; else for a
// fingerprint, if it has one; else for a byte that is not idle.
type Filter struct {
	head        simd.Set
	hasHead     bool
	literal     string
	fingerprint *simd.Fingerprint
	idle        simd.Set
}

const (
	longLiteral = 32   // from here on, near misses would cost the automata too much
	maxCuts     = 16   // tried for a fingerprint
	rare        = 0.03 // the share of places that a fingerprint may fit
)

// New returns a Filter for e, or nil if a match may start with anything.
func New(e *syntax.Expr) *Filter {
	sp, parts, f := spinner{bytes: e.Bytes()}, appendParts(nil, e), new(Filter)
	cut, best := 0, rare
	if at, literal := sp.longestLiteral(parts); len(literal) >= longLiteral {
		cut, f.literal, best = at, literal, 0
	}
	first := simd.Set{}.Complement()
	for at := 0; at < min(len(parts), maxCuts) && best > 0; at++ {
		sp.effort = 2000
		strands := sp.extendAll([]strand{{open: true}}, parts[at:])
		if slices.ContainsFunc(strands, func(s strand) bool { return len(s.sets) == 0 }) {
			continue
		}
		if at == 0 {
			first = simd.Set{}
			for _, s := range strands {
				first.AddSet(&s.sets[0])
			}
		}
		// A later cut must be much better, since it leaves more places to try.
		if fingerprint, share := newFingerprint(strands); share < best {
			cut, f.fingerprint, best = at, fingerprint, share/8
		}
	}
	for _, part := range parts[:cut] {
		sp.addBytes(&f.head, part)
		f.hasHead = true
	}
	if f.idle = first.Complement(); *f == (Filter{}) {
		return nil
	}
	return f
}

// Next returns two offsets from offset from on: no match starts before the first,
// and asking again tells nothing new until past the second. The first is -1 if no
// match is left. It may lie inside a character.
func (f *Filter) Next(text string, from int) (least, hit int) {
	if f.literal != "" {
		hit = simd.Index(text[from:], f.literal)
	} else if f.fingerprint != nil {
		hit = f.fingerprint.Index(text[from:])
	} else if hit = simd.Span(&f.idle, text[from:]); from+hit == len(text) {
		hit = -1
	}
	if hit < 0 {
		return -1, -1
	}
	for least = from + hit; f.hasHead && least > from && f.head.Has(text[least-1]); {
		least--
	}
	return least, from + hit
}

// appendParts appends the expressions that e is a sequence of.
func appendParts(parts []*syntax.Expr, e *syntax.Expr) []*syntax.Expr {
	if e.Op() != syntax.OpSeq && e.Op() != syntax.OpGroup {
		return append(parts, e)
	}
	for _, sub := range e.Subs() {
		parts = appendParts(parts, sub)
	}
	return parts
}

// longestLiteral returns the longest run of parts that are one character each.
func (sp *spinner) longestLiteral(parts []*syntax.Expr) (at int, literal string) {
	for i := 0; i < len(parts); i++ {
		var text []byte
		from := i
		for ; i < len(parts); i++ {
			c, ok := sp.onlyChar(parts[i])
			if !ok {
				break
			}
			text = sp.encode(text, c)
		}
		if len(text) > len(literal) {
			at, literal = from, string(text)
		}
	}
	return at, literal
}

func (sp *spinner) onlyChar(e *syntax.Expr) (c rune, ok bool) {
	if e.Op() == syntax.OpClass {
		c, ok = term.OnlyChar(e.Set())
	}
	return c, ok && c != utf8.RuneError && (!sp.bytes || c <= 0xFF)
}

// newFingerprint probes the rarest offsets, and guesses the share of places that fit.
func newFingerprint(strands []strand) (f *simd.Fingerprint, share float64) {
	length := maxLength
	for _, s := range strands {
		length = min(length, len(s.sets))
	}
	offsets, shares := make([]int, length), make([]float64, length)
	for i := range offsets {
		offsets[i] = i
		for _, s := range strands {
			shares[i] += frequency(&s.sets[i])
		}
	}
	slices.SortStableFunc(offsets, func(a, b int) int { return cmp.Compare(shares[a], shares[b]) })
	f = new(simd.Fingerprint)
	offsets = offsets[:min(length, len(f.Offsets))]
	slices.Sort(offsets)
	for probe := range f.Offsets {
		f.Offsets[probe] = offsets[min(probe, len(offsets)-1)]
	}
	for kind, s := range strands {
		fits := 1.0
		for probe, offset := range f.Offsets {
			if probe < len(offsets) {
				fits *= frequency(&s.sets[offset])
			}
			for b := range 256 {
				if s.sets[offset].Has(byte(b)) {
					f.Allow(kind, probe, byte(b))
				}
			}
		}
		share += fits
	}
	return f, share
}

// frequency is a rough guess at how much of a text the bytes of a set make up.
func frequency(set *simd.Set) (share float64) {
	for b := range 256 {
		switch {
		case !set.Has(byte(b)):
		case b == ' ':
			share += 0.12
		case strings.IndexByte("etaoinsr", byte(b)) >= 0:
			share += 0.05
		case strings.IndexByte("lcdhumpf.,\n\t01", byte(b)) >= 0 || b >= 0xC0:
			share += 0.02
		case 'a' <= b && b <= 'z' || '0' <= b && b <= '9' || b >= utf8.RuneSelf:
			share += 0.006
		default:
			share += 0.002
		}
	}
	return min(share, 1)
}
