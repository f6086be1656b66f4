package lexer

import (
	"fmt"
	"unsafe"
)

// A ModeID stands for a mode of a lexer, so that steering need look no name up. It is the mode's
// index in [Lexer.Modes].
type ModeID int

// ModeID returns the ID of the named mode. Its error wraps [ErrUnknownMode].
func (lx *Lexer) ModeID(name string) (ModeID, error) {
	mode, err := lx.findMode(name)
	return ModeID(mode), err
}

// ModeID is [Scanner.Mode], as an ID.
func (s *Scanner) ModeID() ModeID { return ModeID(s.core.Mode()) }

// SetModeID is [Scanner.SetMode], by an ID.
func (s *Scanner) SetModeID(mode ModeID) error {
	if !s.src.hasMode(mode) {
		return unknownModeID(mode)
	}
	s.setMode(int(mode))
	return nil
}

// PushModeID is [Scanner.PushMode], by an ID.
func (s *Scanner) PushModeID(mode ModeID) error {
	if !s.src.hasMode(mode) {
		return unknownModeID(mode)
	}
	s.interrupt()
	s.core.PushMode(int(mode))
	return nil
}

func (s *Scanner) setMode(mode int) {
	if mode != s.core.Mode() {
		s.interrupt()
		s.core.SetMode(mode)
	}
}

func (lx *Lexer) hasMode(mode ModeID) bool { return mode >= 0 && int(mode) < len(lx.modes) }

func unknownModeID(mode ModeID) error {
	return fmt.Errorf("%w: no mode has the ID %d", ErrUnknownMode, mode)
}

// Mode returns the mode in which the next token will be read.
func (s *Scanner) Mode() string { return s.src.modes[s.core.Mode()].name }

// Depth returns the number of modes that were pushed and not yet popped.
func (s *Scanner) Depth() int { return s.core.Depth() }

// SetMode reads all that follows the current token in the named mode, as if that
// token's rule had switched to it. Its error wraps [ErrUnknownMode].
func (s *Scanner) SetMode(name string) error {
	mode, err := s.src.findMode(name)
	if err != nil {
		return err
	}
	s.setMode(mode)
	return nil
}

// PushMode is [Scanner.SetMode], but remembers the current mode.
func (s *Scanner) PushMode(name string) error {
	mode, err := s.src.findMode(name)
	if err != nil {
		return err
	}
	s.interrupt()
	s.core.PushMode(mode)
	return nil
}

// PopMode returns to the mode last remembered. With none, its error is [ErrEmptyStack].
func (s *Scanner) PopMode() error {
	s.interrupt()
	if !s.core.PopMode() {
		return ErrEmptyStack
	}
	return nil
}

// Peek returns the n bytes from [Scanner.Offset] on, where they lie; the caller must not
// change them. There are fewer at the end of the input or of what a stream could read,
// and a stream gives no more than MaxToken.
func (s *Scanner) Peek(n int) []byte {
	s.settle()
	text := s.core.Peek(n)
	return unsafe.Slice(unsafe.StringData(text), len(text))
}

// MoveTo makes the next token start at an offset of the input, in the current mode. It
// clears an error, and leaves [Scanner.Token] as it is. A stream goes back as far as the
// current token or a mark, and ahead by MaxToken. The error for an offset outside those,
// or inside a character, wraps [ErrOutOfReach], and nothing changes.
//
// A scan that goes on after each [ErrNoMatch] with MoveTo(Offset()+1) still takes linear time,
// even if each failed token reads far.
func (s *Scanner) MoveTo(offset int) error {
	s.settle()
	if err := s.core.MoveTo(offset); err != nil {
		return err
	}
	s.jumped()
	return nil
}
