package proptest

import (
	"slices"

	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/proptest/oracle"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// A span is a token by the index of its rule.
type span struct{ Rule, Start, End int }

// A longest returns the groups of the longest match of r at an offset, or nil.
type longest func(r *syntax.Expr, text string, at int) ([]int, error)

func byOracle(r *syntax.Expr, text string, at int) ([]int, error) {
	m, err := oracle.Search(r, oracle.Query{Text: text, From: at, Anchored: true})
	if m == nil {
		return nil, err
	}
	return m.Index, nil
}

var nonEmpty = syntax.MustParse("(?s:.+)")

// naiveMunch tries every rule at every token. It keeps skipped tokens, and
// recovers from errors.
func naiveMunch(rules []lexer.Rule, text string, match longest) (spans []span, err error) {
	n := naive{rules, text, match, 0, []string{rules[0].Mode}}
	for {
		token, err := n.next()
		if err != nil || token.Rule == lexer.EndOfInput {
			return spans, err
		}
		spans = append(spans, token)
	}
}

// A naive is a scanner with no tricks. A copy of it is a mark.
type naive struct {
	rules []lexer.Rule
	text  string
	match longest
	at    int
	stack []string // never changed in place
}

// best returns the token at an offset, or else one unmatched character.
func (n *naive) best(at int) (best span, err error) {
	_, width := n.rules[0].Expr.FirstChar(n.text[at:])
	best, reach := span{lexer.Unmatched, at, at + width}, at
	for i, r := range n.rules {
		if r.Mode != n.stack[len(n.stack)-1] {
			continue
		}
		e := syntax.Group("", syntax.And(r.Expr, nonEmpty))
		if r.Trailing != nil {
			e = syntax.Seq(e, r.Trailing)
		}
		index, err := n.match(e, n.text, at)
		if err != nil {
			return best, err
		}
		if index != nil && index[1] > reach {
			best, reach = span{i, at, index[3]}, index[1]
		}
	}
	return best, nil
}

func (n *naive) next() (span, error) {
	if n.at == len(n.text) {
		return span{Rule: lexer.EndOfInput}, nil
	}
	token, err := n.best(n.at)
	for more := token; more.Rule == lexer.Unmatched && err == nil; more, err = n.best(token.End) {
		if token.End = more.End; token.End == len(n.text) {
			break
		}
	}
	if n.at = token.End; token.Rule != lexer.Unmatched && !n.act(n.rules[token.Rule].Action, n.rules[token.Rule].Target) {
		token.Rule = lexer.Unmatched
	}
	return token, err
}

// act reports whether the action can be done.
func (n *naive) act(action lexer.Action, target string) bool {
	switch top := len(n.stack) - 1; {
	case action == lexer.Push:
		n.stack = append(slices.Clip(n.stack), target)
	case action == lexer.Switch:
		n.stack = append(n.stack[:top:top], target)
	case action == lexer.Pop && top == 0:
		return false
	case action == lexer.Pop:
		n.stack = n.stack[:top]
	}
	return true
}

// anyTokens returns (r1|...|rn)*, with each rule a group of its name.
func anyTokens(rules []lexer.Rule) *syntax.Expr {
	var named []*syntax.Expr
	for _, r := range rules {
		named = append(named, syntax.Group(r.Name, r.Expr))
	}
	return syntax.Repeat(syntax.Alt(named...), 0, syntax.Unbounded)
}

// ruleOf returns which rule a round of anyTokens took, and that rule's value.
func ruleOf(round values.Value) (rule int, v values.Value) {
	for right, ok := round.(values.Right); ok; right, ok = round.(values.Right) {
		round, rule = right.Value, rule+1
	}
	if left, ok := round.(values.Left); ok {
		return rule, left.Value
	}
	return rule, round
}

// naiveSplit reads the POSIX split off the definition. With none, all is unmatched.
func naiveSplit(rules []lexer.Rule, text string) (spans []span, err error) {
	v, err := oracle.Definition(anyTokens(rules), text)
	if v == nil {
		return []span{{lexer.Unmatched, 0, len(text)}}, err
	}
	at := 0
	for _, round := range v.(values.Stars) {
		rule, _ := ruleOf(round)
		spans = append(spans, span{rule, at, at + len(values.Flatten(round))})
		at = spans[len(spans)-1].End
	}
	return spans, nil
}
