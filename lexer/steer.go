package lexer

import (
	"fmt"
	"unsafe"

	"github.com/bitlex/bitlex/lexer/internal/common"
)

// settle drops what was found past the current token.
func (s *Scanner) settle() {
	s.current, s.done = s.Token(), s.err != nil // Another mode may have a rule for the end.
	s.queue.Settle(s.src.base)
}

func (s *Scanner) mode() *mode { return &s.src.modes[s.queue.Modes().Top()] }

// Mode returns the mode in which the next token will be read.
func (s *Scanner) Mode() string { return s.mode().name }

// Depth returns the number of modes that were pushed and not yet popped.
func (s *Scanner) Depth() int { return s.queue.Modes().Depth() }

// SetMode reads all that follows the current token in the named mode, as if that
// token's rule had switched to it. Its error wraps [ErrUnknownMode].
func (s *Scanner) SetMode(name string) error {
	m, err := s.src.findMode(name)
	if err == nil && m != s.queue.Modes().Top() {
		s.settle()
		s.queue.Modes().Switch(m)
	}
	return err
}

// PushMode is [Scanner.SetMode], but remembers the current mode.
func (s *Scanner) PushMode(name string) error {
	m, err := s.src.findMode(name)
	if err == nil {
		s.settle()
		s.queue.Modes().Push(m, s.tokenStart())
	}
	return err
}

// PopMode returns to the mode last remembered. With none, its error is [ErrEmptyStack].
func (s *Scanner) PopMode() error {
	if s.Depth() == 0 {
		return ErrEmptyStack
	}
	s.settle()
	s.queue.Modes().Pop()
	return nil
}

// saveModes locates the pushes of a stream, whose text may be gone when they are reported.
func (s *Scanner) saveModes() *common.Saved {
	if s.stream == nil || !s.Balanced {
		return s.queue.Modes().Save(nil)
	}
	return s.queue.Modes().Save(func(offset int) common.Position {
		return common.Position(s.src.position(max(offset-s.src.base, 0)))
	})
}

// Peek returns the n bytes from [Scanner.Offset] on, where they lie; the caller must not
// change them. There are fewer at the end of the input or of what a stream could read,
// and a stream gives no more than MaxToken.
func (s *Scanner) Peek(n int) []byte {
	if s.stream != nil {
		n = min(n, s.maxToken())
		s.need(n)
	}
	text := s.src.text[s.queue.Offset():]
	return unsafe.Slice(unsafe.StringData(text), min(max(n, 0), len(text)))
}

// need reads a stream until n bytes lie ahead, or it ends.
func (s *Scanner) need(n int) {
	for len(s.src.text)-s.queue.Offset() < n && s.stream.err == nil {
		s.settle()
		s.read()
	}
}

// MoveTo makes the next token start at an offset of the input, in the current mode. It
// clears an error, and leaves [Scanner.Token] as it is. A stream goes back as far as the
// current token or a mark, and ahead by MaxToken. The error for an offset outside those,
// or inside a character, wraps [ErrOutOfReach], and nothing changes.
func (s *Scanner) MoveTo(offset int) error {
	if s.stream != nil {
		if here := s.Offset(); offset < s.tokenStart() && offset < s.earliest() {
			return outOfReach(offset, "is before the current token and every mark")
		} else if offset-here > s.maxToken() {
			return outOfReach(offset, fmt.Sprintf("is over %d bytes ahead", s.maxToken()))
		}
		s.need(offset - s.Offset())
	}
	switch pos := max(offset-s.src.base, 0); {
	case pos > len(s.src.text) && !s.whole():
		return fmt.Errorf("%w: %w", outOfReach(offset, "could not be read"), s.stream.err)
	case offset < 0 || pos > len(s.src.text):
		return outOfReach(offset, "is outside the input")
	case !s.src.opts.Bytes && common.CharStart(s.src.text, pos) != pos:
		return outOfReach(offset, "is inside a character")
	default:
		s.jump(pos)
	}
	return nil
}

func outOfReach(offset int, why string) error {
	return fmt.Errorf("%w: offset %d %s", ErrOutOfReach, offset, why)
}

func (s *Scanner) jump(pos int) {
	s.settle()
	s.queue.Jump(pos, s.src.base)
	s.err, s.done = nil, false
}
