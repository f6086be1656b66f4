package parse

import (
	"slices"

	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/model/term"
)

// A StreamState is how far a search over a stream has come. Such a search keeps no text and no
// log, so each thread carries its own offsets, and each step copies them from its parent.
type StreamState struct {
	ID cache.StateID // ID is the state of the automaton.
	// Offsets holds those of each thread in turn, and last those of a match that would begin here.
	Offsets []int
	Best    []int // Best holds the offsets of the best match so far, and is empty if there is none.
}

// Done reports whether nothing more can match.
func (s *StreamState) Done() bool { return s.ID == noState }

// CopyFrom makes s equal to other, with which it will share no memory.
func (s *StreamState) CopyFrom(other *StreamState) {
	s.ID = other.ID
	s.Offsets = append(s.Offsets[:0], other.Offsets...)
	s.Best = append(s.Best[:0], other.Best...)
}

// A StreamSearcher takes StreamStates forward, a character at a time. It serves one goroutine, and
// must be closed. Its pattern may have no look that asks.
type StreamSearcher struct {
	pass     *pass
	groups   bool  // If this is false, a thread has only the offsets of group 0.
	allUnset []int // These are the offsets of one thread that has set none.
	spare    []int // This is scratch, which changes places with the Offsets of a state.
}

// StreamSearcher returns a searcher, and its state at the start of a text. If atStart is true, a
// match may begin only there. Without groups, a thread has only the offsets of group 0.
func (p *Parser) StreamSearcher(atStart, groups bool) (StreamSearcher, StreamState) {
	k := seeking
	if atStart {
		k = anchored
	}
	slots := 2
	if groups {
		slots = p.slots()
	}
	c := p.open(lastRounds)
	allUnset := slices.Repeat([]int{unset}, slots)
	start := StreamState{
		ID:      c.start(k, term.EdgeSide),
		Offsets: slices.Clone(allUnset),
	}
	return StreamSearcher{pass: c, groups: groups, allUnset: allUnset}, start
}

// Close ends the use of ss.
func (ss *StreamSearcher) Close() { ss.pass.close() }

// Stale reports whether a step from s would wipe the cache, and so spoil all other states.
func (ss *StreamSearcher) Stale(s *StreamState, class int) bool {
	return ss.pass.cursor.Stale(s.ID, class)
}

// Step reads a character of a class, which stands at an offset.
func (ss *StreamSearcher) Step(s *StreamState, class, at int) {
	cursor := &ss.pass.cursor
	cursor.DropUncachedRecords()
	if cursor.Stale(s.ID, class) {
		s.ID = cursor.Renew(s.ID)
	}
	e := cursor.Follow(s.ID, class, cache.NoText)
	record := place(e.Record)
	if record.cached() {
		cursor.Earn(1)
	}
	slots := len(ss.allUnset)
	s.Offsets[len(s.Offsets)-slots] = at // A match that begins here has this start.
	if e.Transition.Has(cache.Accepts) {
		s.Best = ss.appendOffsets(s.Best[:0], s, record, at)
		s.Best[1] = at
	}
	s.ID = e.Transition.Next()
	if e.Transition.Has(cache.Dead) {
		s.Offsets = s.Offsets[:0]
		return
	}
	threads := e.Label
	sameThreads := !e.Transition.Has(cache.Logged) && len(s.Offsets) == slots*int(threads+1)
	if sameThreads {
		return
	}
	next := ss.spare[:0]
	for thread := range threads {
		next = ss.appendOffsets(next, s, record.of(thread), at)
	}
	ss.spare = s.Offsets
	s.Offsets = append(next, ss.allUnset...)
}

// appendOffsets appends the offsets of the thread that a move from s leads to, at an offset.
func (ss *StreamSearcher) appendOffsets(to []int, s *StreamState, mv place, at int) []int {
	c := ss.pass
	slots := len(ss.allUnset)
	from := int(c.move(mv).parent()) * slots
	if !ss.groups {
		return append(to, s.Offsets[from], unset)
	}
	to = append(to, s.Offsets[from:from+slots]...)
	for _, t := range c.tags(mv) {
		applyTag(c.automaton.groups, to[len(to)-slots:], t, at, unset)
	}
	return to
}

// SubmatchesIn returns the submatches of the leftmost match in a stream, or nil. Without groups,
// it returns only the bounds of the match.
func (p *Parser) SubmatchesIn(next term.Stream, atStart, groups bool) []int {
	searcher, state := p.StreamSearcher(atStart, groups)
	defer searcher.Close()
	at := 0
	for !state.Done() {
		class, width := p.alphabet.Read(next)
		searcher.Step(&state, class, at)
		searcher.pass.cursor.Meter().AddBytes(width)
		at += width
	}
	return state.Best
}
