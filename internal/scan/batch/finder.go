package batch

import (
	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/automata/recognise"
	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/scan/core"
	"github.com/bitlex/bitlex/syntax"
)

// A Rule says what follows a token.
type Rule struct {
	// Next is the automaton of the next token.
	Next recognise.Start
	// EndsBatch says that Next is not known, so that a batch cannot go on after the token.
	EndsBatch bool
	// Skip says that the token is wanted only if all are.
	Skip bool
	// GivesBack says that the last character of a match is trailing context.
	GivesBack bool
	// Barred holds the characters that may not follow the token.
	Barred syntax.Set
	// Stalls says that to end the token takes more than a table can do.
	Stalls bool
	// Acts says that the token changes the mode.
	Acts bool
}

// Rules are all the rules of a lexer.
type Rules struct {
	ByNumber     []Rule
	SomeGiveBack bool
}

// A Finder finds batches with its Cursor, which must be open. It serves one goroutine.
type Finder struct {
	recognise.Cursor
	Rules       Rules
	Settings    *tune.Settings
	KeepSkipped bool

	stretch stretch
}

// A Text is the part of an input that a batch may read.
type Text struct {
	Bytes string
	Base  int  // Base is the offset of Bytes in the input.
	Whole bool // Whole says that the input ends with Bytes.
}

// Find adds to q the tokens that maximal munch finds from q.Pos on, as far as they need nothing
// special. The first of them is matched by automaton s, after the given side.
func (f *Finder) Find(q *core.Queue, s recognise.Start, before syntax.Side, text Text) {
	q.Stalled = true
	from := q.Pos
	rest := text.Bytes[from-text.Base:]
	if rest == "" || !f.Settings.On(tune.Batches) {
		return
	}
	class, width := f.Alphabet.First(rest)
	state := f.next(f.StartState(s, before), class)
	if state == 0 {
		return
	}
	if f.lanesPay(len(rest), q.Pace.Bytes(from)) {
		f.scanBlock(q, state, rest)
	} else {
		f.scanStretch(q, state, rest, width, text.Whole)
	}
	f.Earn(q.Pos - from)
}

// lanesPay reports whether to use lanes, if some bytes are left and some are expected to be calm.
func (f *Finder) lanesPay(left, calm int) bool {
	if !f.Settings.On(tune.Lanes) {
		return false
	}
	return min(left, calm) > f.Settings.Thresholds().LaneBytes
}

// runBytes is how far a loop reads before it looks whether it is in a run. A vector search costs as
// much as some ten steps, and most tokens end sooner than this.
const runBytes = 16

// runLength returns how many bytes at the start of a text are known to lead from a state to itself.
func (f *Finder) runLength(state cache.StateID, text string) int {
	if loop := f.Words.Loop(state); loop != nil {
		return loop.Span(text)
	}
	return 0
}
