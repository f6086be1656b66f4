package common

// A Stack holds the current mode, and those to return to.
type Stack struct {
	frames []frame // those past depth are dead
	depth  int
}

type frame struct {
	mode  int
	begun int    // the offset at which it was pushed
	saved *Saved // if set, it is right but perhaps for the mode
}

// A Saved is a stack that never changes. Those saved one after another share their
// lower frames, so saving and restoring cost only what has changed.
type Saved struct {
	Mode, Depth int
	Begun       Position // Line is 0 unless it was located
	below       *Saved
}

// Reset leaves only the first mode.
func (s *Stack) Reset() {
	if len(s.frames) == 0 {
		s.frames = make([]frame, 4)
	}
	if s.depth = 0; s.frames[0].mode != 0 {
		s.frames[0] = frame{}
	}
}

// Top returns the current mode.
func (s *Stack) Top() int { return s.frames[s.depth].mode }

// Depth returns the number of modes that were pushed and not yet popped.
func (s *Stack) Depth() int { return s.depth }

// Push enters a mode at an offset.
func (s *Stack) Push(mode, offset int) {
	s.reserve(s.depth + 1)
	s.depth++
	s.frames[s.depth] = frame{mode, offset, nil}
}

func (s *Stack) reserve(depth int) {
	if depth >= len(s.frames) {
		s.frames = append(s.frames, make([]frame, depth)...)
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
func (s *Stack) Switch(mode int) { s.frames[s.depth].mode = mode }

func (f *frame) fresh() bool { return f.saved != nil && f.saved.Mode == f.mode }

// Save returns the stack as it is. If locate is set, it gives the place of each push
// that is saved for the first time.
func (s *Stack) Save(locate func(offset int) Position) *Saved {
	d := s.depth
	for d >= 0 && !s.frames[d].fresh() {
		d--
	}
	for d++; d <= s.depth; d++ {
		f := &s.frames[d]
		saved := &Saved{Mode: f.mode, Depth: d, Begun: Position{Offset: f.begun}}
		if d > 0 {
			if saved.below = s.frames[d-1].saved; f.saved != nil {
				saved.Begun = f.saved.Begun
			} else if locate != nil {
				saved.Begun = locate(f.begun)
			}
		}
		f.saved = saved
	}
	return s.frames[s.depth].saved
}

// Restore makes the stack what was saved.
func (s *Stack) Restore(to *Saved) {
	s.reserve(to.Depth)
	live := s.depth
	for s.depth = to.Depth; to != nil; to = to.below {
		f := &s.frames[to.Depth]
		same := to.Depth <= live && f.saved == to
		if *f = (frame{to.Mode, to.Begun.Offset, to}); same {
			break
		}
	}
}

// Equal reports whether s and t hold the same modes.
func (s *Saved) Equal(t *Saved) bool {
	for ; s != t; s, t = s.below, t.below {
		if s.Mode != t.Mode || s.Depth != t.Depth {
			return false
		}
	}
	return true
}

// An Idle counts the empty tokens at one offset, so that they come to an end.
type Idle struct {
	Ended            bool // a rule for the end of the input has stayed in its mode
	at, depth, count int  // since the stack was last as low as that
}

// Loops notes an empty token, and reports whether there are more than any rules need that stop.
func (i *Idle) Loops(offset, depth, modes int) bool {
	if i.count == 0 || offset != i.at || depth < i.depth {
		i.at, i.depth, i.count = offset, depth, 0
	}
	i.count++
	return i.count > 4*modes
}
