package parts

import (
	"github.com/bitlex/bitlex/internal/model/tree"
	"github.com/bitlex/bitlex/internal/tools/gen/emit"
)

// A budget keeps the code of one file within [emit.MaxGroupCode]. Once that is passed, it unwinds
// the writers by a panic, so that they need no check after each line.
type budget struct {
	spent int
	rule  string // This names the rule whose code is being made.
}

// overBudget is the value of that panic.
type overBudget struct{}

func (b *budget) spend(bytes int) {
	b.spent += bytes
	if b.spent > emit.MaxGroupCode {
		panic(overBudget{})
	}
}

// catch turns the panic of spend into an error. It must be deferred.
func (b *budget) catch(err *error) {
	switch cause := recover(); cause {
	case nil:
	case overBudget{}:
		*err = emit.TooLarge(b.rule)
	default:
		panic(cause)
	}
}

// spendOnAnalysis pays ahead for the work on a pattern that comes before any line is written. Each
// part goes through the groups in it, and so may each alternative of an alternation, to give them gaps.
func (b *budget) spendOnAnalysis(pattern *tree.Pattern) {
	for _, p := range pattern.Parts {
		if !p.HasGroups {
			continue
		}
		groups := p.Expr.NumGroups()
		b.spend(groups)
		for _, sub := range p.Subs {
			if p.Kind == tree.Alt && !sub.HasGroups {
				b.spend(groups)
			}
		}
	}
}
