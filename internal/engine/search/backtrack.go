package search

import (
	"github.com/bitlex/bitlex/internal/engine/backtrack"
	"github.com/bitlex/bitlex/internal/engine/flat"
	"github.com/bitlex/bitlex/internal/engine/tune"
	"github.com/bitlex/bitlex/internal/term"
)

// maxBacktrackSteps is how many steps all of a pattern's searches may spend on backtracking. They
// take about as long as it does to build its first states.
const maxBacktrackSteps = 600

// mayBacktrack reports whether p is still so little used that to build anything may be a waste.
func (p *Pattern) mayBacktrack() bool {
	return p.built.Load() == nil && p.backtracked.Load() < maxBacktrackSteps && p.Budget.Settings.On(tune.Backtracking)
}

// backtrack runs a zero search s on a span, and counts its steps.
func (p *Pattern) backtrack(s *backtrack.Search, choice flat.Choice, pl plan, in *term.Span) (found bool) {
	allowed := maxBacktrackSteps - int(p.backtracked.Load())
	s.Span = *in
	s.Choice = choice
	s.Anchored = pl.has(fromStart)
	s.Steps = allowed
	found = s.Run(p.expr)
	p.backtracked.Add(int32(allowed - s.Steps))
	return found
}

// existsByBacktracking is Exists after the screening, if it can decide.
func (p *Pattern) existsByBacktracking(pl plan, in *term.Span) (found, decided bool) {
	var s backtrack.Search
	found = p.backtrack(&s, flat.Greedy, pl, in) // Any match will do, and Perl's is found first.
	return found, !s.GaveUp()
}

// appendIndexByBacktracking is AppendIndex after the screening, if it can decide.
func (p *Pattern) appendIndexByBacktracking(dst []int, pl plan, in *term.Span) (_ []int, decided bool) {
	var s backtrack.Search
	found := p.backtrack(&s, p.choice, pl, in)
	if found && !s.GaveUp() {
		dst = s.AppendIndex(dst, p.expr.NumGroups())
	}
	return dst, !s.GaveUp()
}
