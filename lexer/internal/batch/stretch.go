package batch

import (
	"slices"
	"unsafe"

	"github.com/bitlex/bitlex/internal/engine/cache"
	"github.com/bitlex/bitlex/lexer/internal/core"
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
}

// A boundary is the index of an entry that ends a token, and where in the text it does so.
type boundary struct{ index, at uint32 }

// scanStretch adds to q the first tokens of a text. Its first character, of the given width, has
// led to a state.
func (f *Finder) scanStretch(q *core.Queue, state cache.StateID, text string, width int, whole bool) {
	s := &f.stretch
	s.state = state
	s.at = width
	s.found = 0
	s.wanted = q.Pace.Tokens(stretchTokens)
	q.Stalled = f.findBoundaries(text, whole)
	f.Meter().AddBytes(s.at)

	q.Tokens = slices.Grow(q.Tokens, s.found)
	out := q.Tokens[:cap(q.Tokens)]
	kept := len(q.Tokens)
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
	s := &f.stretch
	part := text[:min(len(text), s.at+stretchBytes)]
	for {
		s.takeKnownSteps(unsafe.Pointer(unsafe.SliceData(f.Notes())), &f.Alphabet.ByteClass, part)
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
		e := f.entry(s.state, uint32(column))
		if e&endsToken != 0 {
			s.boundaries[s.found] = boundary{index: s.state + uint32(column), at: uint32(s.at)}
			s.found++
		}
		s.at += width
		s.state = e & stateBits
		if s.state == 0 {
			return e == stall
		}
	}
}

// takeKnownSteps reads on for as long as the table has a next state. It writes a boundary down at
// every step, and moves on only past a true one, so it has no branch to mispredict.
func (s *stretch) takeKnownSteps(table unsafe.Pointer, classes *[256]uint16, text string) {
	found := s.found
	wanted := s.wanted
	state := s.state
	i := s.at
	for ; uint(i) < uint(len(text)) && found < wanted; i++ {
		index := state + uint32(classes[text[i]])
		e := loadWord(table, wordBytes*index)
		if e&stateBits == 0 {
			break
		}
		s.boundaries[found&(stretchTokens-1)] = boundary{index: index, at: uint32(i)}
		found += int(e >> endsShift)
		state = e & stateBits
	}
	s.found = found
	s.state = state
	s.at = i
}
