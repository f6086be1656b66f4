package standalone

import (
	"errors"
	"io"
)

// ErrTooLong is the cause of an [Error] for a token that is over [Scanner.MaxToken].
var ErrTooLong = errors.New("over the limit on one token and its look-ahead")

// Unwrap returns e.Cause.
func (e *Error) Unwrap() error { return e.Cause }

// NewStreamScanner returns a scanner over r. It finds the same tokens however the reads are cut,
// returns each as soon as it is certain, and holds little more than the longest token and its
// look-ahead.
//
// The text at hand starts no later than the current token and the marks that are held.
// [Scanner.MoveTo] can go back as far as those, and both it and [Scanner.Peek] ahead by MaxToken.
func NewStreamScanner(r io.Reader) *Scanner {
	s := NewScanner(nil)
	s.core.ResetStream(r)
	return s
}

// ResetStream is [Scanner.Reset] for a stream.
func (s *Scanner) ResetStream(r io.Reader) {
	s.Reset(nil)
	s.core.ResetStream(r)
}

// Release lets a stream drop the text that a mark holds. Until then, it keeps up to MaxToken bytes
// from the mark's token on.
func (s *Scanner) Release(m ScannerMark) { s.core.Release(m.core) }

func (h *tableHost) TextChanged() {
	if h.lines.First() != h.core.Input.Start {
		(*Scanner)(h).resetLines()
	}
}
