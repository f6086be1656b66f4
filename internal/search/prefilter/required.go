package prefilter

import (
	"github.com/bitlex/bitlex/internal/base/simd"
	"github.com/bitlex/bitlex/internal/search/literal"
	"github.com/bitlex/bitlex/syntax"
)

// Required refuses texts that lack a pattern's required literals. It is immutable, and the zero
// value admits every text.
type Required struct {
	sets literal.Required
}

// NewRequired returns the test for the required literals of e.
func NewRequired(e *syntax.Expr) Required { return Required{sets: literal.RequiredOf(e)} }

// NumLiterals returns how many literals r looks for.
func (r *Required) NumLiterals() int { return len(r.sets.Literals) }

// Admits returns false only if text holds no match.
func (r *Required) Admits(text string) bool {
	literals := r.sets.Literals
	for _, size := range r.sets.SetSizes {
		if size == 0 {
			break
		}
		if !holdsAny(text, literals[:size]) {
			return r.sets.OmitsWideFolds && holdsWideFold(text)
		}
		literals = literals[size:]
	}
	return true
}

func holdsAny(text string, literals []simd.Word) bool {
	for i := range literals {
		if literals[i].In(text) {
			return true
		}
	}
	return false
}

// holdsWideFold reports whether text has a character past ASCII that folds to an ASCII letter.
func holdsWideFold(text string) bool {
	text = text[simd.Span(&simd.ASCII, text):]
	if text == "" {
		return false
	}
	return simd.Index(text, string(literal.Kelvin)) >= 0 || simd.Index(text, string(literal.LongS)) >= 0
}
