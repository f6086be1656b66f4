package literal

import (
	"slices"
	"unicode/utf8"

	"github.com/bitlex/bitlex/syntax"
)

// ExactPrefix returns a text that every match of e starts with, and whether every match is just
// that text, wherever it stands.
func ExactPrefix(e *syntax.Expr) (prefix string, complete bool) {
	enc := encodingOf(e)
	chars, complete := enc.appendExact(nil, e)
	var text []byte
	for _, c := range chars {
		text = enc.appendChar(text, c)
	}
	return string(text), complete && !e.HasAssertions()
}

// appendExact appends the characters that each match of e starts with, and reports whether they
// are all of it.
func (enc encoding) appendExact(chars []rune, e *syntax.Expr) (_ []rune, complete bool) {
	switch e.Op() {
	case syntax.OpClass:
		if c, ok := enc.onlyChar(e.Set()); ok && utf8.ValidRune(c) {
			return append(chars, c), true
		}
		return chars, false
	case syntax.OpAlt:
		return append(chars, enc.commonStart(e.Subs())...), false
	case syntax.OpRepeat:
		if e.Min() == 0 {
			return chars, e.Max() == 0
		}
		body, whole := enc.appendExact(nil, e.Subs()[0])
		if !whole || len(body) > (syntax.MaxSize-len(chars))/e.Min() {
			return append(chars, body...), false
		}
		return append(chars, slices.Repeat(body, e.Min())...), e.Min() == e.Max()
	case syntax.OpAnd, syntax.OpNot:
		return chars, false
	}
	for _, sub := range e.Subs() {
		chars, complete = enc.appendExact(chars, sub)
		if !complete {
			return chars, false
		}
	}
	return chars, true
}

// commonStart returns the characters that each match of each branch starts with.
func (enc encoding) commonStart(branches []*syntax.Expr) []rune {
	common, _ := enc.appendExact(nil, branches[0])
	for _, branch := range branches[1:] {
		other, _ := enc.appendExact(nil, branch)
		n := 0
		for n < min(len(common), len(other)) && common[n] == other[n] {
			n++
		}
		common = common[:n]
	}
	return common
}

// LongestExact returns the text of the longest run of parts that are one character each, and the
// index of the run's first part. The text is empty if no run has minBytes bytes.
func (x *Extractor) LongestExact(parts []*syntax.Expr, minBytes int) (cut int, longest string) {
	const usualBytes = 64 // A run of up to this length needs no allocation.
	text := make([]byte, 0, usualBytes)
	for i := 0; i < len(parts); i++ {
		start := i
		text = text[:0]
		for ; i < len(parts) && parts[i].Op() == syntax.OpClass; i++ {
			c, ok := x.onlyChar(parts[i].Set())
			if !ok {
				break
			}
			text = x.appendChar(text, c)
		}
		if len(text) >= minBytes && len(text) > len(longest) {
			cut, longest = start, string(text)
		}
	}
	return cut, longest
}
