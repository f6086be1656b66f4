package difftest

import (
	"errors"
	"slices"
	"strings"

	"github.com/bitlex/bitlex/internal/model/rewrite"
	"github.com/bitlex/bitlex/internal/testkit/sample"
	"github.com/bitlex/bitlex/syntax"
)

// shrink moves to a simpler case that fails in the same manner, until none does.
func (t tester) shrink(f *Failure) *Failure {
	tries := 3000
	if f.Err != nil {
		tries = 150 // A command has to be started again each time.
	}
	for improved := true; improved; {
		improved = false
		for _, c := range t.neighbours(f.Case) {
			if simpler(c, f.Case) >= 0 {
				continue
			}
			g, _ := t.try(c)
			if tries--; tries == 0 || g != nil && (errors.Is(g.Err, ErrTimeout) || errors.Is(g.Err, ErrStopped)) {
				return f
			}
			if improved = g != nil && manner(g) == manner(f); improved {
				f = g
				break
			}
		}
	}
	return f
}

func manner(f *Failure) [3]bool {
	return [3]bool{f.Err != nil, f.Got.Refusal != "", f.Want.Refusal != ""}
}

// neighbours returns the cases that are one change from c, and then those that are
// one change of each of pattern and input.
func (t tester) neighbours(c Case) (near []Case) {
	e, err := c.expr()
	if err != nil {
		return nil
	}
	with := func(pattern, input string) {
		changed := c
		changed.Pattern, changed.Input = pattern, input
		near = append(near, changed)
	}
	var patterns []string
	for _, smaller := range rewrites(e) {
		for _, smaller := range renumberings(smaller, e.NumGroups()-smaller.NumGroups()) {
			if sample.Within(smaller, sample.Features(t.Drawn())) {
				patterns = append(patterns, Config{Dialect: c.Options.Dialect}.spellings().operators(smaller.String()))
				with(patterns[len(patterns)-1], c.Input)
			}
		}
	}
	inputs := sample.Shorter(c.Input)
	for _, input := range inputs {
		with(c.Pattern, input)
	}
	for i, flag := range c.flags() {
		if *flag.on && flag.name != "greedy" && flag.name != "tree" {
			near = append(near, c)
			*near[len(near)-1].flags()[i].on = false
		}
	}
	// Cases that differ only in their letters should end up as one.
	for _, pairs := range [][]string{{"b", "a"}, {"c", "a"}, {"c", "b"}, {"a", "b", "b", "a"}, {"a", "c", "c", "a"}, {"b", "c", "c", "b"}} {
		rename := strings.NewReplacer(append([]string{`\b`, `\b`, "[a-c]", "[a-c]"}, pairs...)...)
		with(rename.Replace(c.Pattern), rename.Replace(c.Input))
		with(c.Pattern, rename.Replace(c.Input))
	}
	for _, pattern := range patterns {
		for _, input := range inputs {
			with(pattern, input)
		}
	}
	return near
}

// renumberings returns e, which has lost some groups, with its back-references lowered to suit each
// place where those may have been.
func renumberings(e *syntax.Expr, lost int) []*syntax.Expr {
	if !e.HasBackReferences() {
		return []*syntax.Expr{e}
	}
	all := []*syntax.Expr{e}
	for from := 9; from > 1 && lost > 0; from-- {
		all = append(all, lowered(e, from, lost))
	}
	return slices.DeleteFunc(slices.CompactFunc(all, (*syntax.Expr).Equal), func(e *syntax.Expr) bool { return e.CheckBackReferences() != nil })
}

func lowered(e *syntax.Expr, from, by int) *syntax.Expr {
	if group, fold := e.Reference(); e.Op() == syntax.OpBackReference && group >= from {
		return syntax.BackReference(max(group-by, 1), fold)
	}
	return rewrite.MapSubs(e, func(sub *syntax.Expr) *syntax.Expr { return lowered(sub, from, by) })
}

var plainLetters = []*syntax.Expr{syntax.Literal("a"), syntax.Literal("b"), syntax.Literal("c")}

// rewrites returns e with one node made simpler, the outer nodes first.
func rewrites(e *syntax.Expr) []*syntax.Expr {
	subs := e.Subs()
	all := slices.Concat(subs, plainLetters)
	if group, fold := e.Reference(); e.Op() == syntax.OpBackReference && group > 1 {
		all = append(all, syntax.BackReference(group-1, fold))
	}
	if e.Op() == syntax.OpRepeat {
		repeat := syntax.Repeat
		if e.Lazy() {
			repeat, all = syntax.LazyRepeat, append(all, syntax.Repeat(subs[0], e.Min(), e.Max()))
		}
		lo, hi := e.Min(), e.Max()
		for _, n := range [][2]int{{0, syntax.Unbounded}, {1, syntax.Unbounded}, {0, 1}, {lo, lo}, {hi, hi}, {lo - 1, lo - 1}, {lo - 1, hi}, {lo, hi - 1}} {
			if r := repeat(subs[0], n[0], n[1]); r.Check(true) == nil {
				all = append(all, r)
			}
		}
	}
	for i, sub := range subs {
		if len(subs) > 1 {
			all = append(all, e.WithSubs(slices.Concat(subs[:i], subs[i+1:])...))
		}
		for _, smaller := range rewrites(sub) {
			parts := []*syntax.Expr{smaller}
			if smaller.Op() == e.Op() && len(subs) > 1 {
				parts = smaller.Subs()
			}
			all = append(all, e.WithSubs(slices.Concat(subs[:i], parts, subs[i+1:])...))
		}
	}
	return all
}
