package batch

import (
	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/automata/recognise"
	"github.com/bitlex/bitlex/internal/scan/core"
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
	// Stalls says that to end the token takes more than a table can do.
	Stalls bool
}

// Rules are all the rules of a lexer.
type Rules struct {
	ByNumber []Rule
	// Acts says of each rule whether its token changes the mode.
	Acts         []bool
	SomeGiveBack bool
	Grammar      *core.Grammar
}

// A Table is one goroutine's way into the folded table of some rules.
type Table struct {
	recognise.Cursor
	Rules *Rules
}

// A Text is the part of an input that a loop may read.
type Text struct {
	Bytes string
	Base  int  // Base is the offset of Bytes in the input.
	Whole bool // Whole says that the input ends with Bytes.
}

// runBytes is how far a loop reads before it looks whether it is in a run. A vector search costs as
// much as some ten steps, and most tokens end sooner than this.
const runBytes = 16

// runLength returns how many bytes at the start of a text are known to lead from a state to itself.
func (t *Table) runLength(state cache.StateID, text string) int {
	if loop := t.Words.Loop(state); loop != nil {
		return loop.Span(text)
	}
	return 0
}
