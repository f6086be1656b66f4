package core

// A Scanner finds the tokens of one input by maximal munch. It serves one goroutine.
type Scanner struct {
	Input Input
	// Token is the current token. If there is none, it is empty and its rule is [NoToken].
	Token Token
	Pos   int // This is where the next token starts.
	Modes Stack
	Err   error // This is the error that stopped the scanner, if any.

	grammar *Grammar
	host    Host
	general *generalWay // It is nil until a token needs it.
	empty   emptyTokens
	resets  int32 // It tells the marks of one input from those of the next.
	done    bool  // There are no more tokens.
	isWary  bool  // The general way may know something that a quick way does not.
}

// A Token is a piece of the input and the number of its rule, or [NoRule].
type Token struct{ Start, End, Rule int }

// ResetTo starts on a whole input, past any byte-order mark. It is in text, or else in data.
func (s *Scanner) ResetTo(text string, data []byte) {
	s.Input.Text = text
	s.Input.Data = data
	if HasBytes {
		s.Input.bytes = s.grammar.Bytes
	}
	s.Input.Start = Position{Line: 1, Column: 1}
	if !HasKeptMark || !s.grammar.KeepsMark {
		s.Input.skipByteOrderMark()
	}
	s.Pos = s.Input.Start.Offset
	s.dropToken()
	s.Modes.Reset()
	s.Err = nil
	s.resets++
	s.done = false
	s.isWary = false
	if HasEmptyTokens {
		s.empty = emptyTokens{}
	}
	if HasMemo && s.general != nil {
		s.general.reset()
	}
	if HasStreams {
		s.Input.stream = nil
	}
}

// dropToken leaves s with no current token.
func (s *Scanner) dropToken() { s.Token = Token{Start: s.Pos, End: s.Pos, Rule: NoToken} }

// Next moves to the next token that is not skipped, by the general way. It reports whether there is one.
func (s *Scanner) Next() bool {
	for !s.Step() {
		if s.done {
			return false
		}
	}
	return true
}

// Step moves past one token by the general way, or else ends the scan. It reports whether there is
// then a current token, which a skipped one is not.
func (s *Scanner) Step() bool {
	s.dropToken()
	if HasStreams {
		s.startStream()
	}
	if !s.done {
		s.munch()
	}
	if s.Token.Rule == NoToken {
		s.dropToken() // The scanner may have moved.
		return false
	}
	return true
}

// stop ends the scan.
func (s *Scanner) stop() {
	s.done = true
	s.isWary = true
}

// Quick reports whether the host may find the next token by itself. It then sets Token and Pos, and
// does the rule's action on Modes. It must leave the token to [Scanner.Next] if the rule is not
// plain, or if it has read over [Far] bytes past the token's end, or has come to [Scanner.Limit]
// before the end of the input.
func (s *Scanner) Quick() bool { return !s.isWary || s.calmAgain() }

// Wary reports whether [Scanner.Quick] may be false. It is small enough to be inlined anywhere.
func (s *Scanner) Wary() bool { return s.isWary }

// calmAgain is [Scanner.Quick] for a scanner that is wary.
func (s *Scanner) calmAgain() bool {
	g := s.general
	if s.done || HasHooks && g != nil && len(g.due) > 0 {
		return false
	}
	s.isWary = g != nil && s.Pos < g.memoEnd
	return !s.isWary
}

// Limit returns the offset up to which a quick way may read. Only the general way knows how to
// refuse a token of a stream that is too long.
func (s *Scanner) Limit() int {
	if HasStreams && s.Input.stream != nil && s.Input.End()-s.Pos > s.maxToken() {
		return max(s.Input.charStart(s.Pos+s.maxToken()), s.Pos)
	}
	return s.Input.End()
}

// CutsAt reports whether the input may go on past an offset up to which a quick way has read.
func (s *Scanner) CutsAt(limit int) bool { return limit < s.Input.End() || !s.Input.Whole() }

// Mode returns the mode in which the next token will be read.
func (s *Scanner) Mode() int { return s.Modes.Top() }

// Depth returns the number of modes that were pushed and not yet popped.
func (s *Scanner) Depth() int { return s.Modes.Depth() }

// Offset returns where the scanner stands: after the current token, unless it was moved.
func (s *Scanner) Offset() int {
	if HasStreams {
		s.startStream()
	}
	return s.Pos
}
