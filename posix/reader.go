package posix

import (
	"io"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/model/term"
)

// MatchReader reports whether the text of r holds a match. Like the other
// Reader methods it keeps none of the text, may read past the match, and, having
// no way to report an error, takes one for the end.
func (re *Regexp) MatchReader(r io.RuneReader) bool { return re.engine().ExistsIn(re.stream(r)) }

// FindReaderIndex is [Regexp.FindStringIndex] on the text of r.
func (re *Regexp) FindReaderIndex(r io.RuneReader) (loc []int) {
	return re.engine().IndexIn(re.stream(r), false)
}

// FindReaderSubmatchIndex is [Regexp.FindStringSubmatchIndex] on the text of r.
func (re *Regexp) FindReaderSubmatchIndex(r io.RuneReader) []int {
	return re.engine().IndexIn(re.stream(r), true)
}

// stream returns the characters of r, which are bytes if the pattern reads bytes.
func (re *Regexp) stream(r io.RuneReader) term.Stream {
	runes := func() (rune, int) {
		c, width, err := r.ReadRune()
		if err != nil {
			return 0, 0
		}
		if !utf8.ValidRune(c) {
			c = utf8.RuneError
		}
		return c, width
	}
	if !re.Expr().Bytes() {
		return runes
	}
	if bytes, ok := r.(io.ByteReader); ok {
		return func() (rune, int) {
			b, err := bytes.ReadByte()
			if err != nil {
				return 0, 0
			}
			return rune(b), 1
		}
	}
	return encoded(runes)
}

// encoded returns the UTF-8 bytes of a stream. An invalid byte, whose value
// the reader has lost, is 0xFF.
func encoded(runes term.Stream) term.Stream {
	const invalidByte = 0xFF
	var buf [utf8.UTFMax]byte
	var left []byte
	return func() (rune, int) {
		if len(left) == 0 {
			c, width := runes()
			if width == 0 {
				return 0, 0
			}
			if c == utf8.RuneError && width == 1 {
				return invalidByte, 1
			}
			left = utf8.AppendRune(buf[:0], c)
		}
		b := left[0]
		left = left[1:]
		return rune(b), 1
	}
}
