package batch

import (
	"github.com/bitlex/bitlex/internal/engine/cache"
	"github.com/bitlex/bitlex/internal/term"
)

// The folded table lies in the notes of the cache. It has its rows, with "end this
// token and start the next" folded in, so that one loop runs through many tokens. An
// entry is the next row, under a bit that says whether a token ends before the character.
// One that ends its batch has row 0. Whatever else may happen is a stall, and left to a Pass.
const (
	stall   = 0
	ends    = 1 << 31
	rowBits = ends - 1

	// The columns of the classes that stand for no character have other uses.
	stallColumn = term.WideClass
	stayColumn  = term.EdgeClass // for a character's later bytes
	endColumn   = term.CutClass  // for the end of the input
)

// Beside an entry that ends a token stands its outcome: the tag, under these bits.
const (
	keptToken = 1 << 31
	anyToken  = 1 << 30
)

func tagOf(outcome uint32) int { return int(outcome & (anyToken - 1)) }

func (c *Finder) wanted() uint32 {
	if c.All {
		return anyToken
	}
	return keptToken
}

// live returns the state that q leads to on a class, or 0 if none is known.
func (c *Finder) live(q cache.StateID, class int) cache.StateID {
	if cell := c.Words.Transition(q + cache.Index(class)); cell != cache.Unknown {
		return cell.Next()
	}
	return c.Cache(q, class).Transition.Next()
}

// entry returns an entry of the folded table, and computes it if need be.
func (c *Finder) entry(q, column uint32) uint32 {
	entry := c.Notes().Load(q + column)
	if entry != stall || column == stallColumn {
		return entry
	}
	if entry = c.fold(q, column); entry != stall {
		c.SwapNote(q+column, stall, entry)
		if column >= term.FirstClass && entry != ends {
			c.teachLost(q, column, entry)
		}
	}
	return entry
}

func (c *Finder) fold(q, column uint32) uint32 {
	class := int(column)
	if column == stayColumn {
		return q
	} else if column == endColumn {
		class = term.EdgeClass
	}
	e := c.Cache(q, class)
	tag := e.Label
	if next := e.Transition.Next(); next != 0 {
		var known bool
		if tag, known = c.givesBack(next); !known {
			return stall
		} else if tag < 0 {
			return next
		}
	} else if e.Transition&cache.Accepts == 0 || c.Rules[tag].Context {
		return stall
	}
	rule, entry := c.Rules[tag], uint32(ends)
	if rule.Stalls || column != endColumn && rule.Unless.Contains(c.Alphabet.Sample[class]) {
		return stall
	}
	if !rule.Last && column != endColumn {
		if entry |= c.live(c.StartState(rule.Next, c.Side(q)), class); entry == ends {
			return stall
		}
	}
	outcome := uint32(tag | anyToken)
	if !rule.Skip {
		outcome |= keptToken
	}
	c.SwapNote(q+column+c.Stride(), 0, outcome)
	return entry
}

// givesBack returns the Context rule that q ends with whatever comes next, or else -1.
func (c *Finder) givesBack(q cache.StateID) (tag int32, known bool) {
	if !c.Contexts {
		return -1, true
	}
	want := c.Cache(q, term.EdgeClass)
	if want.Transition&cache.Accepts == 0 || !c.Rules[want.Label].Context {
		return -1, want.Transition != cache.Unknown
	}
	for class := term.FirstClass; class < c.Alphabet.Len(); class++ {
		if e := c.Cache(q, class); e.Transition != want.Transition || e.Label != want.Label {
			return -1, e.Transition != cache.Unknown
		}
	}
	return want.Label, true
}
