// Package textfile reads text files as people save them, and gives UTF-8.
package textfile

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Mark is the byte-order mark in UTF-8.
const Mark = "\ufeff"

var (
	utf32LE = utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	utf32BE = utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
)

// Lookup returns the encoding with an IANA or a web name. UTF-8 is nil.
func Lookup(name string) (encoding.Encoding, error) {
	switch strings.ToLower(name) {
	case "", "utf-8", "utf8":
		return nil, nil
	case "utf-32le":
		return utf32LE, nil
	case "utf-32", "utf-32be":
		return utf32BE, nil
	}
	for _, find := range []func(string) (encoding.Encoding, error){ianaindex.IANA.Encoding, htmlindex.Get} {
		if e, err := find(name); err == nil && e != nil && e != encoding.Replacement {
			return e, nil
		}
	}
	return nil, fmt.Errorf("unknown encoding %q; try a name such as latin1, windows-1252, shift_jis or utf-16le", name)
}

var marks = []struct {
	bytes    string
	encoding encoding.Encoding
}{
	{Mark, nil},
	{"\xff\xfe\x00\x00", utf32LE},
	{"\x00\x00\xfe\xff", utf32BE},
	{"\xff\xfe", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)},
	{"\xfe\xff", unicode.UTF16(unicode.BigEndian, unicode.UseBOM)},
}

// Decode returns the text of r, which is in the encoding that its byte-order mark
// names, or else in e. Only UTF-8 keeps its mark, so that offsets stay the file's.
// If text taken for UTF-8 does not seem to be, warn is told why, once.
func Decode(r io.Reader, e encoding.Encoding, warn func(why string)) io.Reader {
	in := bufio.NewReader(&sticky{Reader: r})
	for _, m := range marks {
		if startsWith(in, m.bytes) {
			e = m.encoding
			break
		}
	}
	if e != nil {
		return e.NewDecoder().Reader(in)
	}
	if start, _ := in.Peek(min(in.Buffered(), 16)); len(start) >= 4 && bytes.Count(start, []byte{0}) == len(start)/2 {
		warn("every other byte is zero, as in UTF-16 with no byte-order mark")
		return in
	}
	return &checker{Reader: in, warn: warn}
}

// startsWith waits for no more bytes than it must, since r may be a pipe.
func startsWith(r *bufio.Reader, prefix string) bool {
	for n := 1; n <= len(prefix); n++ {
		if start, _ := r.Peek(n); string(start) != prefix[:n] {
			return false
		}
	}
	return true
}

// sticky repeats its first error, which a Peek would otherwise use up.
type sticky struct {
	io.Reader
	err error
}

func (s *sticky) Read(p []byte) (n int, err error) {
	if s.err == nil {
		n, s.err = s.Reader.Read(p)
	}
	return n, s.err
}

type checker struct {
	io.Reader
	warn    func(string) // nil once it has been called
	offset  int64        // of pending
	pending []byte       // the start of a character
}

func (c *checker) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	for rest := p[:n]; c.warn != nil && (len(rest) > 0 || err == io.EOF && len(c.pending) > 0); {
		// All but the end of a read is checked at once, and the end byte by byte.
		whole := len(rest) - utf8.UTFMax
		for whole > 0 && whole > len(rest)-2*utf8.UTFMax && !utf8.RuneStart(rest[whole]) {
			whole--
		}
		if len(c.pending) == 0 && whole > 0 {
			c.check(rest[:whole])
			rest = rest[whole:]
			continue
		}
		if len(rest) > 0 {
			c.pending, rest = append(c.pending, rest[0]), rest[1:]
		}
		if utf8.FullRune(c.pending) || len(rest) == 0 && err == io.EOF {
			c.check(c.pending)
			c.pending = c.pending[:0]
		}
	}
	return n, err
}

func (c *checker) check(text []byte) {
	if utf8.Valid(text) {
		c.offset += int64(len(text))
		return
	}
	for {
		char, width := utf8.DecodeRune(text)
		if char == utf8.RuneError && width == 1 {
			c.warn(fmt.Sprintf("byte 0x%02x at offset %d is not UTF-8, and each such byte matches as U+FFFD", text[0], c.offset))
			c.warn = nil
			return
		}
		text, c.offset = text[width:], c.offset+int64(width)
	}
}
