package search

import (
	"fmt"

	"github.com/bitlex/bitlex/internal/automata/flat"
	"github.com/bitlex/bitlex/internal/model/rewrite"
	"github.com/bitlex/bitlex/internal/search/backtrack"
	"github.com/bitlex/bitlex/internal/search/prefilter"
	"github.com/bitlex/bitlex/syntax"
)

// These prices are in steps of backtracking.
const (
	// basePrice is for what all automata need: an alphabet, a table, and a place in the cache.
	basePrice = 900
	// nodePrice is for the term and the first states of one node of the pattern.
	nodePrice = 80
	// countPrice is for the state of one round of a counter.
	countPrice = 40
	// callPrice is the cost of setting up one search.
	callPrice = 3
)

// priceOfAutomata estimates what it costs to build the first states of e, whose nested counts
// multiply to count.
func priceOfAutomata(e *syntax.Expr, count int) int {
	return basePrice + nodePrice*rewrite.Nodes(e) + countPrice*count
}

// The strategy backtracker answers a pattern's first searches with nothing built. Once that has cost
// as much as building the automata would, or if it cannot run the pattern, it leaves the plans.
type backtracker struct{ *Pattern }

func (b backtracker) find(q query, kept *scan) answer {
	if kept != nil && int64(len(q.rest())/bytesPerStep) > b.untilBuilding.Left() {
		// A series reads all of the text, and this one is sure to repay the automata.
		b.untilBuilding.SetPrice(0)
		return b.retire(q)
	}
	var s backtrack.Search
	return b.run(&s, q)
}

// appendIndex is find, and also appends the bounds of the groups of a match.
func (b backtracker) appendIndex(dst []int, q query) ([]int, answer) {
	s := backtrack.Search{Groups: true}
	a := b.run(&s, q)
	if a.verdict == found {
		dst = s.AppendIndex(dst)
	}
	return dst, a
}

// run searches with s, and pays for its steps.
func (b backtracker) run(s *backtrack.Search, q query) answer {
	allowed := int(b.untilBuilding.Left())
	if allowed <= 0 {
		return b.retire(q)
	}
	s.Expr = b.expr
	s.Text = q.text
	s.Edges = q.edges
	s.Choice = b.choice
	if q.question == Whether {
		s.Choice = flat.Greedy // Any match will do, and Perl's is found first.
	}
	s.Steps = allowed
	a := b.tryPlaces(s, q)
	b.untilBuilding.Spend(callPrice + allowed - s.Steps)
	if a.verdict == undecided {
		q.from = a.start
		return b.retire(q)
	}
	return a
}

// tryPlaces tries one place after another, until s has matched or given up.
func (b backtracker) tryPlaces(s *backtrack.Search, q query) answer {
	last := len(q.text) - b.facts.minBytes
	if b.facts.atStart {
		last = min(last, 0)
	}
	var filter *prefilter.Filter
	if b.filters(last - q.from) {
		filter = b.prefilter()
	}
	hit := -1
	for place := q.from; place <= last; place = b.placeAfter(q.text, place) {
		if filter != nil && place > hit {
			place, hit = b.nextCandidate(filter, q.text, place)
			if place < 0 {
				break
			}
			s.Steps -= callPrice + (hit-place)/bytesPerStep
		}
		end := s.MatchAt(place)
		if s.GaveUp() {
			return goOnFrom(place)
		}
		if end >= 0 {
			return matchAt(place, end)
		}
	}
	return noMatch()
}

// filters counts a search that has some places to try, and reports whether to use the prefilter.
func (b backtracker) filters(places int) bool {
	// An automaton would read only the end of a long text, where a prefilter might read all of it.
	if places <= 0 || b.facts.atEnd && places > nearEnd {
		return false
	}
	return b.untilFiltering.Reached() || b.untilFiltering.Spend(places)
}

// bytesPerStep is how far an automaton reads in the time of one step. A prefilter reads about as
// far ahead and back again.
const bytesPerStep = 4

// retire takes the backtracker out of the plan for a question.
func (b backtracker) retire(q query) answer {
	if b.plan(q.question).cold {
		b.replan(q.question)
	}
	return goOnFrom(q.from)
}

func (b backtracker) describe(Question) string {
	return fmt.Sprintf("backtrack, for the pattern's first %d steps, which cost as much as automata would", b.untilBuilding.Left())
}
