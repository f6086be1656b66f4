package core

import "fmt"

// A Mark is a place of a [Scanner] to come back to.
type Mark struct {
	scanner *Scanner
	resets  int32
	offset  int
	token   Token
	modes   *SavedStack
	empty   emptyTokens
	hold    int // In a stream, this is the mark's key in stream.holds.
}

// Mark returns the place, the current token and the stack of modes.
func (s *Scanner) Mark() Mark {
	m := Mark{scanner: s, resets: s.resets, offset: s.Pos, token: s.Token, modes: s.Modes.Save()}
	if HasEmptyTokens {
		m.empty = s.empty
	}
	if HasStreams && s.Input.stream != nil {
		m.hold = s.Input.stream.holds.add(s.tokenStart())
		s.Input.stream.notePushes(m)
	}
	return m
}

func (s *Scanner) made(m Mark) bool { return m.scanner == s && m.resets == s.resets }

// Rewind goes to a mark, and clears an error.
func (s *Scanner) Rewind(m Mark) error {
	if !s.made(m) {
		return s.host.OutOfReach(m.offset, "was marked in another input", nil)
	}
	if HasStreams && s.Input.stream != nil {
		from, held := s.Input.stream.holds.offsets[m.hold]
		if !held || s.Pos-from > s.maxToken() {
			why := fmt.Sprintf("has a mark that was released, or is over %d bytes behind", s.maxToken())
			return s.host.OutOfReach(m.offset, why, nil)
		}
	}
	s.jump(max(m.offset, s.Input.Start.Offset))
	s.Token = m.token
	s.Modes.Restore(m.modes)
	if HasEmptyTokens {
		s.empty = m.empty
	}
	return nil
}

// Release lets a stream drop the text that m holds.
func (s *Scanner) Release(m Mark) {
	if s.Input.stream != nil && s.made(m) {
		delete(s.Input.stream.holds.offsets, m.hold)
	}
}
