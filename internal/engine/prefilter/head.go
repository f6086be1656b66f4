package prefilter

import (
	"slices"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/simd"
	"github.com/bitlex/bitlex/syntax"
)

// A head bounds what a match can hold before the bytes that were searched for. Its
// stages come nearest first.
type head []stage

// A stage is some bytes that make up to so many characters.
type stage struct {
	bytes simd.Set
	most  int64
}

const maxStages = 8

func (s *stage) add(t stage) {
	s.bytes.AddSet(&t.bytes)
	s.most = min(s.most+t.most, longest)
}

func (sp *speller) stage(parts ...*syntax.Expr) (s stage) {
	for _, part := range parts {
		sp.addBytes(&s.bytes, part)
		s.most = min(s.most+mostChars(part), longest)
	}
	return s
}

func (sp *speller) head(parts []*syntax.Expr) (h head) {
	for _, part := range slices.Backward(parts) {
		if s := sp.stage(part); len(h) == maxStages {
			h[maxStages-1].add(s)
		} else if s.most > 0 {
			h = append(h, s)
		}
	}
	return h
}

// walk returns an offset, from offset from on, before which no head can start that ends
// at offset i or later.
func (h head) walk(text string, from, i int) int {
	for k := range h {
		s := &h[k]
		for left := s.most; i > from && left > 0 && s.bytes.Has(text[i-1]); i-- {
			if s.most < longest && utf8.RuneStart(text[i-1]) {
				left--
			}
		}
	}
	return i
}

func mostChars(e *syntax.Expr) (n int64) {
	switch e.Op() {
	case syntax.OpClass:
		return 1
	case syntax.OpAnd, syntax.OpNot:
		return longest
	}
	for _, sub := range e.Subs() {
		if e.Op() == syntax.OpAlt {
			n = max(n, mostChars(sub))
		} else {
			n += mostChars(sub)
		}
	}
	if e.Op() == syntax.OpRepeat && n > 0 {
		if n *= int64(e.Max()); e.Max() == syntax.Unbounded {
			return longest
		}
	}
	return min(n, longest)
}
