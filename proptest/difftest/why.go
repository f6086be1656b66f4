package difftest

import (
	"fmt"
	"strings"

	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/base/quote"
)

// The rules, as a report gives them.
const (
	ruleLeftmost = "the leftmost match wins"
	ruleLongest  = "each part, from the left, is the longest that lets the rest match"
	ruleFirst    = "of alternatives that match the same text, the first wins"
	ruleNotEmpty = "a round is empty only to reach the minimum"
	ruleGreedy   = "the first way that lets the rest match wins"
	ruleUnset    = "a back-reference gives its group's last round, and fails if the group is unset, as each round of a repeat around it makes it"
	ruleAgain    = "a back-reference matches its group's text again, and each part gives way to let it"
	ruleExtra    = "a repeat may end on an empty round, but only where a back-reference needs that"
)

// why returns the rule that got breaks, or "" if it agrees with want.
func why(c Case, level Level, want, got Answer) string {
	if c.Like != 0 {
		return whyUnlike(c, level, want, got)
	}
	fault := difference(c, level, want, got)
	if fault == "" || want.Refusal != "" || got.Refusal != "" {
		return fault
	}
	if e, err := c.expr(); err != nil || !e.HasBackReferences() {
		return fault
	}
	switch {
	case want.Index == nil || len(got.Index) > 1 && (got.Index[0] < want.Index[0] || got.Index[0] == want.Index[0] && got.Index[1] > want.Index[1]):
		return fault + ": " + ruleUnset
	case len(got.Index) < 2 || [2]int(got.Index) != [2]int(want.Index):
		return fault + "; " + ruleAgain
	}
	return strings.Replace(fault, ruleNotEmpty, ruleExtra, 1)
}

// whyUnlike is why for a case that has a Like.
func whyUnlike(c Case, level Level, want, got Answer) string {
	if want.Refusal != "" && got.Refusal != "" {
		return ""
	}
	c.Greedy = true
	fault := difference(c, level, want, got)
	if fault == "" || got.Refusal != "" {
		return fault
	}
	p, err := c.readLike()
	if err != nil {
		return "it took an " + err.Error()
	}
	rule := p.BrokenRule(c.Input, func(index []int) bool { return difference(c, level, Answer{Index: index}, got) == "" })
	if rule == "" {
		return fault
	}
	return strings.TrimSuffix(fault, ": "+ruleGreedy) + ": " + rule
}

func difference(c Case, level Level, want, got Answer) string {
	switch {
	case got.Refusal != want.Refusal && want.Refusal == "":
		return "it refused a valid pattern"
	case got.Refusal != want.Refusal && (got.Refusal == "" || level == CompareGroups):
		return "the pattern must be refused with " + want.Refusal
	case want.Refusal != "" || want.Index == nil && got.Index == nil:
		return ""
	case got.Index == nil:
		return fmt.Sprintf("it found no match, but %s matches", c.part(want.Index))
	case want.Index == nil:
		return "it found a match, but there is none"
	case level == CompareMatch:
		return ""
	case len(got.Index) < 2:
		return "it gave no span for the match"
	case [2]int(want.Index) != [2]int(got.Index):
		return c.whySpan(want.Index, got.Index)
	case level == CompareTree && !want.Bits.Equal(got.Bits):
		return c.whyBits(want, got)
	case level != CompareGroups:
		return ""
	case len(got.Index) != len(want.Index):
		return fmt.Sprintf("it gave %d spans, for a pattern with %d groups", len(got.Index)/2, len(want.Index)/2-1)
	}
	for i := 2; i < len(want.Index); i += 2 {
		if [2]int(want.Index[i:]) != [2]int(got.Index[i:]) {
			return fmt.Sprint("group ", i/2, " ", c.whyGroup(want.Index[i:], got.Index[i:]))
		}
	}
	return ""
}

func (c Case) holds(span []int) bool {
	return 0 <= span[0] && span[0] <= span[1] && span[1] <= len(c.Input)
}

func (c Case) text(span []int) string { return quote.Short(c.Input[span[0]:span[1]]) }

func (c Case) part(span []int) string {
	if !c.holds(span) {
		return fmt.Sprintf("(%d,%d), which is no part of the input", span[0], span[1])
	}
	return fmt.Sprintf("%s at %d", c.text(span), span[0])
}

func (c Case) whySpan(want, got []int) string {
	switch {
	case c.holds(got) && got[0] > want[0]:
		return fmt.Sprintf("the match could take %s, but took %s: %s", c.part(want), c.part(got), ruleLeftmost)
	case c.holds(got) && got[0] == want[0] && c.Greedy:
		return fmt.Sprintf("the match should take %s, but took %s: %s", c.text(want), c.text(got), ruleGreedy)
	case c.holds(got) && got[0] == want[0] && got[1] < want[1]:
		return fmt.Sprintf("the match could take %s, but took %s: of the leftmost matches, the longest wins", c.text(want), c.text(got))
	}
	return "the pattern does not match " + c.part(got)
}

func (c Case) whyGroup(want, got []int) string {
	unset := got[0] == -1 && got[1] == -1
	should, took := "be unset", "is unset"
	if want[0] >= 0 {
		should = "take " + c.part(want)
	}
	if !unset {
		took = "took " + c.part(got)
	}
	rule := ruleLongest + "; " + ruleFirst
	switch {
	case !unset && !c.holds(got):
		return took
	case c.Greedy:
		rule = ruleGreedy
	case want[0] < 0:
		rule = "a group is unset if the POSIX tree, or the last round of a repeat around it, does not use it"
	case got[0] == want[0] && got[1] < want[1]:
		return fmt.Sprintf("could take %s, but took %s: %s", c.text(want), c.text(got), ruleLongest)
	case unset && want[0] == want[1]:
		rule = "an empty match counts for more than none"
	case got[0] == got[1] && got[0] == want[1]:
		rule = ruleNotEmpty
	case !unset && got[0] > want[0] && got[1] == want[1]:
		rule = ruleLongest
	case !unset && got[1] <= want[0]:
		rule = "a group reports its last round, and " + ruleLongest
	}
	return fmt.Sprintf("should %s, but %s: %s", should, took, rule)
}

func (c Case) whyBits(want, got Answer) string {
	e, _ := c.expr()
	text := c.Input[want.Index[0]:want.Index[1]]
	best, err1 := bitcode.Decode(e, want.Bits, text)
	v, err2 := bitcode.Decode(e, got.Bits, text)
	if err1 != nil || err2 != nil || c.Greedy {
		return fmt.Sprintf("the tree's bits should be %s, but are %s", quote.Short(want.Bits.String()), quote.Short(got.Bits.String()))
	}
	return divergence(e, best, v, want.Index[0], 1)
}
