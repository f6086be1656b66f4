package core

import "fmt"

// reopen lets a scan go on that has come to the end of the input, where another mode may have a rule.
func (s *Scanner) reopen() {
	s.done = s.done && s.Err != nil
}

// SetMode reads all that follows the current token in another mode.
func (s *Scanner) SetMode(mode int) {
	if HasModes && mode != s.Mode() {
		s.reopen()
		s.Modes.Switch(mode)
	}
}

// PushMode is [Scanner.SetMode], but remembers the current mode.
func (s *Scanner) PushMode(mode int) {
	s.reopen()
	s.Modes.PushSteered(mode, s.tokenStart())
}

// PopMode returns to the mode last remembered, and reports whether there is one.
func (s *Scanner) PopMode() bool {
	if s.Depth() == 0 {
		return false
	}
	s.reopen()
	return s.Modes.Pop()
}

// tokenStart returns the start of the current token, if the text there can be read again. Otherwise
// it returns where the scanner stands.
func (s *Scanner) tokenStart() int {
	t := &s.Token
	if t.Rule == NoToken {
		return s.Pos
	}
	if HasStreams && s.Input.stream != nil && (t.Start < s.Input.Start.Offset || s.Pos-t.Start > s.maxToken()) {
		return s.Pos
	}
	return min(t.Start, s.Pos)
}

// PeekEnd returns the offset n bytes past where the scanner stands, or as far on as it can.
func (s *Scanner) PeekEnd(n int) int {
	if HasStreams && s.Input.stream != nil {
		n = min(n, s.maxToken())
		s.need(n)
	}
	return s.Pos + min(max(n, 0), s.Input.End()-s.Pos)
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
	if (!HasBytes || !s.grammar.Bytes) && s.Input.charStart(offset) != offset {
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

// jump makes the scan go on from an offset.
func (s *Scanner) jump(offset int) {
	s.Pos = offset
	s.Err = nil
	s.done = false
	s.isWary = HasMemo && s.general != nil
	if HasEmptyTokens {
		s.empty = emptyTokens{}
	}
	if HasHooks && s.general != nil {
		s.general.due = nil
	}
}
