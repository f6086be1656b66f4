package core

// munch moves past the next token, or else ends the scan.
func (s *Scanner) munch() {
	if HasHooks && len(s.Due()) > 0 {
		s.emitDue()
		return
	}
	from := s.Pos
	if from == s.Input.End() && (!HasStreams || s.Input.Whole()) {
		s.endOfInput()
		return
	}
	pass, match := s.longest(from)
	switch {
	case HasStreams && s.done:
		// A stream could not be read.
	case HasStreams && from == s.Input.End():
		s.endOfInput()
	case match.End > from || HasEmptyTokens && s.takesEmpty(match):
		s.accept(pass, match)
	case s.host.Settings().Recover:
		s.skipUnmatched(pass)
	default:
		s.failToMatch(pass)
	}
}

// takesEmpty reports whether there is a match, and that makes a token even if it is empty.
func (s *Scanner) takesEmpty(m Match) bool { return m.End >= 0 && s.grammar.Rules[m.Rule].TakesEmpty }

// longest returns the pass of the mode's rules from an offset, and the longest match that no
// guard bars.
func (s *Scanner) longest(from int) (Pass, Match) {
	pass := s.run(s.TokenRunner(), Automaton(s.Mode()), from)
	if HasGuards && !s.done && pass.Longest.End > from && s.grammar.Rules[pass.Longest.Rule].Guarded {
		return pass, s.heedGuards(pass)
	}
	return pass, pass.Longest
}

// run makes a pass, and reads as much of a stream as that takes.
func (s *Scanner) run(r Runner, a Automaton, from int) Pass {
	r.Begin(a, from)
	if HasStreams && s.Input.stream != nil {
		s.continueInStream(r, a, from)
	} else {
		r.Continue(s.Input.End())
	}
	pass := r.Finish()
	if InLibrary {
		s.general.reach = max(s.general.reach, pass.Stop)
	}
	return pass
}

// runWithin makes a pass that reads no further than a limit in the text at hand.
func runWithin(r Runner, a Automaton, from, limit int) Pass {
	r.Begin(a, from)
	r.Continue(limit)
	return r.Finish()
}

// accept makes a token of a match that a pass has led to.
func (s *Scanner) accept(pass Pass, match Match) {
	rule := &s.grammar.Rules[match.Rule]
	t := Token{Start: s.Pos, End: match.End, Rule: match.Rule}
	if HasContext && rule.ContextChars != 0 && !rule.Peek {
		t.End = s.contextStart(t)
	}
	if HasEmptyTokens && rule.Peek {
		t.End = t.Start
	}
	if HasFarLooks && rule.Asks {
		s.host.(Asker).AskParts(t)
		if s.done {
			return
		}
	}
	if HasMemo {
		s.rememberToken(pass, t.End)
	}
	if HasEmptyTokens && t.End == t.Start && s.loops() {
		s.refuse(t, EndlessLoop)
		return
	}
	if HasErrorRules && rule.Fails {
		s.acceptError(pass, t)
		return
	}
	if HasActions && !s.Modes.Act(rule, t.Start) {
		s.rememberToken(pass, t.Start) // The caller may go on from inside the token.
		s.refuse(t, EmptyStack)
		return
	}
	if HasHooks && rule.Hooked {
		s.runHooks(t)
		return
	}
	s.emit(t)
}

// acceptError ends the scan at the token of a rule that is an error, unless the scanner recovers.
func (s *Scanner) acceptError(pass Pass, t Token) {
	if !s.host.Settings().Recover {
		s.rememberToken(pass, t.Start) // The caller may go on from inside the token.
		s.fail(Fault{Kind: ErrorRule, At: t.Start, Rule: t.Rule})
		return
	}
	s.Modes.Act(&s.grammar.Rules[t.Rule], t.Start) // The token is an error already, should it pop an empty stack.
	if HasLineRecovery && s.host.Settings().RecoverLine {
		s.skipLine(max(t.Start, s.Input.Before(t.End)), t.Rule)
		return
	}
	s.emit(t)
}

// refuse ends the scan at a token whose action cannot be done, or makes it unmatched text.
func (s *Scanner) refuse(t Token, kind FaultKind) {
	if !s.host.Settings().Recover {
		s.fail(Fault{Kind: kind, At: t.Start, Rule: t.Rule})
		return
	}
	if HasLineRecovery && s.host.Settings().RecoverLine {
		s.skipLine(t.Start, NoRule)
		return
	}
	end := max(t.End, s.Input.After(t.Start))
	s.emit(Token{Start: t.Start, End: end, Rule: NoRule})
}

