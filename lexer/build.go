package lexer

import (
	"cmp"
	"slices"
	"sync"
	"sync/atomic"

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
	lx.makePlan()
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

func (lx *Lexer) makePlan() {
	rules := make([]plan.Rule, len(lx.rules))
	for i, r := range lx.rules {
		rules[i] = plan.Rule{
			Expr:     r.Expr,
			Trailing: r.Trailing,
			Guard:    r.Unless,
			Mode:     r.mode,
			Target:   r.target,
			Action:   coreActions[r.Action],
			Skip:     r.Skip,
			Peek:     r.Peek,
			AtEnd:    r.AtEnd,
			Fails:    r.Error != "",
			Hooked:   !r.hooks.isEmpty(),
		}
	}
	lx.plan = plan.New(rules, len(lx.modes))
	lx.plan.Grammar.Bytes = lx.opts.Bytes
	lx.plan.Grammar.CRLF = lx.opts.CRLF
	*hidden.In(&lx.hiddenPlan) = plan.Compiled{Plan: lx.plan, Settings: &lx.budget.Settings}
}

// addAutomata gives the recogniser a start for each automaton of the plan, and those for [Lexer.Tokenize].
func (lx *Lexer) addAutomata() {
	var tokens, lookaheads []*syntax.Expr
	for _, r := range lx.rules {
		tokens = append(tokens, cmp.Or(r.settled, r.Expr))
		if lookahead := cmp.Or(r.Trailing, r.Unless); lookahead != nil {
			lookaheads = append(lookaheads, lookahead)
		}
	}
	rec := &lx.recogniser
	rec.Init(term.NewAlphabet(lx.opts.Bytes, slices.Concat(tokens, lookaheads)...), &lx.budget, true)
	for _, a := range lx.plan.Automata {
		if a.Expr != nil {
			rec.AddStart(recognise.Anchored, recognise.Of(a.Expr, a.Reversed))
		} else {
			rec.AddStart(recognise.Anchored, recognise.Lazy(func() *term.Term { return lx.vector(a.Rules) }))
		}
	}
	anyTokens := syntax.Repeat(syntax.Alt(tokens...), 0, syntax.Unbounded)
	lx.anyTokens = rec.AddStart(recognise.Anchored, recognise.Of(anyTokens, false))
	lx.anyTokensReversed = rec.AddStart(recognise.Anchored, recognise.Of(anyTokens, true))
}

// vector returns the union of some rules, each tagged with its number.
func (lx *Lexer) vector(rules []int) *term.Term {
	var converter term.Converter
	terms := make([]*term.Term, len(rules))
	for i, n := range rules {
		// A scanner ignores an empty match. It must be ruled out here only if context would hide it.
		// A rule with lazy repeats matches fewer texts than its Expr.
		e := lx.rules[n].Expr
		if lx.rules[n].Trailing != nil || lx.rules[n].settled != nil {
			e = lx.rules[n].Match()
		}
		terms[i] = term.Tagged(converter.Term(e), n)
	}
	return term.Alt(terms...)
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
			Stalls:    r.Peek || r.Fails || r.Hooked || r.ContextChars > 1 || r.ContextChars == core.Varies,
		}
		if guard := lx.rules[i].Unless; guard != nil {
			b.Barred = guard.Set()
			b.Stalls = b.Stalls || guard.Op() != syntax.OpClass
		}
		rules.ByNumber[i] = b
		rules.Acts = append(rules.Acts, r.Action != core.Stay)
		rules.SomeGiveBack = rules.SomeGiveBack || b.GivesBack
	}
	return rules
}
