package batch

import (
	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/scan/core"
)

// An entry of the folded table is the next state, under two bits. They say whether a token ends
// before the character, and whether that token is kept. An entry that ends its batch has no state.
type entry = uint32

const (
	// stall is also an entry that has not been computed yet.
	stall entry = 0

	endsShift       = 31
	endsToken entry = 1 << endsShift
	endsKept  entry = 1 << 30
	stateBits       = endsKept - 1
)

// The columns of the classes that stand for no character have other uses in the folded table.
const (
	stallColumn = term.WideClass // It always stalls.
	stayColumn  = term.EdgeClass // It stays in its state, for the later bytes of a character.
	endColumn   = term.CutClass  // It is for the end of the input.
)

// An outcome says which token an entry ends. It lies one stride after the entry, and is the number
// of the rule under three bits.
type outcome = uint32

const (
	keptToken   outcome = 1 << 31 // The token is not skipped.
	anyToken    outcome = 1 << 30 // Every outcome has this bit.
	actingToken outcome = 1 << 29 // The token changes the mode.
)

func ruleOf(o outcome) int { return int(o & (actingToken - 1)) }

// next returns the state that q leads to on a class, or 0 if it dies or the step cannot be cached.
func (t *Table) next(q cache.StateID, class int) cache.StateID {
	if known := t.Words.Transition(t.Index(q, class)); known != cache.Unknown {
		return known.Next()
	}
	return t.Cache(q, class).Transition.Next()
}

// entry returns an entry of the folded table, and computes it if need be.
func (t *Table) entry(q cache.StateID, column uint32) entry {
	e := t.Notes().Load(t.Index(q, int(column)))
	if e != stall || column == stallColumn {
		return e
	}
	e = t.fold(q, column)
	if e == stall {
		return e
	}
	t.SwapNote(t.Index(q, int(column)), stall, e)
	if column >= term.FirstClass && column < t.Stride() && e&stateBits != 0 {
		t.teachLostState(q, column, e)
	}
	return e
}

// fold computes an entry. If that ends a token, it also stores the outcome.
func (t *Table) fold(q cache.StateID, column uint32) entry {
	class := int(column)
	switch column {
	case stayColumn:
		return q
	case endColumn:
		class = term.EdgeClass
	}
	edge := t.Cache(q, class)
	at := t.Index(q, int(column))
	next := edge.Transition.Next()
	if next == 0 {
		// The automaton dies. Unless a match ends just here, with no context, it must back up.
		if !edge.Transition.Has(cache.Accepts) || t.Rules.ByNumber[edge.Label].GivesBack {
			return stall
		}
		return t.foldEnd(at, t.Side(q), class, edge.Label)
	}
	rule, known := t.givesBack(next)
	switch {
	case !known:
		return stall
	case rule == core.NoRule:
		return next
	}
	// The character is the rule's trailing context, so its token ends before it.
	return t.foldEnd(at, t.Side(q), class, rule)
}

// foldEnd computes the entry at an index, which ends a token of the given rule. The next token
// starts with the class, after the side.
func (t *Table) foldEnd(at cache.Index, before term.Side, class int, number int32) entry {
	rule := &t.Rules.ByNumber[number]
	atEnd := class == term.EdgeClass
	if rule.Stalls {
		return stall
	}
	e := endsToken
	if !rule.EndsBatch && !atEnd {
		next := t.next(t.StartState(rule.Next, before), class)
		if next == 0 {
			return stall
		}
		e |= next
	}
	o := outcome(number) | anyToken
	if !rule.Skip {
		o |= keptToken
	}
	if t.Rules.Acts[number] {
		o |= actingToken
	}
	if !rule.Skip && e != endsToken {
		e |= endsKept // With no state, an entry must have no bit but its sign: see [Finder.findEnds].
	}
	if outcomeAt := at + t.Stride(); t.Notes().Load(outcomeAt) == 0 {
		t.SwapNote(outcomeAt, 0, o)
	}
	return e
}

// foldBack computes the entry that ends a token at its last match, before the character at a place
// in a text, whose width it also returns. The index is of the step that accepted there.
func (t *Table) foldBack(index cache.Index, text string, at int) (e entry, width int) {
	rule := t.Words[index+t.Stride()]
	if t.Rules.ByNumber[rule].GivesBack {
		return stall, 0
	}
	class, width := t.Alphabet.First(text[at:])
	return t.foldEnd(index, t.Alphabet.Before(text, at, term.Edges{}), class, rule), width
}

// givesBack returns the rule that state q ends with whatever comes next, if that rule gives back a
// character, and otherwise [core.NoRule]. It is not known if a step cannot be cached.
func (t *Table) givesBack(q cache.StateID) (rule int32, known bool) {
	if !t.Rules.SomeGiveBack {
		return core.NoRule, true
	}
	atEnd := t.Cache(q, term.EdgeClass)
	if !atEnd.Transition.Has(cache.Accepts) || !t.Rules.ByNumber[atEnd.Label].GivesBack {
		return core.NoRule, atEnd.Transition != cache.Unknown
	}
	for class := term.FirstClass; class < t.Alphabet.Len(); class++ {
		edge := t.Cache(q, class)
		if edge.Transition != atEnd.Transition || edge.Label != atEnd.Label {
			return core.NoRule, edge.Transition != cache.Unknown
		}
	}
	return atEnd.Label, true
}
