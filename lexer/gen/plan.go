package gen

import (
	"slices"

	"github.com/bitlex/bitlex/lexer/internal/common"
	"github.com/bitlex/bitlex/syntax"
)

// fixedChars returns the number of characters in each text of e, or -1 if that may vary.
// Nil, the context of most rules, has none.
func fixedChars(e *syntax.Expr) int {
	if e == nil {
		return 0
	}
	subs, n := e.Subs(), 0
	switch e.Op() {
	case syntax.OpClass:
		return 1
	case syntax.OpNot:
		return -1
	case syntax.OpRepeat:
		if n = fixedChars(subs[0]); n < 0 || e.Min() != e.Max() || n > syntax.MaxSize/max(e.Min(), 1) {
			return -1
		}
		return n * e.Min()
	}
	for i, sub := range subs {
		switch chars := fixedChars(sub); {
		case chars < 0 || n > syntax.MaxSize:
			return -1
		case e.Op() == syntax.OpSeq || i == 0:
			n += chars
		case chars != n:
			return -1
		}
	}
	return n
}

// unknown is the mode after a pop that may return to several.
const unknown = -1

// A move is a rule's action, with the numbers of its mode and of its target.
type move struct {
	Action   uint8
	Skip     bool
	From, To int
}

// effectsOfMoves returns the effect of each move. A pop expects the one mode that the moves can have
// left below its own, or else unknown.
func effectsOfMoves(moves []move, modes int) []common.Effect {
	below, effects := returns(moves, modes), make([]common.Effect, len(moves))
	for i, m := range moves {
		switch effects[i] = (common.Effect{Action: m.Action, Skip: m.Skip, Next: m.To}); m.Action {
		case common.Stays:
			effects[i].Next = m.From
		case common.Pops:
			effects[i].Next = max(below[m.From], unknown)
		}
	}
	return effects
}

func returns(moves []move, modes int) (below []int) {
	const none = unknown - 1
	type fact struct{ mode, below int }
	var facts []fact
	switches := make([][]int, modes)
	for _, m := range moves {
		switch m.Action {
		case common.Pushes:
			facts = append(facts, fact{m.To, m.From})
		case common.Switches:
			switches[m.From] = append(switches[m.From], m.To)
		}
	}
	for below = slices.Repeat([]int{none}, modes); len(facts) > 0; facts = facts[1:] {
		f := facts[0]
		if was := below[f.mode]; was == f.below || was == unknown {
			continue
		} else if was != none {
			f.below = unknown
		}
		below[f.mode] = f.below
		for _, next := range switches[f.mode] {
			facts = append(facts, fact{next, f.below})
		}
	}
	return below
}
