package core

// A Stack holds the current mode, and those to return to. It must not be copied.
type Stack struct {
	entries []stackEntry // Those past index depth are not in use.
	depth   int
	// room is where the entries lie until they outgrow it, which spares a new scanner an allocation.
	room [usualDepth]stackEntry
}

type stackEntry struct {
	mode    int32 // It is narrow so that an entry, which each action copies, has three words.
	steered bool  // The scanner's user has pushed the entry, and not a rule.
	begun   int   // This is the offset at which the entry was pushed.
	// saved is the stack up to this entry when it was last saved, if it ever was. Only a switch of
	// this entry's mode can have made it stale.
	saved *SavedStack
}

func (e *stackEntry) isSaved() bool { return e.saved != nil && e.saved.Mode == int(e.mode) }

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

// usualDepth is the room that a stack starts with.
const usualDepth = 3

// Reset leaves only the first mode.
func (s *Stack) Reset() {
	if len(s.entries) == 0 {
		s.entries = s.room[:]
	}
	s.depth = 0
	s.entries[0].mode = 0
}

// Top returns the current mode.
func (s *Stack) Top() int { return int(s.entries[s.depth].mode) }

// Steered reports whether the scanner's user has pushed the top entry.
func (s *Stack) Steered() bool { return s.entries[s.depth].steered }

// Depth returns the number of modes that were pushed and not yet popped.
func (s *Stack) Depth() int { return s.depth }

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
	s.depth++
	s.reserve(s.depth)
	s.entries[s.depth] = stackEntry{mode: int32(mode), begun: offset}
}

// PushSteered is [Stack.Push] for the scanner's user. It stands apart so that [Stack.Act] is small
// enough to be inlined.
func (s *Stack) PushSteered(mode, offset int) {
	s.Push(mode, offset)
	s.entries[s.depth].steered = true
}

// reserve makes room for the entry at a depth.
func (s *Stack) reserve(depth int) {
	if depth >= len(s.entries) {
		s.entries = append(s.entries, make([]stackEntry, depth)...)
	}
}

// Pop returns to the mode below, and reports whether there is one.
func (s *Stack) Pop() bool {
	if s.depth == 0 {
		return false
	}
	s.depth--
	return true
}

// Switch replaces the current mode.
func (s *Stack) Switch(mode int) { s.entries[s.depth].mode = int32(mode) }

// Save returns the stack as it is.
func (s *Stack) Save() *SavedStack {
	lowest := s.depth + 1
	for lowest > 0 && !s.entries[lowest-1].isSaved() {
		lowest--
	}
	for depth := lowest; depth <= s.depth; depth++ {
		e := &s.entries[depth]
		saved := &SavedStack{Mode: int(e.mode), Depth: depth, Begun: Position{Offset: e.begun}, steered: e.steered}
		if depth > 0 {
			saved.below = s.entries[depth-1].saved
			if e.saved != nil {
				saved.Begun = e.saved.Begun
			}
		}
		e.saved = saved
	}
	return s.entries[s.depth].saved
}

// Restore makes the stack what was saved.
func (s *Stack) Restore(to *SavedStack) {
	s.reserve(to.Depth)
	oldDepth := s.depth
	s.depth = to.Depth
	for saved := to; saved != nil; saved = saved.below {
		e := &s.entries[saved.Depth]
		sharesTheRest := saved.Depth <= oldDepth && e.saved == saved
		*e = stackEntry{mode: int32(saved.Mode), steered: saved.steered, begun: saved.Begun.Offset, saved: saved}
		if sharesTheRest {
			break
		}
	}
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
