package core

// Hooks runs the user's code at the tokens of some rules.
//
// A rule with a hook stalls a batch, so only the general way meets its tokens, and only when the
// queue is empty. A hook therefore never runs ahead of the caller, and has nothing to undo.
//
// One call may give several tokens. They wait in [Scanner].Due, and enter the queue one at a time.
// So all the tokens in a queue have the same hooks' states and the same due tokens after them.
type Hooks interface {
	// Run is called once the action of a token's rule is done. It returns the tokens that stand in
	// its place, of which there is at least one, and the first error that a hook has reported.
	Run(t Token) ([]DueToken, error)
}

// HookFailed is the kind of a fault that a hook has reported, which has a Rule and a Cause. It
// stands apart from the other kinds so that generated scanners lack it.
const HookFailed = ReadFailed + 1

// A DueToken is a token that a hook has given. It starts where the one before it ends.
type DueToken struct{ Rule, Size int }

// totalSize returns the length of the text of some tokens.
func totalSize(tokens []DueToken) int {
	total := 0
	for _, t := range tokens {
		total += t.Size
	}
	return total
}

// runHooks lets the hooks of a token's rule say what is to stand in its place.
func (s *Scanner) runHooks(t Token) {
	due, err := s.Hooks.Run(t)
	s.hookedTwice = t.Start == s.hookedEnd
	s.hookedEnd = t.Start + totalSize(due)
	switch {
	case s.done:
		// A stream could not be read.
	case err != nil && !s.host.Settings().Recover:
		s.fail(Fault{Kind: HookFailed, At: s.hookedEnd, Rule: t.Rule, Cause: err})
	default:
		s.Due = due
		s.emitDue()
	}
}

// runHooksAtEnd is [Scanner.runHooks] for the end of the input. If the hooks lead to another mode,
// the rule of that mode comes next.
func (s *Scanner) runHooksAtEnd(t Token) {
	mode := s.Mode()
	depth := s.Depth()
	s.runHooks(t)
	if s.Mode() != mode || s.Depth() != depth {
		s.Queue.Empty.Ended = false
	}
}

// hooksBarBatch reports whether the next token must be left to the general way, as it is due, or had
// better be. After two hooked tokens in a row, a batch would probably stall at once.
func (s *Scanner) hooksBarBatch() bool {
	return len(s.Due) > 0 || s.hookedTwice && s.hookedEnd == s.Queue.Pos
}

// emitDue moves past the first of the due tokens.
func (s *Scanner) emitDue() {
	due := s.Due[0]
	s.Due = s.Due[1:]
	s.emit(Token{Start: s.Queue.Pos, End: s.Queue.Pos + due.Size, Rule: due.Rule})
}

// LookAhead returns, for a hook, all the text at hand from an offset on. That has at least n bytes,
// unless the input ends sooner or the scan has failed. The caller must tell [Scanner.Saw] how much
// of it matters.
func (s *Scanner) LookAhead(from, n int) string {
	in := &s.Input
	for in.End()-from < n && !in.Whole() && !s.done {
		s.Saw(in.End())
		switch {
		case s.done:
			// The token is too long.
		case in.stream.err != nil:
			s.fail(Fault{Kind: ReadFailed, At: in.End(), Cause: in.stream.err})
		default:
			s.read()
		}
	}
	return in.Text[in.Index(from):]
}

// Saw records that what a hook does depends on the text up to an offset.
func (s *Scanner) Saw(offset int) {
	s.Queue.Reach = max(s.Queue.Reach, offset)
	if s.Input.stream != nil && !s.done && offset-s.Queue.Pos > s.maxToken() {
		s.fail(Fault{Kind: TooLong, At: s.Queue.Pos})
	}
}
