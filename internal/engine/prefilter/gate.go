package prefilter

import (
	"math"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/simd"
	"github.com/bitlex/bitlex/syntax"
)

// A Gate turns away texts that lack a word which every match holds. It is immutable,
// and the zero Gate admits every text.
type Gate struct {
	words     []simd.Word       // of the clauses, one after another
	sizes     [maxClauses]uint8 // of the clauses: a match holds a word of each
	lookalike bool              // the words hold only of a text with no kelvin or longS
}

// These fold to k and s, but are longer.
const kelvin, longS = '\u212a', '\u017f'

// NewGate returns the Gate of e.
func NewGate(e *syntax.Expr) (g Gate) {
	if e.Nullable() == 0 {
		g.require(e)
	}
	return g
}

// Words returns how many words g looks for.
func (g *Gate) Words() int { return len(g.words) }

// Admits returns false only if text holds no match.
func (g *Gate) Admits(text string) bool {
	words := g.words
clauses:
	for _, size := range g.sizes {
		if size == 0 {
			break
		}
		for i := range words[:size] {
			if words[i].In(text) {
				words = words[size:]
				continue clauses
			}
		}
		return g.lookalike && hasLookalike(text)
	}
	return true
}

func hasLookalike(text string) bool {
	text = text[simd.Span(&simd.ASCII, text):]
	return text != "" && (simd.Index(text, string(kelvin)) >= 0 || simd.Index(text, string(longS)) >= 0)
}

// longest is where lengths saturate, and the length of what cannot match.
const longest = math.MaxInt32

// Least returns a number of bytes that no match of e is shorter than.
func Least(e *syntax.Expr) int { return int(leastLength(e, e.Bytes())) }

func leastLength(e *syntax.Expr, bytes bool) (n int64) {
	switch e.Op() {
	case syntax.OpClass:
		return leastWidth(e.Set(), bytes)
	case syntax.OpSeq, syntax.OpGroup:
		for _, sub := range e.Subs() {
			n += leastLength(sub, bytes)
		}
	case syntax.OpAlt:
		n = longest
		for _, sub := range e.Subs() {
			n = min(n, leastLength(sub, bytes))
		}
	case syntax.OpAnd:
		for _, sub := range e.Subs() {
			n = max(n, leastLength(sub, bytes))
		}
	case syntax.OpRepeat:
		if e.Min() > 0 {
			n = int64(e.Min()) * leastLength(e.Subs()[0], bytes)
		}
	}
	return min(n, longest)
}

func leastWidth(set syntax.Set, bytes bool) int64 {
	for lo := range set.Ranges() {
		// U+FFFD also stands for any byte of invalid text.
		if bytes || lo < utf8.RuneSelf || set.Contains(utf8.RuneError) {
			return 1
		}
		return int64(width(lo))
	}
	return longest
}

// width is the length of c in UTF-8, with a surrogate as long as its neighbours.
func width(c rune) int {
	if n := utf8.RuneLen(c); n > 0 {
		return n
	}
	return 3
}
