package core

// A Stack holds the current mode, and those to return to.
type Stack struct {
	mode  int
	saved *SavedStack
	// So many pushes lie on top of saved. The first are in room, which spares a new scanner an allocation.
	pushes int
	room   [3]pushEntry
	more   []pushEntry
}

type pushEntry struct {
	from    int32 // This is the mode to return to.
	steered bool  // The scanner's user has pushed, and not a rule.
	begun   int   // This is the offset of the push.
}

// A SavedStack is a stack whose modes never change. Those that are saved one after another share
// their lower entries, so saving and restoring cost only what has changed.
type SavedStack struct {
	Mode  int
	Depth int
	// Begun is where the top entry was pushed. Its Line is 0 if only its Offset is known.
	Begun   Position
	steered bool
	below   *SavedStack
}

// firstStack has only the first mode.
var firstStack SavedStack

// withMode returns the stack with another mode on top.
func (s *SavedStack) withMode(mode int) *SavedStack {
	if HasModes && s.Mode != mode {
		switched := *s
		switched.Mode = mode
		return &switched
	}
	return s
}

// Reset leaves only the first mode.
func (s *Stack) Reset() { s.Restore(&firstStack) }

// entry returns the push with an index, from the lowest.
func (s *Stack) entry(i int) *pushEntry {
	if i < len(s.room) {
		return &s.room[i]
	}
	return &s.more[i-len(s.room)]
}

// Top returns the current mode.
func (s *Stack) Top() int { return s.mode }

// Steered reports whether the scanner's user has pushed the top entry.
func (s *Stack) Steered() bool {
	if s.pushes > 0 {
		return s.entry(s.pushes - 1).steered
	}
	return s.saved.steered
}

// Depth returns the number of modes that were pushed and not yet popped.
func (s *Stack) Depth() int { return s.saved.Depth + s.pushes }

// Act does the action of a rule for a token that starts at an offset, and reports whether it can.
func (s *Stack) Act(rule *Rule, offset int) bool {
	switch rule.Action {
	case Push:
		s.Push(rule.Next, offset)
	case Switch:
		s.Switch(rule.Next)
	case Pop:
		return s.Pop()
	}
	return true
}

// Push enters a mode at an offset.
func (s *Stack) Push(mode, offset int) {
	if s.pushes == len(s.room)+len(s.more) {
		s.more = append(s.more, pushEntry{})
	}
	*s.entry(s.pushes) = pushEntry{from: int32(s.mode), begun: offset}
	s.pushes++
	s.mode = mode
}

// PushSteered is [Stack.Push] for the scanner's user.
func (s *Stack) PushSteered(mode, offset int) {
	s.Push(mode, offset)
	s.entry(s.pushes - 1).steered = true
}

// Pop returns to the mode below, and reports whether there is one.
func (s *Stack) Pop() bool {
	switch {
	case s.pushes > 0:
		s.pushes--
		s.mode = int(s.entry(s.pushes).from)
	case s.saved.Depth > 0:
		s.Restore(s.saved.below)
	default:
		return false
	}
	return true
}

// Switch replaces the current mode.
func (s *Stack) Switch(mode int) { s.mode = mode }

// Save returns the stack as it is.
func (s *Stack) Save() *SavedStack {
	for i := range s.pushes {
		p := s.entry(i)
		below := s.saved.withMode(int(p.from))
		s.saved = &SavedStack{Mode: s.mode, Depth: below.Depth + 1, Begun: Position{Offset: p.begun}, steered: p.steered, below: below}
	}
	s.Restore(s.saved.withMode(s.mode))
	return s.saved
}

// Restore makes the stack what was saved.
func (s *Stack) Restore(to *SavedStack) {
	s.mode = to.Mode
	s.saved = to
	s.pushes = 0
}

// Equal reports whether s and t hold the same modes.
func (s *SavedStack) Equal(t *SavedStack) bool {
	for s != t {
		if s.Mode != t.Mode || s.Depth != t.Depth {
			return false
		}
		s = s.below
		t = t.below
	}
	return true
}
