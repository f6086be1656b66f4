package lexer

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/lexer/dfa"
	"github.com/bitlex/bitlex/syntax"
)

// Automaton returns the whole automaton of a mode. Its expressions are the
// [Rule.Match] of all the rules, with those of other modes matching nothing. It knows
// nothing of Unless.
func (lx *Lexer) Automaton(mode string, limits dfa.Limits) (*dfa.DFA, error) {
	m, err := lx.findMode(mode)
	if err != nil {
		return nil, err
	}
	exprs := slices.Repeat([]*syntax.Expr{syntax.Alt()}, len(lx.rules))
	for _, n := range lx.modes[m].rules {
		exprs[n] = lx.rules[n].Match()
	}
	return dfa.Build(exprs, dfa.Options{Limits: limits, MidText: true})
}

// A Finding is something that [Lexer.Check] has to say.
type Finding struct {
	Kind    FindingKind
	Rule    int    // an index into [Lexer.Rules]; for a mode, its first rule
	By      []int  // the rules that shadow a dead one
	Text    string // a shortest example, of a dead rule's texts or of a gap
	Message string
}

// A FindingKind is the kind of a [Finding].
type FindingKind uint8

// The kinds of finding.
const (
	DeadRule   FindingKind = iota // it can never win
	EmptyRule                     // it matches the empty text, which makes no token
	UnusedMode                    // no rule enters it
	Gap                           // no rule of the mode takes some input
)

// Check looks for likely mistakes in the rules, and returns them by kind and then
// in order. Its error is a [*dfa.LimitError].
func (lx *Lexer) Check(limits dfa.Limits) ([]Finding, error) {
	var found []Finding
	for _, m := range lx.modes {
		d, err := lx.Automaton(m.name, limits)
		if err != nil {
			return nil, err
		}
		c := checker{lx, d, lx.recogniser.Alphabet.ByReadability(), lx.recogniser.Alphabet}
		found = append(append(found, c.deadRules(m)...), c.gap(m)...)
	}
	found = append(found, lx.unusedModes(found)...)
	for i, r := range lx.rules {
		if r.Expr.Nullable() != 0 {
			found = append(found, Finding{Kind: EmptyRule, Rule: i, Message: r.Name + " can match the empty text, which makes no token"})
		}
	}
	found = lx.oncePerLine(found)
	slices.SortFunc(found, func(a, b Finding) int { return cmp.Or(cmp.Compare(a.Kind, b.Kind), cmp.Compare(a.Rule, b.Rule)) })
	return found, nil
}

// oncePerLine reports a rule that modes share once, and as dead only if it is dead in them all.
func (lx *Lexer) oncePerLine(found []Finding) []Finding {
	type key struct {
		kind          FindingKind
		line          int
		name, pattern string
	}
	left := map[key]int{}
	for _, r := range lx.rules {
		left[key{DeadRule, r.Line, r.Name, r.Pattern}]++
		left[key{EmptyRule, r.Line, r.Name, r.Pattern}]++
	}
	return slices.DeleteFunc(found, func(f Finding) bool {
		r := &lx.rules[f.Rule]
		k := key{f.Kind, r.Line, r.Name, r.Pattern}
		left[k]--
		return left[k] > 0
	})
}

func (lx *Lexer) unusedModes(found []Finding) (unused []Finding) {
	dead, entered := make([]bool, len(lx.rules)), make([]bool, len(lx.modes))
	for _, f := range found {
		dead[f.Rule] = dead[f.Rule] || f.Kind == DeadRule
	}
	entered[0] = true
	for queue := []int{0}; len(queue) > 0; queue = queue[1:] {
		for _, n := range lx.modes[queue[0]].rules {
			if r := &lx.rules[n]; (r.Action == Push || r.Action == Switch) && !dead[n] && !entered[r.target] {
				entered[r.target], queue = true, append(queue, r.target)
			}
		}
	}
	for i, m := range lx.modes {
		if !entered[i] {
			unused = append(unused, Finding{Kind: UnusedMode, Rule: m.rules[0], Message: "mode " + m.name + " is never entered"})
		}
	}
	return unused
}

type checker struct {
	*Lexer
	*dfa.DFA
	classes  []int
	alphabet *term.Alphabet
}

// step returns the rules that accept in state q before a class, and the next state.
func (c checker) step(q, class int) (accepts []int, next int) {
	if class == term.EdgeClass {
		return c.Accepts(q, syntax.Edge), dfa.Dead
	}
	return c.Accepts(q, c.alphabet.Side[class]), c.Next(q, c.alphabet.Sample[class])
}

