package core

// A Fault is why a scan ended early.
type Fault struct {
	Kind  FaultKind
	At    int      // At is where the text stopped fitting.
	Begun Position // Begun is where the token began, or where the mode that was left open did.
	Rule  int      // Rule is set if one rule is at fault.
	Blame Blame    // Blame is set if a pass could not go on.
	Cause error    // Cause is the error that led to the fault, if any did.
}

// A FaultKind is a kind of [Fault].
type FaultKind uint8

// These are the kinds of fault.
const (
	NoMatch     FaultKind = iota // No rule matches.
	OpenMode                     // The input ends inside a pushed mode.
	EmptyStack                   // A token pops, with no mode to return to.
	EndlessLoop                  // Empty tokens change the mode without end.
	ErrorRule                    // The rule that matches is an error.
	TooLong                      // A token of a stream and its look-ahead are over the limit.
	ReadFailed                   // The reader of a stream has failed.
)

// fail ends the scan at the next token.
func (s *Scanner) fail(f Fault) {
	f.Begun = s.host.Position(s.Pos)
	s.Err = s.host.Explain(f)
	s.stop()
}

// failToMatch ends the scan where no rule matches. The memo may have cut the pass that showed this
// short of where it gets stuck.
func (s *Scanner) failToMatch(pass Pass) {
	if HasMemo {
		s.rememberToken(pass, pass.From) // The caller may go on from just after there.
		end := s.findDeadEnd()
		s.fail(Fault{Kind: NoMatch, At: end.at, Blame: end.blame})
	} else {
		s.fail(Fault{Kind: NoMatch, At: pass.Stop, Blame: s.blameIfBegun(pass)})
	}
}

func (s *Scanner) failInOpenMode() {
	begun := s.Modes.Save().Begun
	if !HasStreams || begun.Line == 0 {
		begun = s.host.Position(begun.Offset)
	}
	s.Err = s.host.Explain(Fault{Kind: OpenMode, At: s.Pos, Begun: begun})
}