// emit moves past a token, and makes it the current one unless it is skipped.
func (s *Scanner) emit(t Token) {
	s.Pos = t.End
	if !HasSkips || t.Rule == NoRule || !s.grammar.Rules[t.Rule].Skip || s.host.Settings().KeepSkipped {
		s.Token = t
	}
}

// skipUnmatched makes one token of all the text up to where a rule matches again. The pass is the
// one that failed at its start.
func (s *Scanner) skipUnmatched(pass Pass) {
	if HasLineRecovery && s.host.Settings().RecoverLine {
		s.skipFailedLine(pass)
		return
	}
	end := s.Pos
	var match Match
	for match.End <= end && end < s.Input.End() {
		end = s.Input.After(end)
		if HasMemo {
			s.rememberToken(pass, end)
		}
		pass, match = s.longest(end)
		if HasStreams && s.done {
			return
		}
		if HasEmptyTokens && s.takesEmpty(match) {
			break
		}
	}
	s.emit(Token{Start: s.Pos, End: end, Rule: NoRule})
}

// endOfInput gives the next token for the end of the input, or else ends the scan there.
func (s *Scanner) endOfInput() {
	if HasEmptyTokens && s.grammar.Modes[s.Mode()].AtEnd != NoRule && !s.empty.ended {
		s.acceptAtEnd(s.grammar.Modes[s.Mode()].AtEnd)
		return
	}
	s.stop()
	if s.Depth() > 0 && s.mustPop() {
		s.failInOpenMode()
	}
}

// mustPop reports whether it is a fault that the input has ended with the top entry still on the
// stack. A rule for the end of the input answers for the entry in which it applies, and for any
// that it pushes, but not for one that it pops back to.
func (s *Scanner) mustPop() bool {
	if HasEmptyTokens && s.empty.reached(s.Pos, s.Depth()) {
		return s.host.Settings().Balanced
	}
	if InLibrary && s.host.Settings().Unfinished {
		return s.host.Settings().Balanced
	}
	return s.host.Settings().Balanced || HasActions && !s.Modes.Steered()
}

// acceptAtEnd gives the empty token of a rule for the end of the input. If that leads to another
// mode, the rule of that mode comes next.
func (s *Scanner) acceptAtEnd(number int) {
	if s.loops() {
		s.stop()
		if !s.host.Settings().Recover {
			s.fail(Fault{Kind: EndlessLoop, At: s.Pos, Rule: number})
		}
		return
	}
	rule := &s.grammar.Rules[number]
	if HasErrorRules && rule.Fails && !s.host.Settings().Recover {
		s.fail(Fault{Kind: ErrorRule, At: s.Pos, Rule: number})
		return
	}
	stays := rule.Action == Stay || rule.Action == Switch && rule.Next == s.Mode()
	acted := s.Modes.Act(rule, s.Pos)
	s.empty.ended = stays || !acted
	t := Token{Start: s.Pos, End: s.Pos, Rule: number}
	if HasHooks && rule.Hooked {
		s.runHooksAtEnd(t)
		return
	}
	s.emit(t)
}

// loops counts an empty token, and reports whether such tokens seem to have no end.
func (s *Scanner) loops() bool {
	return s.empty.add(s.Pos, s.Depth()) > emptyTokensPerMode*len(s.grammar.Modes)
}

// emptyTokensPerMode is more than any rules need that come to a stop. Those enter each mode once
// on the way up the stack and once on the way down.
const emptyTokensPerMode = 4

// emptyTokens counts the empty tokens at one offset, so that they come to an end.
type emptyTokens struct {
	offset int
	depth  int   // This is the least depth of the stack at that offset.
	count  int32 // This counts the tokens since the stack was first as low as that.
	ended  bool  // A rule for the end of the input has stayed in its mode.
}

// reached reports whether there was an empty token at an offset, with the stack as low as a depth.
func (e *emptyTokens) reached(offset, depth int) bool {
	return e.count > 0 && offset == e.offset && e.depth <= depth
}

// add counts one more token, and returns the count.
func (e *emptyTokens) add(offset, depth int) int {
	if !e.reached(offset, depth) {
		e.offset = offset
		e.depth = depth
		e.count = 0
	}
	e.count++
	return int(e.count)
}
