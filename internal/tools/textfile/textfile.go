// Package textfile reads text files as people save them, and gives UTF-8.
//
// It decodes them, warns of invalid UTF-8 and of lines that end in \r, and splits them into lines.
// It opens no files and prints nothing: it wraps the readers that it is given.
package textfile

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// BOM is the byte-order mark in UTF-8.
const BOM = "\ufeff"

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

// boms lists the byte-order marks. UTF-32 comes before UTF-16, since one of its BOMs starts like theirs.
var boms = []struct {
	bytes    string
	encoding encoding.Encoding
}{
	{BOM, nil},
	{"\xff\xfe\x00\x00", utf32LE},
	{"\x00\x00\xfe\xff", utf32BE},
	{"\xff\xfe", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)},
	{"\xfe\xff", unicode.UTF16(unicode.BigEndian, unicode.UseBOM)},
}

// Decode returns the text of r, which is in the encoding that its byte-order mark names, or else
// in e. UTF-8 passes as it is, with its BOM, so that offsets stay the file's.
//
// That is why it does not use [unicode.BOMOverride], which also takes UTF-32 for UTF-16.
func Decode(r io.Reader, e encoding.Encoding) io.Reader {
	in := bufio.NewReader(&stickyReader{Reader: r})
	for _, bom := range boms {
		if startsWith(in, bom.bytes) {
			e = bom.encoding
			break
		}
	}
	if e == nil {
		return in
	}
	return e.NewDecoder().Reader(in)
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

// A stickyReader repeats its first error, which a Peek would otherwise use up.
type stickyReader struct {
	io.Reader
	err error
}

func (s *stickyReader) Read(p []byte) (n int, err error) {
	if s.err == nil {
		n, s.err = s.Reader.Read(p)
	}
	return n, s.err
}
