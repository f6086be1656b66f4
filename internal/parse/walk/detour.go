package walk

import "math"

// Detours
//
// A walk that shortens runs or tries alternatives may answer, and yet be slower than the parser. So a
// walk for offsets counts what such detours cost, and gives up when they have cost as much as a parse
// would. But the parser must first build its automaton. So until the detours of all walks add up to
// the price of that, they may go on. For a tree the parser is several times slower, and only the
// limit on steps applies.
//
// The unit is the time that it takes to pass one byte backward.
const (
	retryCost = 16 // This is the cost of a trial, or of going on from a shorter run.
	// A parse costs parseCost, and one more for each bytesPerCost of its span.
	parseCost    = 64
	bytesPerCost = 16
)

// costPerEffort converts the unit of a cache's effort to that of detours.
const costPerEffort = 16

// AllowDetours lets the walks spend as much as the parser has just spent on steps that it did not know.
// A parser whose cache keeps missing is no cheaper than one that has yet to be built.
func (w *Walker) AllowDetours(effort int64) {
	w.untilParser.SetPrice(int(min(costPerEffort*effort, math.MaxInt32)))
}

// detoursLeft returns what the walk may still spend on detours.
func (w *textWalk) detoursLeft() int {
	if w.untilParser == nil {
		return math.MaxInt
	}
	parse := parseCost + (w.span.End-w.span.Start)/bytesPerCost
	return max(parse, int(w.untilParser.Left())) - w.detours
}

// settleDetours counts the detours of a finished walk toward the price of the parser.
func (w *textWalk) settleDetours() {
	if w.detours > parseCost && !w.untilParser.Reached() {
		w.untilParser.Spend(w.detours)
	}
}
