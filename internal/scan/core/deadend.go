package core

// A deadEnd is where a pass gets stuck, and what is to blame for that.
type deadEnd struct {
	at    int
	blame Blame
}

// A Blame says what a pass was in the middle of where it stopped.
type Blame struct {
	Rules []int
	Hint  string // Hint says what the rules may have meant, if anything suggests it.
}

// A deadEndMemo keeps it linear to go on after each error. A runner's memo only knows that a pass
// will fail, but an error must also say where and in which rules. Those too depend only on the
// pass's state and the text ahead. So a pass that comes to a waypoint in the same state as an
// earlier one has the same dead end.
type deadEndMemo struct {
	runner Runner // Its own memo stays empty, so that it reads up to where it gets stuck.
	known  map[waypoint]*deadEnd
	// purgeAt is the size at which the waypoints that the scanner has passed are next dropped.
	purgeAt int
}

// A waypoint is a state at the first character that starts at or after a multiple of waypointBytes.
type waypoint struct {
	offset int
	state  string
}

// waypointBytes keeps the memo small. To read so much costs less than the rest of an error does.
const waypointBytes = 256

// findDeadEnd returns the dead end of the pass of the mode's rules from where the scanner stands.
func (s *Scanner) findDeadEnd() *deadEnd {
	m := &s.general.deadEnds
	if m.runner == nil {
		m.runner = s.host.NewRunner()
	}
	from := s.Pos
	m.runner.Begin(Automaton(s.Mode()), from)
	passed, end := m.follow(from, s.Input.End())
	if end == nil {
		pass := m.runner.Finish()
		end = &deadEnd{at: pass.Stop, blame: s.blameIfBegun(pass)}
	}
	m.record(from, passed, end)
	return end
}

// follow continues the runner's pass, which stands at an offset, up to a limit. It returns the new
// waypoints that it has passed, and the dead end if it has come to a known one.
func (m *deadEndMemo) follow(offset, limit int) (passed []waypoint, end *deadEnd) {
	for {
		due := offset - offset%waypointBytes + waypointBytes
		at, done := m.runner.Continue(min(due, limit))
		if done || at >= limit {
			return passed, nil
		}
		here := waypoint{offset: at, state: m.runner.State()}
		if known := m.known[here]; known != nil {
			return passed, known
		}
		passed = append(passed, here)
		offset = at
	}
}

// record notes that some waypoints, of a pass that began at an offset, lead to a dead end.
func (m *deadEndMemo) record(from int, passed []waypoint, end *deadEnd) {
	if m.known == nil {
		m.known = map[waypoint]*deadEnd{}
	}
	if len(m.known) > m.purgeAt {
		// A map never shrinks, so to delete from it would leave later purges as slow as this one.
		ahead := map[waypoint]*deadEnd{}
		for w, known := range m.known {
			if w.offset >= from {
				ahead[w] = known
			}
		}
		m.known = ahead
		m.purgeAt = 2 * len(ahead)
	}
	for _, w := range passed {
		m.known[w] = end
	}
}

// blameIfBegun returns what a pass was in the middle of. That is nothing if the next token has not begun.
func (s *Scanner) blameIfBegun(p Pass) Blame {
	if p.Stop == s.Pos {
		return Blame{}
	}
	return s.host.Blame(p)
}
