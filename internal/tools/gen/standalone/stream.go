package standalone

import (
	"errors"
	"io"

	"github.com/bitlex/bitlex/internal/scan/core"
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
	s := new(Scanner)
	s.ResetStream(r)
	return s
}

// ResetStream is [Scanner.Reset] for a stream.
func (s *Scanner) ResetStream(r io.Reader) {
	s.reset("", nil)
	s.core.ResetStream(r)
	s.window = new(core.Input)
	s.oldWindow = nil
}

// Release lets a stream drop the text that a mark holds. Until then, it keeps up to MaxToken bytes
// from the mark's token on.
func (s *Scanner) Release(m ScannerMark) { s.core.Release(m.core) }

// windowOfToken returns the newest window that has the current token.
func (s *Scanner) windowOfToken() *core.Input {
	if s.window != nil && s.core.Token.Start < s.window.Start.Offset {
		return s.oldWindow
	}
	return s.window
}

func (s *Scanner) rewindInStream(m ScannerMark) error {
	err := s.core.Rewind(m.core)
	if err == nil {
		s.oldWindow = m.oldWindow
	}
	return err
}

func (s *Scanner) textChanged() {
	s.shareInput()
	if s.window.Start.Offset != s.core.Input.Start.Offset {
		s.oldWindow = s.windowOfToken()
		s.window = new(core.Input)
		s.resetLines()
	}
	*s.window = s.core.Input
}
