package lexer

import (
	"cmp"
	"errors"
	"io"
	"math"
	"strings"
	"unicode/utf8"
	"unsafe"

	"github.com/bitlex/bitlex/lexer/internal/common"
)

const (
	defaultMaxToken          = 64 << 20
	firstWindow, windowBytes = 512, 128 << 10
)

// A stream fills one window after another. None is written twice, so the garbage
// collector frees it when its last token goes.
type stream struct {
	io.Reader
	window []byte // src.text, and then perhaps part of a character
	err    error
	holds  map[int]int // by the number of a Mark, its offset
	marks  int         // made so far
}

// StreamScanner returns a scanner over r. It finds the same tokens however the
// reads are cut, returns each as soon as it is certain, and holds little more
// than the longest token and its look-ahead.
func (lx *Lexer) StreamScanner(r io.Reader) *Scanner {
	s := lx.Scanner(nil)
	s.stream = &stream{Reader: r}
	return s
}

// ResetStream is [Scanner.Reset] for a stream.
func (s *Scanner) ResetStream(r io.Reader) {
	var spare []byte
	if s.stream != nil {
		spare = s.stream.window[len(s.stream.window):]
	}
	s.Reset(nil)
	s.stream = &stream{Reader: r, window: spare}
}

// whole reports whether the input ends with s.src.text.
func (s *Scanner) whole() bool { return s.stream == nil || s.stream.err == io.EOF }

func (s *Scanner) maxToken() int { return cmp.Or(s.MaxToken, defaultMaxToken) }

// read reads once, and returns how many bytes the text has lost at its start. The queue
// must be empty.
func (s *Scanner) read() (dropped int) {
	st := s.stream
	if s.useColumns(); len(st.window) == cap(st.window) {
		dropped = s.moveWindow()
	}
	st.fill(s.src.base)
	text := unsafe.String(unsafe.SliceData(st.window), len(st.window))
	if st.err != io.EOF && !s.src.opts.Bytes {
		text = wholeChars(text)
	}
	if st.err != io.EOF && s.src.opts.CRLF && len(text) == len(st.window) {
		text = strings.TrimSuffix(text, "\r") // Whether it ends a line depends on the next byte.
	}
	if rest := s.src.withoutMark(text); s.src.base == 0 && rest != text {
		st.window, s.src = st.window[len(byteOrderMark):], newSource(s.src.Lexer, rest, Position{len(byteOrderMark), 1, 1}, s.Columns)
	} else {
		s.src = s.src.grown(text)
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

// moveWindow starts a new window with what may be read again, and enough before it
// for assertions and for an error's excerpt.
func (s *Scanner) moveWindow() (dropped int) {
	st := s.stream
	if s.Balanced {
		s.saveModes() // while their text is here
	}
	dropped = common.CharStart(s.src.text, max(s.earliest()-s.src.base-excerptBytes, 0))
	kept := st.window[dropped:]
	fresh := min(max(2*(s.src.base+len(st.window)), firstWindow), windowBytes) + min(len(kept), max(s.maxToken()-len(kept), 0))
	start := common.Position(s.src.start).After(s.src.text, dropped, s.src.unit(s.Columns))
	st.window, s.src = append(make([]byte, 0, len(kept)+fresh), kept...), newSource(s.src.Lexer, "", Position(start), s.Columns)
	s.queue.Pos, s.trails = s.queue.Pos-dropped, nil
	s.memo.Base, s.guardMemo.Base = s.memo.Base+dropped, s.guardMemo.Base+dropped
	return dropped
}

// earliest returns the least offset that a stream must be able to go back to. It forgets
// the marks that are past the limit.
func (s *Scanner) earliest() int {
	here := s.offset()
	least := s.tokenStart()
	for n, offset := range s.stream.holds {
		if here-offset > s.maxToken() {
			delete(s.stream.holds, n)
		} else {
			least = min(least, offset)
		}
	}
	return least
}

// tokenStart returns the start of the current token, if a stream still has the text there.
func (s *Scanner) tokenStart() int {
	here := s.offset()
	if start, _ := s.Token().Span(); s.Token().src != nil && s.src.base <= start && here-start <= s.maxToken() {
		return min(start, here)
	}
	return here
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
