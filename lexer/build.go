package lexer

import (
	"sync"
	"sync/atomic"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/automata/recognise"
	"github.com/bitlex/bitlex/internal/base/hidden"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/scan/batch"
	"github.com/bitlex/bitlex/internal/scan/core"
	"github.com/bitlex/bitlex/internal/scan/plan"
	"github.com/bitlex/bitlex/posix"
	"github.com/bitlex/bitlex/syntax"
)

// build makes a Lexer of sound rules. Terms and parsers wait until they are used.
func build(rules []Rule, opts posix.Options, hooks []Hook) *Lexer {
	lx := &Lexer{opts: opts, parsers: make([]atomic.Pointer[ruleParser], len(rules))}
	lx.budget.Bytes = opts.CacheBytes
	lx.numberModes(rules)
	lx.numberKinds()
	lx.groupsByKind = sync.OnceValue(lx.indexGroups)
	lx.attachHooks(hooks)
	lx.plan = lx.newPlan(false)
	standalone := sync.OnceValue(func() *plan.Plan {
		p := lx.newPlan(true)
		p.Grammar.UnicodeLines = lx.plan.Grammar.UnicodeLines
		return p
	})
	*hidden.In(&lx.hiddenPlan) = plan.Compiled{Standalone: standalone, Blame: lx.blame, Settings: &lx.budget.Settings}
	lx.addAutomata()
	lx.batchRules = lx.describeForBatches()
	return lx
}

// numberModes numbers the modes in the order of their first rules, and stores the rules.
func (lx *Lexer) numberModes(rules []Rule) {
	lx.modeByName = map[string]int{}
	for i, r := range rules {
		m, known := lx.modeByName[r.Mode]
		if !known {
			m = len(lx.modes)
			lx.modeByName[r.Mode] = m
			lx.modes = append(lx.modes, mode{name: r.Mode})
		}
		lx.modes[m].rules = append(lx.modes[m].rules, i)
	}
	lx.rules = make([]rule, len(rules))
	for i, r := range rules {
		lx.rules[i] = rule{Rule: r, mode: lx.modeByName[r.Mode], target: lx.modeByName[r.Target]}
		lx.rules[i].perl = r.followsPerl(lx.opts.Greedy)
	}
}

func (lx *Lexer) numberKinds() {
	lx.kinds = []Kind{EndOfInput, Unmatched}
	lx.kindByName = map[string]Kind{}
	for _, r := range lx.rules {
		kind, known := lx.kindByName[r.Name]
		if !known {
			kind = Kind(len(lx.kindByName))
			lx.kindByName[r.Name] = kind
		}
		if r.Error != "" {
			kind = Unmatched
		}
		lx.kinds = append(lx.kinds, kind)
	}
}

var coreActions = [...]core.Action{Stay: core.Stay, Push: core.Push, Pop: core.Pop, Switch: core.Switch}

// newPlan plans the library's scanner, or else a generated one.
func (lx *Lexer) newPlan(standalone bool) *plan.Plan {
	var behind int64
	rules := make([]plan.Rule, len(lx.rules))
	for i, r := range lx.rules {
		rules[i] = plan.Rule{
			Expr:     r.Expr,
			Trailing: r.Trailing,
			Unless:   r.Unless,
			Perl:     r.perl,
			Mode:     r.mode,
			Target:   r.target,
			Action:   coreActions[r.Action],
			Skip:     r.Skip,
			Peek:     r.Peek,
			AtEnd:    r.AtEnd,
			Fails:    r.Error != "",
			Hooked:   !r.hooks.isEmpty(),
			Asserts:  r.Unless != nil || r.Expr.HasAssertions() || r.Expr.HasAtomicGroups() || r.Trailing != nil && r.Trailing.HasAssertions(),
			Asks:     r.partsAsk(lx.opts.Bytes),
		}
		behind = max(behind, r.charsBehind())
	}
	p := plan.New(rules, plan.Options{Modes: len(lx.modes), Bytes: lx.opts.Bytes, FirstMatch: lx.opts.Greedy, Standalone: standalone})
	p.Grammar.CRLF = lx.opts.CRLF
	p.Grammar.LookbehindBytes = int(behind) * utf8.UTFMax
	return p
}

// addAutomata gives the recogniser a start for each automaton of the plan, and those for [Lexer.Tokenize].
func (lx *Lexer) addAutomata() {
	rec := &lx.recogniser
	rec.Init(term.NewAlphabet(lx.opts.Bytes, lx.plan.Exprs()...), &lx.budget, true)
	lx.looks = recognise.NewLooks(rec.Alphabet, &lx.budget)
	for _, a := range lx.plan.Automata {
		if a.Reversed {
			rec.AddStart(recognise.Anchored, recognise.Of(a.Rules[0].Expr, true))
		} else {
			rec.AddRules(a.List)
		}
	}
	tokens := make([]*syntax.Expr, len(lx.rules))
	for i, r := range lx.rules {
		tokens[i] = r.Expr
	}
	anyTokens := syntax.Repeat(syntax.Alt(tokens...), 0, syntax.Unbounded)
	lx.anyTokens = rec.AddStart(recognise.Anchored, recognise.Of(anyTokens, false))
	lx.anyTokensReversed = rec.AddStart(recognise.Anchored, recognise.Of(anyTokens, true))
}

// describeForBatches says which rules' tokens a batch can end, and how.
func (lx *Lexer) describeForBatches() batch.Rules {
	rules := batch.Rules{ByNumber: make([]batch.Rule, len(lx.rules)), Grammar: &lx.plan.Grammar}
	for i, r := range lx.plan.Grammar.Rules {
		b := batch.Rule{
			Next:      recognise.Start(max(r.Next, 0)),
			EndsBatch: r.Next == core.UnknownMode,
			Skip:      r.Skip && r.Action == core.Stay,
			GivesBack: r.ContextChars == 1,
			Stalls:    r.Peek || r.Fails || r.Hooked || r.Asks || r.ContextChars > 1 || r.ContextChars == core.Varies,
		}
		rules.ByNumber[i] = b
		rules.Acts = append(rules.Acts, r.Action != core.Stay)
		rules.SomeGiveBack = rules.SomeGiveBack || b.GivesBack
	}
	return rules
}
