// Package prefilter rules out text without running an automaton. A [Gate] turns away
// a text that can hold no match, and a [Filter] skips to where one may start.
//
// A Filter cuts an expression into a head and a rest, where the rest begins with rare
// bytes. It searches for those, and walks back over whatever the head could have
// matched. That gives only a bound on the leftmost start: the automata decide.
package prefilter

import (
	"fmt"
	"math"
	"slices"
	"sync"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/simd"
	"github.com/bitlex/bitlex/internal/engine/needles"
	"github.com/bitlex/bitlex/syntax"
)

// A Filter is immutable. It searches for a literal, if that is not empty; else for
// needles, a streak or a fingerprint, if it has one; else for a byte that is not idle.
type Filter struct {
	heads       [2]head // a match has one of them
	literal     string
	needles     *needles.Searcher
	streak      *simd.Streak
	fingerprint *simd.Fingerprint
	idle        simd.Set
	kinds       int // of the needles or the fingerprint
}

const (
	longLiteral = 32   // from here on, near misses would cost the automata too much
	maxCuts     = 16   // tried for a fingerprint
	cutEffort   = 1000 // the most for one of them
	maxEffort   = 3000 // and for all
	rare        = 0.03 // the share of places that a fingerprint may fit
	minStreak   = 4
	maxKinds    = 16 // with more, a fingerprint's eight buckets fit too much
)

// spinners keeps their buffers, which would cost more to grow than to fill.
var spinners = sync.Pool{New: func() any { return new(spinner) }}

// New returns a Filter for e, or nil if a match may start with anything. Its work is
// linear in e.
func New(e *syntax.Expr) *Filter {
	sp := spinners.Get().(*spinner)
	defer spinners.Put(sp)
	sp.reset(e)
	parts, f := appendParts(make([]*syntax.Expr, 0, 64), e), new(Filter)
	cut, literal := sp.longestLiteral(parts)
	if f.literal = literal; literal == "" {
		var share float64
		if cut, share = sp.bestCut(f, parts); (f.fingerprint == nil || f.kinds > maxKinds) && sp.bestNeedles(f, e) {
			return f
		}
		if at, streak := sp.bestStreak(parts, share); streak != nil {
			cut, *f = at, Filter{streak: streak}
		} else if f.fingerprint == nil && f.idle == (simd.Set{}) {
			return nil
		}
	}
	f.heads[0] = sp.head(parts[:cut])
	return f
}

// bestNeedles gives f needles and their heads, if e has rare ones.
func (sp *spinner) bestNeedles(f *Filter, e *syntax.Expr) bool {
	pk := picker{spinner: sp, enough: 1e-5, penalty: 32}
	best := pk.pick(e)
	if best.cost > rare {
		return false
	}
	*f = Filter{needles: needles.New(pk.stack), kinds: len(pk.stack), heads: [2]head{{best.near}, {best.far}}}
	return true
}

// bestCut gives f its idle bytes and its fingerprint, and returns the index of the
// part that the fingerprint starts at, and the share of places that fit it.
func (sp *spinner) bestCut(f *Filter, parts []*syntax.Expr) (cut int, fits float64) {
	best, effort, fits := rare, maxEffort, 1.0
	for at := 0; at < min(len(parts), maxCuts) && effort > 0; at++ {
		sp.effort = cutEffort
		strands := sp.spin(parts[at:], maxLength)
		if effort -= cutEffort - sp.effort; sp.length == 0 {
			continue
		}
		if at == 0 {
			f.idle = sp.firstBytes(strands).Complement()
		}
		// A later cut must be much better, since it leaves more places to try.
		offsets := sp.rarest(strands)
		if kinds, share := sp.kindsAt(strands, offsets); share < best {
			cut, f.fingerprint, f.kinds, fits, best = at, sp.fingerprint(kinds, offsets), len(kinds), share, share/8
		}
		// A cut within the characters that these strands start with would only see less,
		// unless it could look further.
		for tried := at; at+1 < len(parts) && sp.isWhole(parts[at]); at++ {
			if sp.length == maxLength && at-tried >= maxLength/4 {
				break
			}
		}
	}
	return cut, fits
}

