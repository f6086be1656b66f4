package posix

import (
	"io"
	"sort"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/model/term"
)

// MatchReader reports whether the text of r holds a match. Like the other
// Reader methods it may read past the match, and, having no way to report an error, takes one for
// the end. They keep none of the text, unless the pattern has a look that reaches further than one
// character. Then they first read all of it.
func (re *Regexp) MatchReader(r io.RuneReader) bool {
	if !re.engine().Streams() {
		return re.indexInAll(r, false) != nil
	}
	return re.engine().ExistsIn(re.stream(r))
}

// FindReaderIndex is [Regexp.FindStringIndex] on the text of r.
func (re *Regexp) FindReaderIndex(r io.RuneReader) (loc []int) { return re.indexIn(r, false) }

// FindReaderSubmatchIndex is [Regexp.FindStringSubmatchIndex] on the text of r.
func (re *Regexp) FindReaderSubmatchIndex(r io.RuneReader) []int { return re.indexIn(r, true) }

func (re *Regexp) indexIn(r io.RuneReader, groups bool) []int {
	if !re.engine().Streams() {
		return re.indexInAll(r, groups)
	}
	return re.engine().IndexIn(re.stream(r), groups)
}

// indexInAll reads all of r, and then searches it. Offsets count the widths that r has reported.
func (re *Regexp) indexInAll(r io.RuneReader, groups bool) []int {
	var text []byte
	// From each of these offsets of text on, that in r is greater by the extra bytes.
	type shift struct{ from, extra int }
	shifts := []shift{{}}
	next := re.stream(r)
	read := 0
	for c, width := next(); width > 0; c, width = next() {
		if re.Expr().Bytes() {
			text = append(text, byte(c))
		} else {
			text = utf8.AppendRune(text, c)
		}
		read += width
		if extra := read - len(text); extra != shifts[len(shifts)-1].extra {
			shifts = append(shifts, shift{len(text), extra})
		}
	}
	find := re.FindIndex
	if groups {
		find = re.FindSubmatchIndex
	}
	index := find(text)
	for i, offset := range index {
		if offset >= 0 {
			past := sort.Search(len(shifts), func(n int) bool { return shifts[n].from > offset })
			index[i] += shifts[past-1].extra
		}
	}
	return index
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
