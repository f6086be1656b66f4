package literal

import (
	"math"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/syntax"
)

// An encoding says how a pattern's characters appear in a text: as single bytes, or in UTF-8.
type encoding struct {
	onBytes bool
}

func encodingOf(e *syntax.Expr) encoding { return encoding{onBytes: e.Bytes()} }

// onlyChar returns the character of a set that has just one, if fixed bytes stand for it. That is
// not so for U+FFFD, which also matches each byte of invalid text.
func (enc encoding) onlyChar(set syntax.Set) (c rune, ok bool) {
	c, ok = term.OnlyChar(set)
	return c, ok && c != utf8.RuneError && (!enc.onBytes || c <= math.MaxUint8)
}

// appendChar appends the bytes of c.
func (enc encoding) appendChar(text []byte, c rune) []byte {
	if enc.onBytes {
		return append(text, byte(c))
	}
	return utf8.AppendRune(text, c)
}

// holdsRuneError reports whether a range holds U+FFFD, and so matches each byte of invalid text.
func holdsRuneError(lo, hi rune) bool { return lo <= utf8.RuneError && utf8.RuneError <= hi }
