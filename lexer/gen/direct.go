package gen

import (
	"fmt"

	"github.com/bitlex/bitlex/internal/automata/ordered"
	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/internal/scan/plan"
	"github.com/bitlex/bitlex/internal/tools/gen/direct"
)

// directFile returns the file of package standalone that holds the modes' automata as code.
func directFile(as *automata, stream bool) (string, error) {
	p := plan.Of(as.lx)
	lx := &direct.Lexer{Alphabet: &as.alphabet, Stream: stream, FirstMatch: p.FirstMatch}
	byNumber := map[int]ordered.Rule{}
	for _, mode := range p.Automata[:p.Modes] {
		for _, r := range mode.Rules {
			byNumber[r.Number] = r
		}
	}
	lx.Build = func(numbers []int) (*direct.Automaton, error) {
		list := ordered.List{Bytes: p.Bytes}
		for _, n := range numbers {
			list.Rules = append(list.Rules, byNumber[n])
		}
		return as.build(plan.Automaton{List: list})
	}
	for number, r := range as.lx.Rules() {
		pattern := fmt.Sprintf("%q %q %q %q", r.Pattern, r.Expr, r.Trailing, r.Unless)
		rule := direct.Rule{Rule: p.Grammar.Rules[number], Name: quote.Terminal(r.Name), Pattern: pattern}
		if rule.Guarded {
			rule.Guard = as.all[rule.After]
		}
		lx.Rules = append(lx.Rules, rule)
	}
	for number, c := range modeConstants(as.lx) {
		lx.Modes = append(lx.Modes, direct.Mode{Constant: c.identifier, Rules: p.Automata[number].Numbers(), Automaton: as.all[number]})
	}
	return direct.File(lx)
}
