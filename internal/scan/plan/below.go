package plan

import (
	"slices"

	"github.com/bitlex/bitlex/internal/scan/core"
)

// modesBelow returns, for each mode, the one mode that the rules can have left under it on the
// stack. If there are several or none, that is [core.UnknownMode].
//
// A push puts its own mode under its target, and a switch hands on what was under it. Such facts
// are followed until nothing changes. Each mode changes at most twice: from none to one, and from
// one to several.
func modesBelow(rules []Rule, modes int) []int {
	const none = core.UnknownMode - 1
	type fact struct{ mode, below int }
	var pending []fact
	switchTargets := make([][]int, modes)
	for _, r := range rules {
		switch r.Action {
		case core.Push:
			pending = append(pending, fact{mode: r.Target, below: r.Mode})
		case core.Switch:
			switchTargets[r.Mode] = append(switchTargets[r.Mode], r.Target)
		}
	}
	below := slices.Repeat([]int{none}, modes)
	for len(pending) > 0 {
		f := pending[0]
		pending = pending[1:]
		switch below[f.mode] {
		case f.below, core.UnknownMode:
			continue
		case none:
			below[f.mode] = f.below
		default:
			below[f.mode] = core.UnknownMode
		}
		for _, target := range switchTargets[f.mode] {
			pending = append(pending, fact{mode: target, below: below[f.mode]})
		}
	}
	for mode := range below {
		if below[mode] == none {
			below[mode] = core.UnknownMode
		}
	}
	return below
}
