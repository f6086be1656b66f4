package core

import (
	"bytes"
	"errors"
	"io"
	"math"
	"slices"
	"unicode/utf8"
)

const (
	// DefaultMaxToken bounds one token and its look-ahead, unless the user sets another limit.
	DefaultMaxToken = 64 << 20
	// KeptBehind is how much text a window keeps before what may be read again. Assertions look
	// at it, and errors quote it.
	KeptBehind = 256

	// Windows start small, for the sake of short inputs, and double up to the full size.
	firstWindowBytes = 512
	fullWindowBytes  = 128 << 10
	// maxEmptyReads is how often in a row a reader may give nothing, as in package bufio.
	maxEmptyReads = 100
	// maxOffset leaves room to add lengths to offsets, where an int has 32 bits.
	maxOffset = math.MaxInt / 4 * 3
)

var (
	errBadCount = errors.New("the reader returned an impossible count")
	errTooMuch  = errors.New("the input is too long for its offsets to fit an int")
)

// A stream fills one window after another. No byte of a window is written twice, so its text can
// be shared. The garbage collector frees it when nothing refers to it any more.
type stream struct {
	reader io.Reader
	// window is the text at hand, and then any bytes that cannot be judged without the next.
	window []byte
	err    error
	holds  holdSet
	// unlocated holds the stacks of marks in this window that have a push with no position yet.
	unlocated []markedStack
}

func (st *stream) ended() bool { return st.err == io.EOF }

// fill reads into the free part of a window that starts at an offset. It gets a byte or an error.
func (st *stream) fill(offset int) {
	if offset > maxOffset-cap(st.window) {
		st.err = errTooMuch
		return
	}
	free := st.window[len(st.window):cap(st.window)]
	for range maxEmptyReads {
		n, err := st.reader.Read(free)
		if n < 0 || n > len(free) {
			st.err = errBadCount
			return
		}
		st.window = st.window[:len(st.window)+n]
		st.err = err
		if n > 0 || err != nil {
			return
		}
	}
	st.err = io.ErrNoProgress
}

// text returns the window, less any last bytes whose meaning depends on those still to come.
func (st *stream) text(g *Grammar, m Measure) []byte {
	text := st.window
	switch {
	case st.ended():
		return text
	case HasCRLF && g.CRLF && bytes.HasSuffix(text, []byte("\r")):
		return text[:len(text)-1] // A \r ends a line only if no \n follows.
	case HasBytes && g.Bytes && !m.decodes():
		return text
	}
	for i := len(text) - 1; i >= max(len(text)-utf8.UTFMax, 0); i-- {
		if utf8.RuneStart(text[i]) && !utf8.FullRune(text[i:]) {
			return text[:i]
		}
	}
	return text
}

// ResetStream starts on the input from a reader.
func (s *Scanner) ResetStream(r io.Reader) {
	var unused []byte
	if old := s.Input.stream; old != nil {
		unused = old.window[len(old.window):]
	}
	s.ResetTo("", nil)
	s.Input.stream = &stream{reader: r, window: unused}
}

func (s *Scanner) maxToken() int {
	if limit := s.host.Settings().MaxToken; limit != 0 {
		return limit
	}
	return DefaultMaxToken
}

// startStream reads the first character of a stream that has not been read yet. No offset is
// certain before that, as it may be a byte-order mark.
func (s *Scanner) startStream() {
	for s.Input.stream != nil && s.Input.End() == 0 && s.Input.stream.err == nil {
		s.read()
	}
}

// need reads until n bytes lie ahead of where the scanner stands, or the stream ends.
func (s *Scanner) need(n int) {
	for s.Input.End()-s.Pos < n && s.Input.stream.err == nil {
		s.read()
	}
}

// continueInStream reads for a pass that has begun, until its outcome is known or there is a fault.
func (s *Scanner) continueInStream(r Runner, a Automaton, from int) {
	for {
		limit := s.Input.End()
		at, done := r.Continue(limit)
		if HasFarLooks && s.done {
			return
		}
		if at-s.Pos > s.maxToken() {
			s.fail(Fault{Kind: TooLong, At: at, Blame: s.blameIfBegun(Pass{Automaton: a, From: from, Stop: at})})
			return
		}
		if HasFarLooks && !done && s.Input.End() > limit {
			continue // A look has read further.
		}
		if done || s.Input.Whole() || at > from && s.certain(r) {
			return
		}
		if err := s.Input.stream.err; err != nil {
			s.fail(Fault{Kind: ReadFailed, At: at, Cause: err})
			return
		}
		s.read()
	}
}

// ReadFurther reads more of a stream for a look, and reports whether there was more. A pass is under
// way, so no text is dropped. A fault ends the scan.
func (s *Scanner) ReadFurther() bool {
	in := &s.Input
	end := in.End()
	for in.End() == end && !in.Whole() && !s.done {
		switch {
		case end-s.Pos > s.maxToken():
			s.fail(Fault{Kind: TooLong, At: end})
		case in.stream.err != nil:
			s.fail(Fault{Kind: ReadFailed, At: end, Cause: in.stream.err})
		default:
			if window := in.stream.window; len(window) == cap(window) {
				in.stream.window = slices.Grow(window, max(len(window), firstWindowBytes))
			}
			s.read()
		}
	}
	return in.End() > end
}

// certain reports whether a pass can end where it stands, without waiting for more text.
func (s *Scanner) certain(r Runner) bool {
	number := r.Certain()
	if number == NoRule {
		return false
	}
	rule := &s.grammar.Rules[number]
	return !rule.Guarded && !rule.Asserts
}

// read reads the stream once.
func (s *Scanner) read() {
	in := &s.Input
	st := in.stream
	end := in.End()
	if len(st.window) == cap(st.window) {
		s.moveWindow()
	}
	st.fill(in.Start.Offset)
	text := st.text(s.grammar, s.grammar.Measure(s.host.Settings().Columns))
	// The unit of columns may have changed, but text that was at hand must stay so.
	text = st.window[:max(len(text), in.Index(end))]
	if InLibrary {
		in.Text = view(text)
	} else {
		in.Data = text
	}
	if (!HasKeptMark || !s.grammar.KeepsMark) && in.skipByteOrderMark() {
		st.window = st.window[len(ByteOrderMark):]
		s.Pos = in.Start.Offset
	}
	s.host.TextChanged()
}

// moveWindow starts a new window with the text that may be read again.
func (s *Scanner) moveWindow() {
	in := &s.Input
	st := in.stream
	s.locatePushes()
	text := st.window[:in.Index(in.End())]
	keepFrom := in.Index(s.earliest()) - KeptBehind
	if HasFarLooks {
		keepFrom -= s.grammar.LookbehindBytes
	}
	dropped := CharStart(text, max(keepFrom, 0))
	kept := st.window[dropped:]

	readSoFar := in.Start.Offset + len(st.window)
	room := max(2*min(readSoFar, fullWindowBytes/2), firstWindowBytes)
	// A long token doubles the window, so that copying it stays linear.
	room += min(len(kept), max(s.maxToken()-len(kept), 0))

	in.Start = advance(in.Start, text, dropped, s.grammar.Measure(s.host.Settings().Columns))
	st.window = append(make([]byte, 0, len(kept)+room), kept...)
}

// earliest returns the least offset that a stream must be able to go back to. It forgets the marks
// that are past the limit.
func (s *Scanner) earliest() int {
	return min(s.tokenStart(), s.Input.stream.holds.least(s.Pos-s.maxToken()))
}
