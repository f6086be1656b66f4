package lexer

import (
	"cmp"
	"errors"
	"io"
	"math"
	"unicode/utf8"
	"unsafe"
)

const (
	defaultMaxToken = 64 << 20
	windowBytes     = 128 << 10
)

// A stream fills one window after another. None is written twice, so the garbage
// collector frees it when its last token goes.
type stream struct {
	io.Reader
	window []byte // src.text, and then perhaps part of a character
	err    error
}

// StreamScanner returns a scanner over r. It finds the same tokens however the
// reads are cut, returns each as soon as it is certain, and holds little more
// than the longest token and its look-ahead.
func (lx *Lexer) StreamScanner(r io.Reader) *Scanner {
	s := lx.Scanner(nil)
	s.stream = &stream{Reader: r}
	return s
}

func (s *Scanner) maxToken() int { return cmp.Or(s.MaxToken, defaultMaxToken) }

// read reads once, and returns how many bytes the text has lost at its start.
func (s *Scanner) read() (dropped int) {
	st := s.stream
	if len(st.window) == cap(st.window) {
		dropped = s.moveWindow()
	}
	st.fill(s.src.start.Offset)
	text := unsafe.String(unsafe.SliceData(st.window), len(st.window))
	if st.err != io.EOF && !s.src.opts.Bytes {
		text = wholeChars(text)
	}
	if rest := s.src.withoutMark(text); s.src.start.Offset == 0 && rest != text {
		st.window, s.src = st.window[len(byteOrderMark):], newSource(s.src.Lexer, rest, Position{len(byteOrderMark), 1, 1})
	} else {
		s.src = &source{s.src.Lexer, text, s.src.start, s.src.lines}
	}
	return dropped
}

var (
	errBadCount = errors.New("the reader returned an impossible count")
	errTooMuch  = errors.New("the input is too long for its offsets to fit an int")
)

func (st *stream) fill(base int) {
	if base > math.MaxInt/4*3-cap(st.window) {
		st.err = errTooMuch
		return
	}
	free := st.window[len(st.window):cap(st.window)]
	for range 100 {
		n, err := st.Read(free)
		if n < 0 || n > len(free) {
			n, err = 0, errBadCount
		}
		if st.window, st.err = st.window[:len(st.window)+n], err; n > 0 || err != nil {
			return
		}
	}
	st.err = io.ErrNoProgress
}

// moveWindow starts a new window with the unfinished token, and enough before it
// for assertions and for an error's excerpt.
func (s *Scanner) moveWindow() (dropped int) {
	dropped = charStart(s.src.text, max(s.pos-excerptBytes, 0))
	kept := s.stream.window[dropped:]
	s.stream.window = append(make([]byte, 0, windowBytes+len(kept)+min(len(kept), max(s.maxToken()-len(kept), 0))), kept...)
	s.src = newSource(s.src.Lexer, "", s.src.start.after(s.src.text[:dropped], s.src.opts.Bytes))
	s.pos, s.memo.Base, s.trails = s.pos-dropped, s.memo.Base+dropped, nil
	return dropped
}

// wholeChars cuts off a last character that more bytes may complete.
func wholeChars(text string) string {
	for i := len(text) - 1; i >= max(len(text)-utf8.UTFMax, 0); i-- {
		if !utf8.FullRuneInString(text[i:]) && utf8.RuneStart(text[i]) {
			return text[:i]
		}
	}
	return text
}