// bestStreak returns a streak that some part starts with, if one would fit fewer places
// than the given share.
func (sp *speller) bestStreak(parts []*syntax.Expr, best float64) (cut int, streak *simd.Streak) {
	for at, part := range parts[:min(len(parts), maxCuts)] {
		if part.Op() != syntax.OpRepeat || part.Min() < minStreak || part.Subs()[0].Op() != syntax.OpClass {
			continue
		}
		set, n, share := sp.stage(part).bytes, min(part.Min(), simd.MaxStreak), 0.0
		for b := range byte(utf8.RuneSelf) {
			if set.Has(b) {
				share += frequencies[b] / sharesBelow[utf8.RuneSelf]
			}
		}
		// Bytes of a kind flock together, so each one more tells less than it seems to.
		if share = math.Pow(share, float64(n)/2); share < min(best, 0.5) && (share > 0 || best == 1) {
			cut, streak, best = at, simd.NewStreak(set, n), share/8
		}
	}
	return cut, streak
}

// isWhole reports whether e is a character that strands cover without branching.
func (sp *spinner) isWhole(e *syntax.Expr) bool {
	if e.Op() != syntax.OpClass {
		return false
	}
	s := sp.spell(e.Set())
	return s.len == 1 && !s.partial
}

// Next returns two offsets from offset from on: no match starts before the first,
// and asking again tells nothing new until past the second. The first is -1 if no
// match is left. It may lie inside a character.
func (f *Filter) Next(text string, from int) (least, hit int) {
	if f.literal != "" {
		hit = simd.Index(text[from:], f.literal)
	} else if f.fingerprint != nil {
		hit = f.fingerprint.Index(text[from:])
	} else if f.streak != nil {
		hit = f.streak.Index(text[from:])
	} else if f.needles != nil {
		hit = f.needles.Index(text[from:])
	} else if hit = simd.Span(&f.idle, text[from:]); from+hit == len(text) {
		hit = -1
	}
	if hit < 0 {
		return -1, -1
	}
	if hit += from; f.heads[0] == nil {
		return hit, hit
	}
	return min(f.heads[0].walk(text, from, hit), f.heads[1].walk(text, from, hit)), hit
}

// Cost returns about how many bytes Next must skip to save time.
func (f *Filter) Cost() int {
	if f.kinds == 0 && f.streak == nil && f.literal == "" {
		return 1 // It does what the search would do next, and has no branch to mispredict.
	}
	return 12
}

// String says what f searches for.
func (f *Filter) String() string {
	what := "a byte that can start a match"
	switch {
	case f.literal != "":
		what = fmt.Sprintf("a literal of %d bytes", len(f.literal))
	case f.streak != nil:
		what = fmt.Sprintf("%d bytes of one class in a row", f.streak.Len())
	case f.needles != nil:
		what = fmt.Sprintf("any of %d short words", f.kinds)
	case f.fingerprint != nil:
		what = fmt.Sprintf("a fingerprint of rare bytes (kinds: %d)", f.kinds)
	}
	if slices.ContainsFunc(slices.Concat(f.heads[:]...), func(s stage) bool { return s.most > 0 }) {
		what += ", and walk back to where a match could start"
	}
	return what
}

// appendParts appends the expressions that e is a sequence of.
func appendParts(parts []*syntax.Expr, e *syntax.Expr) []*syntax.Expr {
	if e.Op() != syntax.OpSeq && e.Op() != syntax.OpGroup {
		return append(parts, e)
	}
	parts = slices.Grow(parts, len(e.Subs()))
	for _, sub := range e.Subs() {
		parts = appendParts(parts, sub)
	}
	return parts
}

// longestLiteral returns the longest run of parts that are one character each, if it
// makes a long literal.
func (sp *speller) longestLiteral(parts []*syntax.Expr) (at int, literal string) {
	text := make([]byte, 0, 2*longLiteral)
	for i := 0; i < len(parts); i++ {
		from := i
		for text = text[:0]; i < len(parts) && parts[i].Op() == syntax.OpClass; i++ {
			c, ok := sp.onlyChar(parts[i].Set())
			if !ok {
				break
			}
			text = sp.encode(text, c)
		}
		if len(text) >= longLiteral && len(text) > len(literal) {
			at, literal = from, string(text)
		}
	}
	return at, literal
}
