package search

import (
	"fmt"
	"math"
	"slices"

	"github.com/bitlex/bitlex/internal/engine/flat"
	"github.com/bitlex/bitlex/internal/engine/prefilter"
	"github.com/bitlex/bitlex/internal/engine/tune"
	"github.com/bitlex/bitlex/syntax"
)

// A Question is what a search is asked.
type Question uint8

// The questions.
const (
	Whether Question = iota // there is a match
	Where                   // the first match is
	Groups                  // of the first match
	All                     // the matches
	questions
)

// A plan is the means that a search may use, as far as the pattern and the question
// decide that. The text decides the rest: a means is dropped where it does not pay.
type plan uint16

const (
	byGate        plan = 1 << iota // refuse a short text that lacks a literal
	byRelaxing                     // or in which the pattern has no match even without the bounds of its counters
	fromStart                      // every match starts where the text does
	fromEnd                        // every match ends where the text does
	byFilter                       // skip to where a match may start
	byAttempts                     // try each place, while failures cost little
	byWindows                      // find starts by a backward pass, as counters cannot merge in a leftmost run
	mayUseWindows                  // once the states of a leftmost run prove too many
	byParser                       // the parser reads the match anyway, so it may find the end itself
	withMemo                       // runs that read far past their match are remembered
)

// The products of nested counts past which a pattern may use windows, and does.
const smallCount, largeCount = 8, 64

// makePlans is the planner.
func (p *Pattern) makePlans() {
	var common plan
	use := func(means plan, shortcut tune.Shortcut, fits bool) {
		if fits && p.Budget.Settings.On(shortcut) {
			common |= means
		}
	}
	use(byGate, tune.Required, true)
	p.relaxed.exact = leastBound(p.expr, p.wide())
	use(byRelaxing, tune.Relaxing, p.relaxed.exact < math.MaxInt)
	use(fromStart, 0, anchored(p.expr, syntax.Begin, syntax.BeginText))
	use(fromEnd, tune.FromEnd, common&fromStart == 0 && anchored(p.expr, syntax.End, syntax.EndText))
	if common&fromStart == 0 {
		counts := count(p.expr)
		use(byFilter, tune.Prefilter, true)
		use(byAttempts, tune.Anchored, true)
		use(byWindows, tune.Windows, counts > largeCount || counts > 1 && p.Budget.Settings.Eager)
		use(mayUseWindows, tune.Windows, counts > smallCount)
	}
	if common&byGate != 0 {
		p.least = prefilter.Least(p.expr)
	}
	p.plans = [questions]plan{Whether: common &^ (byWindows | mayUseWindows), Where: common, Groups: common, All: common | withMemo}
	if p.expr.NumGroups() > 0 && common&fromEnd == 0 {
		p.plans[Groups] |= byParser
	}
}

func (p *Pattern) plan(q Question) plan {
	p.planned.Do(p.makePlans)
	return p.plans[q]
}

// anchored reports whether every match of e passes one of two assertions.
func anchored(e *syntax.Expr, a, b syntax.Assertion) bool {
	switch {
	case !e.HasAssertions() || e.Op() == syntax.OpNot || e.Op() == syntax.OpRepeat && e.Min() == 0:
		return false
	case e.Op() == syntax.OpAssert:
		return e.Assertion() == a || e.Assertion() == b
	case e.Op() == syntax.OpAlt:
		return !slices.ContainsFunc(e.Subs(), func(sub *syntax.Expr) bool { return !anchored(sub, a, b) })
	}
	return slices.ContainsFunc(e.Subs(), func(sub *syntax.Expr) bool { return anchored(sub, a, b) })
}

// count returns the greatest product of nested counts in e.
func count(e *syntax.Expr) int {
	n := 1
	for _, sub := range e.Subs() {
		n = max(n, count(sub))
	}
	return n * max(e.Min(), e.Max(), 1)
}

// Plan returns in words the steps by which p answers a question.
func (p *Pattern) Plan(q Question) (steps []string) {
	pl := p.plan(q)
	say := func(holds bool, step string) {
		if holds {
			steps = append(steps, step)
		}
	}
	say(p.least > 1, fmt.Sprintf("refuse a text of under %d bytes", p.least))
	if words := p.theGate().Words(); pl&byGate != 0 {
		say(words > 0, fmt.Sprintf("refuse a text of up to %d bytes that lacks a required literal (literals: %d)", gatedText, words))
	}
	say(pl&byRelaxing != 0, fmt.Sprintf("refuse a text of up to %d bytes that has no match even without the bounds of wide counters", gatedText))
	say(pl&byRelaxing != 0 && q == Whether, fmt.Sprintf("accept one of up to %d bytes that has", min(p.relaxed.exact, gatedText)))
	if pl&(byFilter|fromEnd) == byFilter {
		if f := p.theFilter(p.engine()); f != nil {
			say(true, "skip to "+f.String()+", while that skips enough")
		}
	}
	end := "the end of the longest match"
	if q == Whether {
		end = "the first end of a match"
	} else if p.choice == flat.Greedy {
		end = "the end of Perl's match"
	}
	switch {
	case pl&fromStart != 0 && pl&byParser != 0:
		return append(steps, "parse from the start of the text, in one pass")
	case pl&fromStart != 0:
		say(true, "run from the start of the text to "+end)
	case pl&fromEnd != 0:
		say(true, "run backward from the end of the text")
	default:
		say(pl&byAttempts != 0 && pl&byParser != 0, fmt.Sprintf("in a text of up to %d bytes, parse from the first place", shortText))
		say(pl&byAttempts != 0, "try each place for "+end+", while failures cost less than one pass")
		say(q == Whether, "else run once to "+end)
		say(q != Whether && pl&byWindows == 0, "else run once to "+end+", and back to its start")
		say(pl&(byWindows|mayUseWindows) == mayUseWindows, "if that meets too many states, find the starts window by window, forward and back")
		say(pl&byWindows != 0, "else find the starts window by window, forward and back, as counters merge there")
	}
	say(pl&withMemo != 0 && pl&(fromStart|fromEnd) == 0, "remember runs that read far past their match")
	say(q == Groups && p.expr.NumGroups() > 0, "parse the match for its groups")
	return steps
}
