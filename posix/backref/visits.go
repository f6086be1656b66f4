package backref

import "math"

// A purpose says what a thread will do at a frame. Only threads with the same one compete.
type purpose uint8

const (
	toDerive      purpose = iota // It will only take the character.
	toDeriveOrEnd                // It has just ended what comes before, and so may end the frame too.
)

// A visit is a thread that has come to a frame.
type visit struct {
	thread  thread
	frame   *frame
	purpose purpose
}

// An identity is all that the future of a visit depends on, in a form that a map can hash.
type identity struct {
	frame   *frame
	purpose purpose
	// spans holds those of the live groups, from group 1. They count from the start of the match.
	spans [2 * maxReference]uint32
}

// maxMatchBytes is the length of match from which an identity cannot hold the spans.
const maxMatchBytes = math.MaxInt32

// A visitSet holds the visits of one step.
type visitSet struct {
	few      []visit          // These are the first ones, up to fewVisits.
	rest     map[identity]int // This gives the fewest extra rounds with which each later one was made.
	mostRest int              // This is the largest that rest has been.
}

const (
	// fewVisits is how many visits are quicker to compare in turn than to hash.
	fewVisits = 8

	// To clear a map takes time in proportion to the largest that it has been. So it is replaced
	// once it has shrunk by more than shrinkFactor, unless it has only ever been a smallMap.
	shrinkFactor = 8
	smallMap     = 32
)

// reset empties s for the next step.
func (s *visitSet) reset() {
	s.few = s.few[:0]
	if len(s.rest) == 0 {
		return
	}
	s.mostRest = max(s.mostRest, len(s.rest))
	if s.mostRest > shrinkFactor*len(s.rest)+smallMap {
		s.rest = map[identity]int{}
		s.mostRest = 0
	}
	clear(s.rest)
}

// visit notes that t has come to f, and reports whether it should go on. It should not if an
// earlier thread of this step had the same future, and no more extra rounds.
func (m *matcher) visit(f *frame, t thread, p purpose) bool {
	s := &m.visits
	for i := range s.few {
		v := &s.few[i]
		if v.frame == f && v.purpose == p && v.thread.covers(t, f) {
			return false
		}
	}
	if len(s.few) < fewVisits {
		s.few = append(s.few, visit{thread: t, frame: f, purpose: p})
		return m.spend(1)
	}
	id := identity{frame: f, purpose: p}
	for live := f.live; live != 0; live = live.withoutLeast() {
		group := live.least()
		start, end := t.span(group)
		id.spans[2*(group-1)] = m.relative(start)
		id.spans[2*(group-1)+1] = m.relative(end)
	}
	fewest, seen := s.rest[id]
	if seen && fewest <= t.extraRounds {
		return false
	}
	if !m.spend(1) {
		return false
	}
	s.rest[id] = t.extraRounds
	return true
}

// relative counts an offset from the start of the match. One that is unset becomes the largest uint32.
func (m *matcher) relative(offset int) uint32 { return uint32(max(offset-m.start, unset)) }
