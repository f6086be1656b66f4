package lexer

import (
	"github.com/bitlex/bitlex/lexer/internal/batch"
	"github.com/bitlex/bitlex/lexer/internal/common"
	"github.com/bitlex/bitlex/lexer/internal/plan"
	"github.com/bitlex/bitlex/syntax"
)

// A folding is what the loops that find many tokens at once know of the rules.
type folding struct {
	folded           []batch.Rule
	effects          []common.Effect
	acts, hasContext bool // some rule does
}

func (lx *Lexer) fold() {
	moves := make([]plan.Move, len(lx.rules))
	for i, r := range lx.rules {
		moves[i] = plan.Move{Action: uint8(r.Action), Skip: r.Skip, From: r.mode, To: r.target}
	}
	lx.effects = plan.Effects(moves, len(lx.modes))
	for i, r := range lx.rules {
		next := lx.effects[i].Next
		f := batch.Rule{Next: lx.modes[max(next, 0)].start, Last: next == plan.Unknown, Skip: r.Skip && r.Action == Stay}
		f.Context, f.Stalls = r.context.chars == 1, r.context.chars > 1 || r.context.chars < 0
		if f.Stalls = f.Stalls || r.Peek; r.Unless != nil {
			f.Stalls, f.Unless = f.Stalls || r.Unless.Op() != syntax.OpClass, r.Unless.Set()
		}
		lx.folded, lx.acts, lx.hasContext = append(lx.folded, f), lx.acts || r.Action != Stay, lx.hasContext || f.Context
	}
}
