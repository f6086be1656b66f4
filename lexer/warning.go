package lexer

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/bitlex/bitlex/syntax"
)

// A Warning is a part of a rule that compiles, but probably means something else.
type Warning struct {
	Pos     Position // as in a [RuleError]
	Excerpt Excerpt
	Message string // what it means here, and what to write
}

func (w Warning) String() string { return fmt.Sprintf("%v: warning: %s", w.Pos, w.Message) }

// Warnings returns, in order, what looks written for flex or Perl in the patterns of the rules.
func (lx *Lexer) Warnings() []Warning { return slices.Clone(lx.warnings()) }

func (p place) warning(offset int, message string) Warning {
	p.at += max(offset, 0)
	pos, excerpt := p.locate()
	return Warning{pos, excerpt, message}
}

// lint returns a function that gathers the warnings, as most programs never ask.
func (c *compiler) lint() func() []Warning {
	return sync.OnceValue(func() []Warning {
		all := c.warnings
		for _, f := range c.fragments {
			all = append(all, c.pasted(f.pattern)...)
		}
		for _, r := range c.rules {
			if r.Pattern != "" {
				all = append(append(all, c.pasted(r.pattern)...), anchors(r)...)
			}
		}
		slices.SortStableFunc(all, func(a, b Warning) int {
			return cmp.Or(cmp.Compare(a.Pos.Line, b.Pos.Line), cmp.Compare(a.Pos.Column, b.Pos.Column))
		})
		return slices.Compact(all)
	})
}

// anchors looks for a ^ or a $ that was meant for each line.
func anchors(r draft) (found []Warning) {
	const remedy = `; write (?m) first, or option multiline, for each line, or else `
	branches := []*syntax.Expr{r.Expr}
	if r.Expr.Op() == syntax.OpAlt {
		branches = r.Expr.Subs()
	}
	some := func(a syntax.Assertion, first bool) bool {
		return slices.ContainsFunc(branches, func(e *syntax.Expr) bool {
			return (len(branches) == 1 || e.Op() != syntax.OpAssert) && endsIn(e, a, first)
		})
	}
	if some(syntax.Begin, true) {
		found = append(found, r.pattern.warning(strings.IndexByte(masked(r.pattern.rest()), '^'), "^ matches only at the start of the input"+remedy+`\A`))
	}
	if some(syntax.End, false) && r.Trailing == nil {
		found = append(found, r.pattern.warning(strings.LastIndexByte(masked(r.pattern.rest()), '$'), "$ matches only at the end of the input"+remedy+`\z`))
	}
	return found
}

// endsIn reports whether each way through e has an assertion first, or else last. One beside
// other ways, as in (\n|$), is meant.
func endsIn(e *syntax.Expr, a syntax.Assertion, first bool) bool {
	switch subs := e.Subs(); e.Op() {
	case syntax.OpAssert:
		return e.Assertion() == a
	case syntax.OpSeq, syntax.OpGroup:
		if first {
			return endsIn(subs[0], a, first)
		}
		return endsIn(subs[len(subs)-1], a, first)
	case syntax.OpAlt:
		return !slices.ContainsFunc(subs, func(sub *syntax.Expr) bool { return !endsIn(sub, a, first) })
	}
	return false
}