// sure reports whether a rule that accepts has matched, whatever follows.
func (c checker) sure(rule int) bool { return c.rules[rule].Unless == nil }

// fruitless returns, by 1 + the state, whether some input makes no rule accept from
// there on.
func (c checker) fruitless(inputs []int) []bool {
	fruitless := make([]bool, 1+c.Len())
	fruitless[1+dfa.Dead] = true
	for changed := true; changed; {
		changed = false
		for q := c.Len() - 1; q >= 0; q-- {
			if !fruitless[1+q] && slices.ContainsFunc(inputs, func(class int) bool {
				accepts, next := c.step(q, class)
				return !slices.ContainsFunc(accepts, c.sure) && fruitless[1+next]
			}) {
				fruitless[1+q], changed = true, true
			}
		}
	}
	return fruitless
}

// deadRules finds the rules that are never both the first and the last to accept.
func (c checker) deadRules(m mode) (found []Finding) {
	inputs := append([]int{term.EdgeClass}, c.classes...)
	fruitless, wins := c.fruitless(inputs), map[int]bool{}
	example, rivals := map[int]int{}, map[int]map[int]bool{}
	for q := range c.Len() {
		for _, class := range inputs {
			accepts, next := c.step(q, class)
			for i, n := range accepts {
				if wins[n] = wins[n] || !slices.ContainsFunc(accepts[:i], c.sure) && fruitless[1+next]; wins[n] {
					continue
				}
				if rivals[n] == nil {
					example[n], rivals[n] = q, map[int]bool{}
				}
				if by := slices.IndexFunc(accepts[:i], c.sure); by >= 0 {
					rivals[n][accepts[by]] = true
				} else {
					rivals[n][c.Accepts(next, syntax.Edge)[0]] = true
				}
			}
		}
	}
	for _, n := range m.rules {
		f := Finding{Kind: DeadRule, Rule: n, By: slices.Sorted(maps.Keys(rivals[n])), Message: c.rules[n].Name + " can never win: "}
		switch {
		case wins[n] || n == m.atEnd:
			continue
		case c.rules[n].AtEnd:
			f.By = []int{m.atEnd}
			f.Message += fmt.Sprintf("%s (line %d) is at the end first", c.rules[m.atEnd].Name, c.rules[m.atEnd].Line)
		case f.By == nil:
			f.Message += "it matches no token"
		default:
			var names []string
			for _, by := range f.By {
				names = append(names, fmt.Sprintf("%s (line %d)", c.rules[by].Name, c.rules[by].Line))
			}
			f.Text = c.Witness(example[n])
			f.Message += fmt.Sprintf("it is shadowed by %s, as on %q", some(names, "and"), f.Text)
		}
		found = append(found, f)
	}
	return found
}

// gap finds a shortest input with no prefix that a rule accepts.
func (c checker) gap(m mode) []Finding {
	type path struct {
		state  int
		before *path
		char   rune
	}
	// After the start of the input come the places after each class.
	queue, seen := []*path{{state: c.Start(syntax.Edge), char: -1}}, map[int]bool{}
	for _, class := range c.classes {
		if q := c.Start(c.alphabet.Side[class]); q != queue[0].state && !seen[q] {
			seen[q], queue = true, append(queue, &path{state: q, char: c.alphabet.Readable(class)})
		}
	}
	for clear(seen); len(queue) > 0; queue = queue[1:] {
		if p := queue[0]; p.before != nil && len(c.Accepts(p.state, syntax.Edge)) == 0 {
			var chars []rune
			for ; p.before != nil; p = p.before {
				chars = append(chars, p.char)
			}
			slices.Reverse(chars)
			return []Finding{c.gapFinding(m, chars, p.char)}
		}
		for _, class := range c.classes {
			if accepts, next := c.step(queue[0].state, class); len(accepts) == 0 && !seen[next] {
				seen[next], queue = true, append(queue, &path{next, queue[0], c.alphabet.Readable(class)})
			}
		}
	}
	return nil
}

func (c checker) gapFinding(m mode, chars []rune, after rune) Finding {
	f := Finding{Kind: Gap, Rule: m.rules[0], Text: c.alphabet.Text(chars)}
	message := []string{fmt.Sprintf("no rule takes %q", f.Text)}
	if after >= 0 {
		message = append(message, fmt.Sprintf("after %q", c.alphabet.Text([]rune{after})))
	}
	if len(c.modes) > 1 {
		message = append(message, "in mode "+m.name)
	}
	f.Message = strings.Join(message, " ")
	return f
}
