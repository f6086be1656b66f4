package lexer

import "github.com/bitlex/bitlex/internal/scan/core"

// A Mark is a place of a [Scanner] to come back to.
type Mark struct {
	core     core.Mark
	tokenSrc *source
	hooks    *savedHooks
}

// Mark returns the place, the current token, the stack of modes and the states of hooks. A stream
// holds all text from there on, until [Scanner.Release] or until that is over MaxToken.
func (s *Scanner) Mark() Mark {
	s.settle()
	return Mark{core: s.core.Mark(), tokenSrc: s.tokenSrc, hooks: s.hooks.save()}
}

// Rewind goes to a mark, behind or ahead, any number of times, and clears an error. The
// error for a mark of another input, or one that a stream no longer holds, wraps
// [ErrOutOfReach], and nothing changes.
func (s *Scanner) Rewind(m Mark) error {
	s.settle()
	if err := s.core.Rewind(m.core); err != nil {
		return err
	}
	s.tokenSrc = m.tokenSrc
	s.hooks.restore(m.hooks)
	s.jumped()
	return nil
}

// Release lets a stream drop the text that m holds. A scanner over a slice ignores it.
func (s *Scanner) Release(m Mark) { s.core.Release(m.core) }
