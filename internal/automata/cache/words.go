package cache

import "sync/atomic"

// An Index is the place of a word in [Words].
type Index = uint32

// A StateID names a state by the Index of its first transition. Zero is no state.
type StateID = uint32

// A Transition is the ID of the next state under some flags, or Unknown. Whether a match ends
// before a character belongs to the transition on that character, and not to the state, because
// $ and \b need to see what comes next.
type Transition uint32

// The parts of a Transition.
const (
	Unknown Transition = 0
	Logged  Transition = 1 << 28 // Its Machine wants it noticed.
	Loops   Transition = 1 << 29 // It belongs to the loop of its state: see [Words.Loop].
	Accepts Transition = 1 << 30 // A match may end before the character.
	Dead    Transition = 1 << 31 // Nothing can follow the character, so there is no next state.

	stateBits = Logged - 1
)

// Next returns the next state, or 0 if t is Unknown or Dead.
func (t Transition) Next() StateID { return StateID(t & stateBits) }

// Has reports whether t has any of some flags.
func (t Transition) Has(flags Transition) bool { return t&flags != 0 }

// These three each take one comparison, as they stand in the inner loops. Unknown is 0, so to
// subtract 1 makes it the largest value. Dead is the sign bit.

// Plain reports whether t is known, and has no flag.
func (t Transition) Plain() bool { return t-1 < stateBits }

// Undecided reports whether t is known, and neither Accepts nor is Dead.
func (t Transition) Undecided() bool { return t-1 < Accepts-1 }

// Live reports whether t is known, and is not Dead.
func (t Transition) Live() bool { return int32(t) > 0 }

// An Edge is a Transition with all that belongs to it.
type Edge struct {
	Transition Transition
	Label      int32
	Record     int32 // [Cursor.Record] takes this.
}

// Words are a table as it stood at some time. The package comment shows their layout.
type Words []int32

// Transition returns the transition at an index: see [Cursor.Index].
func (w Words) Transition(at Index) Transition { return Transition(w.Load(at)) }

// Load returns a word that another goroutine may be writing.
func (w Words) Load(at Index) uint32 { return uint32(atomic.LoadInt32(&w[at])) }

func (w Words) store(at Index, word uint32) { atomic.StoreInt32(&w[at], int32(word)) }

// The header of a row lies before its transitions. These say how far before.
const (
	keyLengthBefore = 1
	loopBefore      = 2
	headerWords     = 2
)

// The first IDs are those of the two uncached states. There are two so that a step leaves its
// source readable. Their rows overlap, and stay zero: no loop, and every transition Unknown.
const (
	firstUncached StateID = headerWords
	firstCached           = firstUncached + 2
)

// Cached reports whether q is in a table, and so may have known transitions.
func Cached(q StateID) bool { return q >= firstCached }
