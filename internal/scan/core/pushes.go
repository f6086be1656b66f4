package core

import "slices"

// A markedStack is the stack of a mark, and the mark's key in stream.holds.
type markedStack struct {
	modes *SavedStack
	hold  int
}

// notePushes remembers the stack of a new mark, if that has a push to locate.
func (st *stream) notePushes(m Mark) {
	if m.modes.isLocated() {
		return
	}
	if len(st.unlocated) > 2*len(st.holds.offsets)+spareHolds {
		st.unlocated = slices.DeleteFunc(st.unlocated, st.isReleased)
	}
	st.unlocated = append(st.unlocated, markedStack{modes: m.modes, hold: m.hold})
}

func (st *stream) isReleased(m markedStack) bool {
	_, held := st.holds.offsets[m.hold]
	return !held
}

// locatePushes finds the position of each push that is open, or that a rewind can open again,
// before the window moves. The error for an open mode gives that position. Counting it is put off
// for as long as the text is at hand, as most modes are popped sooner.
func (s *Scanner) locatePushes() {
	st := s.Input.stream
	for _, marked := range slices.DeleteFunc(st.unlocated, st.isReleased) {
		s.locate(marked.modes)
	}
	st.unlocated = nil
	s.locate(s.Modes.Save())
}

// isLocated reports whether all the pushes of a stack have their positions.
func (s *SavedStack) isLocated() bool { return s.Depth == 0 || s.Begun.Line != 0 }

// locate gives the pushes of a stack their positions. It starts with the lowest, as lines are
// counted most quickly forward.
func (s *Scanner) locate(modes *SavedStack) {
	var pushes []*SavedStack
	for ; !modes.isLocated(); modes = modes.below {
		pushes = append(pushes, modes)
	}
	slices.Reverse(pushes)
	for _, push := range pushes {
		push.Begun = s.host.Position(max(push.Begun.Offset, s.Input.Start.Offset))
	}
}
