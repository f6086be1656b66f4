package batch

import (
	"slices"
	"unsafe"

	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/scan/core"
)

const (
	// stretchTokens is the most tokens in a stretch. It is a power of two.
	stretchTokens = 64
	// stretchBytes is the most bytes. A longer token is left to the general way, which skips runs.
	stretchBytes = 1 << 10
)

// A stretch is the state of the loop for short texts.
type stretch struct {
	state      cache.StateID
	at         int // This is how many bytes have been read.
	found      int // This counts the boundaries.
	wanted     int // The loop stops at so many.
	boundaries [stretchTokens]boundary
	// trail has the index of the entry that each of the last bytes took, by its place modulo the
	// length. The later bytes of a wide character have 0.
	trail [core.Far]uint32
	// trailFrom is where the trail starts. A run that was passed at once has left none.
	trailFrom int
}

// A boundary is the index of an entry that ends a token, and where in the text it does so.
type boundary struct{ index, at uint32 }

// scanStretch finds the first tokens of a text. Its first character, of the given width, has
// led to a state.
func (f *Finder) scanStretch(state cache.StateID, text string, width int, whole bool) {
	q := &f.Queue
	s := &f.stretch
	s.state = state
	s.at = width
	s.found = 0
	s.wanted = q.Pace.Tokens(q.Pos, stretchTokens)
	s.trailFrom = width
	q.Stalled = f.findBoundaries(text, whole)
	f.Meter().AddBytes(s.at)

	q.Tokens = slices.Grow(q.Tokens, s.found)
	out := q.Tokens[:cap(q.Tokens)]
	kept := 0
	origin := q.Pos
	start := origin
	outcomes := f.Notes()[f.Stride():]
	wanted := f.wanted()
	for _, b := range s.boundaries[:s.found] {
		o := outcomes.Load(b.index)
		end := origin + int(b.at)
		// A token that is not wanted is overwritten by the next, which spares a branch.
		out[kept] = core.Token{Start: start, End: end, Rule: ruleOf(o)}
		kept += oneIfSet(o & wanted)
		start = end
	}
	q.Tokens = out[:kept]
	q.Pos = start
}

// oneIfSet returns 0 for 0, and 1 for a word with a single bit.
func oneIfSet(bit uint32) int { return int(-bit >> 31) }

// findBoundaries fills the stretch, and reports whether it ends in a stall.
func (f *Finder) findBoundaries(text string, whole bool) (stalled bool) {
	q := &f.Queue
	s := &f.stretch
	part := text[:min(len(text), s.at+stretchBytes)]
	for {
		f.takeKnownSteps(part)
		if s.found == s.wanted {
			return false
		}
		// Take one step that is unknown, or stops, or is on a wide character or the end of the input.
		column, width := endColumn, 0
		if s.at < len(part) {
			column, width = f.Alphabet.First(text[s.at:])
		} else if s.at < len(text) || !whole {
			return s.found == 0
		}
		stop := q.Pos + s.at
		index := f.Index(s.state, column)
		e := f.Notes().Load(index)
		if e == stall {
			if f.backUp(text, column) {
				q.Pace.BackedUp(stop)
				continue
			}
			e = f.entry(s.state, uint32(column))
			if e == stall {
				return true
			}
			index = f.Index(s.state, column) // A sparse transition has had no index until now.
		}
		s.clearTrail(s.at, width)
		s.trail[s.at%core.Far] = index
		if e&endsToken != 0 {
			s.boundaries[s.found] = boundary{index: index, at: uint32(s.at)}
			s.found++
		}
		s.at += width
		s.state = e & stateBits
		if s.state == 0 {
			return false
		}
	}
}

// clearTrail notes that no match ends before any of some bytes.
func (s *stretch) clearTrail(from, bytes int) {
	for i := from; i < from+bytes; i++ {
		s.trail[i%core.Far] = 0
	}
}

// backUp ends the token under way at its last match, and starts the next there. It reports false
// unless the automaton dies on the given column, and that match is near and needs nothing special.
// A longer way back is left to the memo, which keeps scanning linear.
func (f *Finder) backUp(text string, column int) bool {
	s := &f.stretch
	if column == endColumn {
		column = term.EdgeClass
	}
	if f.Transition(s.state, column) != cache.Dead {
		return false
	}
	tokenStart := 0
	if s.found > 0 {
		tokenStart = int(s.boundaries[s.found-1].at)
	}
	for at := s.at - 1; at > tokenStart && at >= max(s.trailFrom, s.at-core.Far+1); at-- {
		index := s.trail[at%core.Far]
		if index == 0 || !f.Words.Transition(index).Has(cache.Accepts) {
			continue
		}
		e, width := f.foldBack(index, text, at)
		next := e & stateBits
		if next == 0 {
			return false
		}
		s.boundaries[s.found] = boundary{index: index, at: uint32(at)}
		s.found++
		s.state = next
		s.at = at + width
		return true
	}
	return false
}

// takeKnownSteps reads on for as long as the table has a next state. It writes a boundary down at
// every step, and moves on only past a true one, so it has no branch to mispredict.
func (f *Finder) takeKnownSteps(text string) {
	s := &f.stretch
	table := unsafe.Pointer(unsafe.SliceData(f.Notes()))
	classes := &f.Alphabet.ByteClass
	for {
		had := s.found
		part := text[:min(len(text), s.at+2*runBytes)]
		s.step(table, classes, part)
		if s.at < len(part) || s.at >= len(text) || s.found == s.wanted {
			return
		}
		if s.found == had {
			if run := f.runLength(s.state, text[s.at:]); run > 0 {
				s.at += run
				s.trailFrom = s.at
			}
		}
	}
}

func (s *stretch) step(table unsafe.Pointer, classes *[256]uint16, text string) {
	found := s.found
	wanted := s.wanted
	// To multiply an entry shifts its top bits out, and leaves the offset of its state's row.
	row := wordBytes * s.state
	i := s.at
	for ; uint(i) < uint(len(text)) && found < wanted; i++ {
		class := classes[text[i]]
		e := loadEntry(table, wordBytes*uintptr(class), row)
		if wordBytes*e == 0 {
			break
		}
		index := row/wordBytes + uint32(class)
		s.boundaries[found&(stretchTokens-1)] = boundary{index: index, at: uint32(i)}
		s.trail[i&(core.Far-1)] = index
		found += int(e >> endsShift)
		row = wordBytes * e
	}
	s.found = found
	s.state = row / wordBytes
	s.at = i
}
