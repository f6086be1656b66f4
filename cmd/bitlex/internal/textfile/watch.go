package textfile

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
)

// byteOrder returns the name of the UTF-16 that the start of a text looks like, or "". Most
// alphabets have a high byte that is a control character in ASCII, and a line feed has 0.
func byteOrder(start []byte) string {
	var controls, lineFeeds [2]int
	for i, b := range start[:len(start)&^1] {
		if b < ' ' && !strings.Contains("\t\n\f\r\x1b", string(b)) {
			controls[i%2]++
		}
		if b == 0 && start[i^1] == '\n' {
			lineFeeds[i%2]++
		}
	}
	for high, name := range []string{"utf-16be", "utf-16le"} {
		if units := len(start) / 2; controls[high] > controls[high^1] && (2*controls[high] > units || lineFeeds[high] > 0 && lineFeeds[high^1] == 0) {
			return name
		}
	}
	return ""
}

// reads reports whether e is the UTF-16 of that name, or a UTF-32, which may look like it.
func reads(e encoding.Encoding, name string) bool {
	if e == nil {
		return false
	}
	got, _ := e.NewDecoder().String(map[string]string{"utf-16be": "\x00a", "utf-16le": "a\x00"}[name])
	return got == "a" || e == utf32LE || e == utf32BE
}

// A lossWatcher warns of what a decoder puts in place of bytes that it cannot read.
type lossWatcher struct {
	io.Reader
	warn   func(string) // nil once it has been called
	offset int
	tail   []byte // of the last read, in which such a character may have begun
}

func (w *lossWatcher) Read(p []byte) (int, error) {
	n, err := w.Reader.Read(p)
	if w.warn == nil {
		return n, err
	}
	w.tail = append(w.tail, p[:n]...)
	if i := bytes.Index(w.tail, []byte("\ufffd")); i >= 0 {
		w.warn(fmt.Sprintf("the text has U+FFFD at offset %d, which is what bytes that are invalid in its encoding become", w.offset+i))
		w.warn = nil
	}
	passed := max(len(w.tail)-2, 0)
	w.tail, w.offset = slices.Delete(w.tail, 0, passed), w.offset+passed
	return n, err
}

// WatchReturns returns r, and calls warn at its end if it has a \r but no \n.
func WatchReturns(r io.Reader, warn func()) io.Reader { return &returnWatcher{Reader: r, warn: warn} }

type returnWatcher struct {
	io.Reader
	warn    func() // nil once there is no more to say
	returns bool
}

func (w *returnWatcher) Read(p []byte) (int, error) {
	n, err := w.Reader.Read(p)
	if w.warn == nil || bytes.IndexByte(p[:n], '\n') >= 0 {
		w.warn = nil
	} else if w.returns = w.returns || bytes.IndexByte(p[:n], '\r') >= 0; w.returns && err == io.EOF {
		w.warn()
		w.warn = nil
	}
	return n, err
}

// A checker warns of the first byte that is not UTF-8.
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
