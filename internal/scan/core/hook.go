package core

// Hooks is a [Host] that runs the user's code at the tokens of some rules.
//
// Only the general way finds the tokens of a rule with a hook. A hook therefore never runs ahead of
// the caller, and has nothing to undo.
//
// One call may give several tokens. They are due, and become the current token one at a time.
type Hooks interface {
	// RunHooks is called once the action of a token's rule is done. It returns the tokens that stand in
	// its place, of which there is at least one, and the first error that a hook has reported.
	RunHooks(t Token) ([]DueToken, error)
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
	due, err := s.host.(Hooks).RunHooks(t)
	g := s.way()
	g.hookedTwice = t.Start == g.hookedEnd
	g.hookedEnd = t.Start + totalSize(due)
	switch {
	case s.done:
		// A stream could not be read.
	case err != nil && !s.host.Settings().Recover:
		s.fail(Fault{Kind: HookFailed, At: g.hookedEnd, Rule: t.Rule, Cause: err})
	default:
		s.SetDue(due)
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
		s.empty.ended = false
	}
}

// Due returns the tokens that a hook has given, and that are still to come.
func (s *Scanner) Due() []DueToken {
	if s.general == nil {
		return nil
	}
	return s.general.due
}

// SetDue makes some tokens the next ones.
func (s *Scanner) SetDue(due []DueToken) {
	s.way().due = due
	s.isWary = true
}

// HookedTwice reports whether hooks have run at each of the last two tokens, so that they probably
// will at the next.
func (s *Scanner) HookedTwice() bool {
	return s.general != nil && s.general.hookedTwice && s.general.hookedEnd == s.Pos
}

// emitDue moves past the first of the due tokens.
func (s *Scanner) emitDue() {
	due := s.general.due[0]
	s.general.due = s.general.due[1:]
	s.emit(Token{Start: s.Pos, End: s.Pos + due.Size, Rule: due.Rule})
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
	s.general.reach = max(s.general.reach, offset)
	if s.Input.stream != nil && !s.done && offset-s.Pos > s.maxToken() {
		s.fail(Fault{Kind: TooLong, At: s.Pos})
	}
}
