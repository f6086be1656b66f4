package posix

import (
	"slices"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

// LiteralPrefix returns a text that every match starts with, and whether every
// match is just that text, wherever it stands.
func (re *Regexp) LiteralPrefix() (prefix string, complete bool) {
	chars, complete := appendPrefix(nil, re.Expr())
	var text []byte
	for _, c := range chars {
		switch {
		case re.Expr().Bytes() && c <= 0xFF:
			text = append(text, byte(c))
		case re.Expr().Bytes() || c == utf8.RuneError || !utf8.ValidRune(c):
			return string(text), false // U+FFFD also matches each invalid byte.
		default:
			text = utf8.AppendRune(text, c)
		}
	}
	return string(text), complete && !re.Expr().HasAssertions()
}

// appendPrefix appends what each match of e starts with, and reports whether
// that is all of it.
func appendPrefix(chars []rune, e *syntax.Expr) (_ []rune, complete bool) {
	switch subs := e.Subs(); e.Op() {
	case syntax.OpClass:
		if c, ok := term.OnlyChar(e.Set()); ok {
			return append(chars, c), true
		}
		return chars, false
	case syntax.OpAlt:
		common, _ := appendPrefix(nil, subs[0])
		for _, sub := range subs[1:] {
			other, _ := appendPrefix(nil, sub)
			n := 0
			for n < min(len(common), len(other)) && common[n] == other[n] {
				n++
			}
			common = common[:n]
		}
		return append(chars, common...), false
	case syntax.OpRepeat:
		if e.Min() == 0 {
			return chars, e.Max() == 0
		}
		round, whole := appendPrefix(nil, subs[0])
		if !whole || len(round) > (syntax.MaxSize-len(chars))/e.Min() {
			return append(chars, round...), false
		}
		return append(chars, slices.Repeat(round, e.Min())...), e.Min() == e.Max()
	case syntax.OpAnd, syntax.OpNot:
		return chars, false
	}
	for _, sub := range e.Subs() {
		if chars, complete = appendPrefix(chars, sub); !complete {
			return chars, false
		}
	}
	return chars, true
}
