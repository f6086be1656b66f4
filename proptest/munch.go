package proptest

import (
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
	stack := []string{rules[0].Mode}
	for at, gap := 0, false; at < len(text); at = spans[len(spans)-1].End {
		_, width := rules[0].Expr.FirstChar(text[at:])
		best, reach := span{lexer.Unmatched, at, at + width}, at
		for i, r := range rules {
			if r.Mode != stack[len(stack)-1] {
				continue
			}
			e := syntax.Group("", syntax.And(r.Expr, nonEmpty))
			if r.Trailing != nil {
				e = syntax.Seq(e, r.Trailing)
			}
			index, err := match(e, text, at)
			if err != nil {
				return nil, err
			}
			if index != nil && index[1] > reach {
				best, reach = span{i, at, index[3]}, index[1]
			}
		}
		if reach == at && gap {
			spans[len(spans)-1].End = best.End
			continue
		}
		if gap = reach == at; !gap {
			switch r := rules[best.Rule]; {
			case r.Action == lexer.Push:
				stack = append(stack, r.Target)
			case r.Action == lexer.Switch:
				stack[len(stack)-1] = r.Target
			case r.Action == lexer.Pop && len(stack) > 1:
				stack = stack[:len(stack)-1]
			case r.Action == lexer.Pop:
				best.Rule = lexer.Unmatched
			}
		}
		spans = append(spans, best)
	}
	return spans, nil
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
