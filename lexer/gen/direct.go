package gen

import (
	"fmt"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/internal/scan/plan"
	"github.com/bitlex/bitlex/internal/tools/gen/direct"
)

// directFile returns the file of package standalone that holds the modes' automata as code.
func directFile(as *automata, stream bool) (string, error) {
	p := plan.Of(as.lx)
	lx := &direct.Lexer{Alphabet: &as.alphabet, Stream: stream}
	lx.Build = func(rules []int) (*direct.Automaton, error) { return as.build(plan.Automaton{Rules: rules}) }
	for number, r := range as.lx.Rules() {
		pattern := fmt.Sprintf("%q %q %q %q", r.Pattern, r.Expr, r.Trailing, r.Unless)
		rule := direct.Rule{Rule: p.Grammar.Rules[number], Name: quote.Terminal(r.Name), Pattern: pattern}
		if rule.Guarded {
			rule.Guard = as.all[rule.After]
		}
		lx.Rules = append(lx.Rules, rule)
	}
	for number, c := range modeConstants(as.lx) {
		lx.Modes = append(lx.Modes, direct.Mode{Constant: c.identifier, Rules: p.Automata[number].Rules, Automaton: as.all[number]})
	}
	return direct.File(lx)
}
