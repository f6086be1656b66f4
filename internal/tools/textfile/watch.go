package textfile

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"unicode/utf8"
)

const replacementChar = "\ufffd"

// A lossWatcher warns of what a decoder puts in place of bytes that it cannot read.
type lossWatcher struct {
	io.Reader
	warn   func(string) // warn is nil once it has been called.
	offset int          // offset is where tail starts in the decoded text.
	tail   []byte       // tail is the end of the last read, in which a replacement character may have begun.
}

func (w *lossWatcher) Read(p []byte) (int, error) {
	n, err := w.Reader.Read(p)
	if w.warn == nil {
		return n, err
	}
	w.tail = append(w.tail, p[:n]...)
	if i := bytes.Index(w.tail, []byte(replacementChar)); i >= 0 {
		w.warn(fmt.Sprintf("the text has U+FFFD at offset %d, which is what bytes that are invalid in its encoding become", w.offset+i))
		w.warn = nil
	}
	keep := len(replacementChar) - 1
	passed := max(len(w.tail)-keep, 0)
	w.tail = slices.Delete(w.tail, 0, passed)
	w.offset += passed
	return n, err
}

// WatchReturns returns r, and calls warn at its end if it has a \r but no \n.
func WatchReturns(r io.Reader, warn func()) io.Reader { return &returnWatcher{Reader: r, warn: warn} }

type returnWatcher struct {
	io.Reader
	warn      func() // warn is nil once there is no more to say.
	sawReturn bool
}

func (w *returnWatcher) Read(p []byte) (int, error) {
	n, err := w.Reader.Read(p)
	if w.warn == nil || bytes.IndexByte(p[:n], '\n') >= 0 {
		w.warn = nil
		return n, err
	}
	if !w.sawReturn {
		w.sawReturn = bytes.IndexByte(p[:n], '\r') >= 0
	}
	if w.sawReturn && err == io.EOF {
		w.warn()
		w.warn = nil
	}
	return n, err
}

// A utf8Checker warns of the first byte that is not UTF-8.
type utf8Checker struct {
	io.Reader
	warn    func(string) // warn is nil once it has been called.
	offset  int64        // offset counts the bytes that have been checked.
	pending []byte       // pending is the start of a character whose end has not been read.
}

func (c *utf8Checker) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	c.feed(p[:n])
	if err == io.EOF && c.warn != nil {
		c.checkPending()
	}
	return n, err
}

// feed checks the bytes of a read. Either end may be inside a character, so the ends go
// byte by byte through c.pending, and all between them is checked at once.
func (c *utf8Checker) feed(rest []byte) {
	for c.warn != nil && len(rest) > 0 {
		if n := wholePrefix(rest); n > 0 && len(c.pending) == 0 {
			c.check(rest[:n])
			rest = rest[n:]
			continue
		}
		c.pending = append(c.pending, rest[0])
		rest = rest[1:]
		if utf8.FullRune(c.pending) {
			c.checkPending()
		}
	}
}

// wholePrefix returns a length, a few bytes short of all of text, that cuts no valid character.
func wholePrefix(text []byte) int {
	n := max(len(text)-utf8.UTFMax, 0)
	least := max(n-utf8.UTFMax, 0)
	for n > least && !utf8.RuneStart(text[n]) {
		n--
	}
	return n
}

func (c *utf8Checker) checkPending() {
	c.check(c.pending)
	c.pending = c.pending[:0]
}

func (c *utf8Checker) check(text []byte) {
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
		text = text[width:]
		c.offset += int64(width)
	}
}
