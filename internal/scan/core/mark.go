package core

import "fmt"

// A Mark is a place of a [Scanner] to come back to.
type Mark struct {
	scanner *Scanner
	resets  int

	// While the queue has the same version, its index is all that must be restored.
	version int
	index   int

	offset   int
	token    Token
	hasToken bool
	modes    *SavedStack
	empty    EmptyTokens
	hold     int // In a stream, this is the mark's key in stream.holds.
}

// Mark returns the place, the current token and the stack of modes.
func (s *Scanner) Mark() Mark {
	q := &s.Queue
	m := Mark{scanner: s, resets: s.resets, version: q.version, index: q.At, offset: q.Offset(), modes: s.SaveModes()}
	m.token, m.hasToken = q.Current()
	if HasEmptyTokens {
		m.empty = q.Empty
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
	q := &s.Queue
	if !s.made(m) {
		return s.host.OutOfReach(m.offset, "was marked in another input", nil)
	}
	if HasStreams && s.Input.stream != nil {
		from, held := s.Input.stream.holds.offsets[m.hold]
		if !held || q.Offset()-from > s.maxToken() {
			why := fmt.Sprintf("has a mark that was released, or is over %d bytes behind", s.maxToken())
			return s.host.OutOfReach(m.offset, why, nil)
		}
	}
	if m.version == q.version && !s.done {
		q.At = m.index
		return nil
	}
	s.jump(max(m.offset, s.Input.Start.Offset))
	q.Tokens = q.Tokens[:0]
	q.isSingle = m.hasToken
	if m.hasToken {
		q.Tokens = append(q.Tokens, m.token)
	}
	if HasEmptyTokens {
		q.Empty = m.empty
	}
	q.Modes().Restore(m.modes)
	return nil
}

// Release lets a stream drop the text that m holds.
func (s *Scanner) Release(m Mark) {
	if s.Input.stream != nil && s.made(m) {
		delete(s.Input.stream.holds.offsets, m.hold)
	}
}

// SaveModes returns the stack of modes after the current token.
func (s *Scanner) SaveModes() *SavedStack { return s.Queue.Modes().Save() }
