package core

import "fmt"

// interrupt drops what was found past the current token, so that a parser may say how to go on.
func (s *Scanner) interrupt() {
	s.done = s.Err != nil // At the end of the input, another mode may have a rule for that.
	s.Queue.Interrupt()
}

// SetMode reads all that follows the current token in another mode.
func (s *Scanner) SetMode(mode int) {
	if mode != s.Mode() {
		s.interrupt()
		s.Queue.Modes().Switch(mode)
	}
}

// PushMode is [Scanner.SetMode], but remembers the current mode.
func (s *Scanner) PushMode(mode int) {
	s.interrupt()
	s.Queue.Modes().PushSteered(mode, s.tokenStart())
}

// PopMode returns to the mode last remembered, and reports whether there is one.
func (s *Scanner) PopMode() bool {
	if s.Depth() == 0 {
		return false
	}
	s.interrupt()
	return s.Queue.Modes().Pop()
}

// tokenStart returns the start of the current token, if the text there can be read again. Otherwise
// it returns where the scanner stands.
func (s *Scanner) tokenStart() int {
	here := s.Queue.Offset()
	t, ok := s.Queue.Current()
	if !ok {
		return here
	}
	if HasStreams && s.Input.stream != nil && (t.Start < s.Input.Start.Offset || here-t.Start > s.maxToken()) {
		return here
	}
	return min(t.Start, here)
}

// Peek returns the n bytes from where the scanner stands, or as many as it can.
func (s *Scanner) Peek(n int) string {
	if HasStreams && s.Input.stream != nil {
		n = min(n, s.maxToken())
		s.need(n)
	}
	ahead := s.Input.Text[s.Input.Index(s.Queue.Offset()):]
	return ahead[:min(max(n, 0), len(ahead))]
}

// MoveTo makes the next token start at an offset, and clears an error.
func (s *Scanner) MoveTo(offset int) error {
	if HasStreams && s.Input.stream != nil {
		if err := s.reachInStream(offset); err != nil {
			return err
		}
	}
	if offset < 0 || offset > s.Input.End() {
		return s.host.OutOfReach(offset, "is outside the input", nil)
	}
	offset = max(offset, s.Input.Start.Offset) // No token starts in a byte-order mark.
	if !s.grammar.Bytes && s.Input.charStart(offset) != offset {
		return s.host.OutOfReach(offset, "is inside a character", nil)
	}
	s.jump(offset)
	return nil
}

// reachInStream reads up to an offset, if a stream may go there.
func (s *Scanner) reachInStream(offset int) error {
	here := s.Offset()
	if offset < s.tokenStart() && offset < s.earliest() {
		return s.host.OutOfReach(offset, "is before the current token and every mark", nil)
	}
	if offset-here > s.maxToken() {
		return s.host.OutOfReach(offset, fmt.Sprintf("is over %d bytes ahead", s.maxToken()), nil)
	}
	s.need(offset - here)
	if offset > s.Input.End() && !s.Input.Whole() {
		return s.host.OutOfReach(offset, "could not be read", s.Input.stream.err)
	}
	return nil
}

func (s *Scanner) jump(offset int) {
	s.Queue.Interrupt()
	s.Queue.Jump(offset)
	if HasHooks {
		s.Due = nil
	}
	s.Err = nil
	s.done = false
}
