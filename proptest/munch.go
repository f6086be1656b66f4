package proptest

import (
	"slices"

	"github.com/bitlex/bitlex/internal/model/rewrite"
	"github.com/bitlex/bitlex/lexer"
	"github.com/bitlex/bitlex/proptest/oracle"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

// A span is a token by the index of its rule.
type span struct{ Rule, Start, End int }

// isError reports whether a scan that does not recover stops at s.
func (s span) isError(rules []lexer.Rule) bool {
	return s.Rule == lexer.Unmatched || rules[s.Rule].Error != ""
}

// A matcher returns the groups of the match of r at an offset, or nil. That is the longest, or Perl's.
type matcher func(r *syntax.Expr, text string, at int, greedy bool) ([]int, error)

func byOracle(r *syntax.Expr, text string, at int, greedy bool) ([]int, error) {
	m, err := oracle.Search(r, oracle.Query{Text: text, From: at, Anchored: true, Greedy: greedy})
	if m == nil {
		return nil, err
	}
	return m.Index, nil
}

var nonEmpty = syntax.MustParse("(?s:.+)")

// An outcome is all the tokens of a text, with the skipped and the unmatched ones.
type outcome struct {
	spans []span
	// leftOpen says that the text ends in a pushed mode, for which no at-end rule has answered.
	leftOpen bool
}

// naiveMunch tries every rule at every token. It recovers from errors.
func naiveMunch(rules []lexer.Rule, firstMatch bool, text string, match matcher) (o outcome, err error) {
	n := naive{rules: rules, firstMatch: firstMatch, text: text, match: match, stack: []string{rules[0].Mode}}
	for {
		token, err := n.next()
		if err != nil || token.Rule == lexer.EndOfInput {
			o.leftOpen = n.leftOpen()
			return o, err
		}
		o.spans = append(o.spans, token)
	}
}

// A naive is a scanner with no tricks. A copy of it is a mark.
type naive struct {
	rules      []lexer.Rule
	firstMatch bool // The earliest rule that matches wins.
	text       string
	match      matcher
	at         int
	stack      []string // never changed in place
	empty      []int    // the depth at each empty token since the last that was not
	ended      bool
	// steered holds the depths of the entries that a parser has pushed. It is never changed in place.
	steered []int
}

// best returns the token at an offset, or else one unmatched character.
func (n *naive) best(at int) (best span, err error) {
	_, width := n.rules[0].Expr.FirstChar(n.text[at:])
	best, reach := span{lexer.Unmatched, at, at + width}, at
	for i, r := range n.rules {
		if r.Mode != n.mode() {
			continue
		}
		index, err := n.matchRule(r, at)
		if err != nil {
			return best, err
		}
		if index != nil && n.firstMatch {
			return span{i, at, index[3]}, nil
		}
		if index != nil && index[1] > reach {
			best, reach = span{i, at, index[3]}, index[1]
		}
	}
	return best, nil
}

// matchRule returns the offsets of r's match with its context, and then those of its token, or nil.
func (n *naive) matchRule(r lexer.Rule, at int) ([]int, error) {
	if n.firstMatch || needsPerl(r.Expr) || r.Trailing != nil && needsPerl(r.Trailing) {
		return n.matchAsPerl(r, at)
	}
	e := syntax.Group("", syntax.And(r.Expr, nonEmpty))
	if r.Trailing != nil {
		e = syntax.Seq(e, r.Trailing)
	}
	index, err := n.match(e, n.text, at, false)
	if index != nil && r.Unless != nil {
		return n.unbarred(r, at, index[1])
	}
	return index, err
}

func needsPerl(e *syntax.Expr) bool { return e.HasLazyRepeats() || e.HasAtomicGroups() }

// matchAsPerl is matchRule by backtracking. An empty token counts only under first-match, and only
// if its rule has an action.
func (n *naive) matchAsPerl(r lexer.Rule, at int) ([]int, error) {
	e := syntax.Group("", r.Expr)
	if r.Trailing != nil {
		e = syntax.Seq(e, r.Trailing)
	}
	if r.Unless != nil {
		e = syntax.Seq(e, syntax.Look(syntax.NotAhead, rewrite.Ungrouped(r.Unless)))
	}
	index, err := n.match(e, n.text, at, true)
	if index != nil && index[3] == at && (!n.firstMatch || r.Action == lexer.Stay) {
		return nil, nil
	}
	return index, err
}

func (n *naive) mode() string { return n.stack[len(n.stack)-1] }

var anyChar = syntax.MustParse("(?s:.)")

// unbarred tries each end of a match of r, from the last, until its Unless does not match there.
func (n *naive) unbarred(r lexer.Rule, at, last int) ([]int, error) {
	var ends []int
	for end := at; end < last; ends = append(ends, end) {
		_, width := r.Expr.FirstChar(n.text[end:])
		end += width
	}
	for i, end := range slices.Backward(ends) {
		bar, err := n.match(r.Unless, n.text, end, needsPerl(r.Unless))
		if bar != nil {
			continue
		} else if err != nil {
			return nil, err
		}
		if index, err := n.match(syntax.Group("", syntax.And(r.Expr, syntax.Repeat(anyChar, i+1, i+1))), n.text, at, false); index != nil || err != nil {
			return index, err
		}
	}
	return nil, nil
}

// loops notes an empty token, and reports whether there are over four for each mode since the
// stack was first as low as it has been.
func (n *naive) loops() bool {
	modes := map[string]bool{}
	for _, r := range n.rules {
		modes[r.Mode] = true
	}
	n.empty = append(slices.Clip(n.empty), len(n.stack))
	return len(n.empty)-slices.Index(n.empty, slices.Min(n.empty)) > 4*len(modes)
}

func (n *naive) atEnd() span {
	i := slices.IndexFunc(n.rules, func(r lexer.Rule) bool { return r.AtEnd && r.Mode == n.mode() })
	if i < 0 || n.ended || n.loops() {
		return span{Rule: lexer.EndOfInput}
	}
	before := n.stack
	n.act(n.rules[i].Action, n.rules[i].Target)
	n.ended = slices.Equal(before, n.stack)
	return span{i, n.at, n.at}
}

// leftOpen reports whether the text, which has ended, did so in a pushed mode for which no at-end
// rule has answered.
func (n *naive) leftOpen() bool {
	answered := slices.ContainsFunc(n.empty, func(depth int) bool { return depth <= len(n.stack) })
	return len(n.stack) > 1 && !answered && !slices.Contains(n.steered, len(n.stack))
}

func (n *naive) next() (span, error) {
	if n.at == len(n.text) {
		return n.atEnd(), nil
	}
	token, err := n.best(n.at)
	for more := token; more.Rule == lexer.Unmatched && err == nil; more, err = n.best(token.End) {
		if token.End = more.End; token.End == len(n.text) {
			break
		}
	}
	if token.Rule != lexer.Unmatched {
		r := n.rules[token.Rule]
		if r.Peek {
			token.End = n.at
		}
		// The token of an error rule stays its own, even if it pops an empty stack.
		refused := token.End == n.at && n.loops() || !n.act(r.Action, r.Target) && r.Error == ""
		if refused {
			_, width := r.Expr.FirstChar(n.text[n.at:])
			token.Rule, token.End = lexer.Unmatched, max(token.End, n.at+width)
		}
	}
	if token.End > n.at {
		n.at, n.empty = token.End, nil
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
		n.steered = slices.DeleteFunc(slices.Clone(n.steered), func(depth int) bool { return depth > top })
		n.stack = n.stack[:top]
	}
	return true
}

// anyTokens returns (r1|...|rn)*, with each rule a group of its name.
func anyTokens(rules []lexer.Rule) *syntax.Expr {
	var named []*syntax.Expr
	for _, r := range rules {
		e := r.Expr
		if needsPerl(e) {
			e = withoutLaziness(syntax.Atomic(rewrite.Ungrouped(e)).WithoutAtomicGroups())
		}
		named = append(named, syntax.Group(r.Name, e))
	}
	return syntax.Repeat(syntax.Alt(named...), 0, syntax.Unbounded)
}

// withoutLaziness returns e with plain repeats for its lazy ones, which match the same texts.
func withoutLaziness(e *syntax.Expr) *syntax.Expr {
	e = rewrite.MapSubs(e, withoutLaziness)
	if e.Op() == syntax.OpRepeat && e.Lazy() {
		return syntax.Repeat(e.Subs()[0], e.Min(), e.Max())
	}
	return e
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
