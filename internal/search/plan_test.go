package search

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// names lists the types of the strategies in a plan.
func names(pl *plan) string {
	var all []string
	for _, s := range pl.strategies {
		_, name, _ := strings.Cut(fmt.Sprintf("%T", s), ".")
		all = append(all, name)
	}
	return strings.Join(all, " ")
}

var plans = []struct {
	pattern    string
	question   Question
	cold, warm string
}{
	{`a(bc)`, Groups, "plainLiteral", "plainLiteral"},
	{`^ab`, Where, "plainLiteral", "plainLiteral"},
	{`(\S+)`, Groups, "loneClass", "loneClass"},
	{`a*`, Whether, "backtracker anywhere", "anywhere"},
	{`^(a)|\Ab`, Groups, "required backtracker trial", "trial"},
	{`^a{2,3}$`, Where, "lengths required backtracker fromStart", "lengths fromStart"},
	{`(a$|b\z)`, Groups, "required backtracker fromEnd", "fromEnd"},
	{`(\w+)@example`, Groups, "required backtracker trial anywhere", "lengths skip trial anywhere"},
	{`..a.{0,20}\d`, Whether, "required backtracker relaxation anywhere", "required skip relaxation anywhere"},
}

func TestThePlanFollowsThePatternAndTheQuestion(t *testing.T) {
	for _, c := range plans {
		p := fresh(c.pattern)
		if got := names(p.plan(c.question)); got != c.cold {
			t.Errorf("%#q, at first: got %q, want %q", c.pattern, got, c.cold)
		}
		p.untilBuilding.SetPrice(0)
		if got := names(p.replan(c.question)); got != c.warm {
			t.Errorf("%#q, later: got %q, want %q", c.pattern, got, c.warm)
		}
	}
}

// A spy notes that its strategy was asked, and lets the search go on whatever that answers.
type spy struct {
	strategy
	asked *[]string
	last  bool
}

func (s spy) find(q query, kept *scan) answer {
	*s.asked = append(*s.asked, s.describe(q.question))
	if s.last {
		return s.strategy.find(q, kept)
	}
	return goOnFrom(q.from)
}

func TestThePrintedPlanIsWhatRuns(t *testing.T) {
	const text = "abc a@example 12"
	for _, c := range plans {
		for _, warm := range []bool{false, true} {
			for q, search := range map[Question]func(*Pattern){
				Whether: func(p *Pattern) { p.Exists(text) },
				Where:   func(p *Pattern) { p.First(spanOf(text)) },
				Groups:  func(p *Pattern) { p.AppendIndex(nil, spanOf(text)) },
			} {
				p := fresh(c.pattern)
				printed, printedWarm := p.Plans(q)
				if warm {
					p.untilBuilding.SetPrice(0)
					p.replan(q)
					printed = printedWarm
				}
				var asked []string
				strategies := p.plan(q).strategies
				for i, s := range strategies {
					strategies[i] = spy{s, &asked, i == len(strategies)-1}
				}
				search(p)
				if !slices.Equal(asked, printed) {
					t.Errorf("%#q, question %d:\nprinted %q\n  asked %q", c.pattern, q, printed, asked)
				}
			}
		}
	}
}
