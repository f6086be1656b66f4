package flavor

import "slices"

// BrokenRule returns the rule of the engine that explains a wrong answer on a text, or "" if none
// does. It searches again with other engines' rules, the fewest changes first, until isWrongAnswer
// accepts what that finds.
func (p *Pattern) BrokenRule(text string, isWrongAnswer func(index []int) bool) string {
	right, _ := p.Search(text)
	turnsOnEmptyRounds := false
	for _, v := range p.variants() {
		index, err := p.search(text, v.rules)
		if err != nil || slices.Equal(index, right) {
			continue
		}
		if isWrongAnswer(index) {
			return v.broken
		}
		turnsOnEmptyRounds = turnsOnEmptyRounds || v.broken == p.flavor.onEmptyRounds
	}
	if turnsOnEmptyRounds { // Engines have more rules for those than the three here.
		return p.flavor.onEmptyRounds
	}
	return ""
}

// A variant is a flavor's rules with a change, and the rule that the change breaks.
type variant struct {
	rules
	broken string
}

func (p *Pattern) variants() []variant {
	f := p.flavor
	groups := variant{f.rules, f.onGroups}
	groups.resetsGroups = !f.resetsGroups
	unset := variant{f.rules, f.onUnset}
	unset.unsetIsEmpty = !f.unsetIsEmpty
	behind := variant{f.rules, f.onBehind}
	behind.behindIsBackward = !f.behindIsBackward

	single := []variant{groups, unset}
	if !p.root.has(isVaryingLookbehind) {
		single = append(single, behind)
	}
	var double []variant
	for _, rule := range []emptyRule{emptyFails, emptyEndsLoop, revisitFails} {
		// Go's rule is defined only for what Go has.
		if rule == f.emptyRounds || rule == revisitFails && p.root.has(isBeyondGo) {
			continue
		}
		empty := variant{f.rules, f.onEmptyRounds}
		empty.emptyRounds = rule
		single = append(single, empty)
		empty.resetsGroups = !f.resetsGroups
		empty.broken += "; " + f.onGroups
		double = append(double, empty)
	}
	return append(single, double...)
}

func isBeyondGo(n *node) bool { return n.op == opLook || n.op == opAtomic || n.op == opReference }

// isVaryingLookbehind reports whether n is a lookbehind with an alternative of no fixed width.
func isVaryingLookbehind(n *node) bool {
	return n.behind && slices.ContainsFunc(n.subs[0].subs, func(branch *node) bool { return branch.least != branch.most })
}
