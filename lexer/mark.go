package lexer

import (
	"fmt"

	"github.com/bitlex/bitlex/lexer/internal/common"
)

// A Mark is a place of a [Scanner] to come back to.
type Mark struct {
	scanner          *Scanner
	input, batch, at int
	offset           int
	token            Token
	modes            *common.Saved
	empty            common.Idle
	hold             int // in a stream
}

// Mark returns the place, the current token and the stack of modes. A stream holds all
// text from there on, until [Scanner.Release] or until that is over MaxToken.
func (s *Scanner) Mark() Mark {
	m := Mark{s, s.input, s.queue.Batch, s.queue.At, s.offset(), s.Token(), s.saveModes(), s.queue.Empty, 0}
	if st := s.stream; st != nil {
		if st.holds == nil {
			st.holds = map[int]int{}
		}
		st.marks++
		m.hold, st.holds[st.marks] = st.marks, s.tokenStart()
	}
	return m
}

// Rewind goes to a mark, behind or ahead, any number of times, and clears an error. The
// error for a mark of another input, or one that a stream no longer holds, wraps
// [ErrOutOfReach], and nothing changes.
func (s *Scanner) Rewind(m Mark) error {
	if m.scanner != s || m.input != s.input {
		return outOfReach(m.offset, "was marked in another input")
	}
	if s.stream != nil {
		if from, held := s.stream.holds[m.hold]; !held || s.offset()-from > s.maxToken() {
			return outOfReach(m.offset, fmt.Sprintf("has a mark that was released, or is over %d bytes behind", s.maxToken()))
		}
	}
	if m.batch == s.queue.Batch && !s.done {
		s.queue.At = m.at
		return nil
	}
	s.jump(max(m.offset-s.src.base, 0))
	s.current, s.queue.Empty = m.token, m.empty
	s.queue.Modes().Restore(m.modes)
	return nil
}

// Release lets a stream drop the text that m holds. A scanner over a slice ignores it.
func (s *Scanner) Release(m Mark) {
	if s.stream != nil && m.scanner == s && m.input == s.input {
		delete(s.stream.holds, m.hold)
	}
}
