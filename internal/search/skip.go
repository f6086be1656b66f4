package search

import "github.com/bitlex/bitlex/internal/search/prefilter"

// nextCandidate asks a prefilter from a place on, and tells the meter.
func (p *Pattern) nextCandidate(filter *prefilter.Filter, text string, from int) (place, hit int) {
	place, hit = filter.Next(text, from)
	p.Budget.Settings.Meter.AddBytes(max(hit-from, 0))
	return place, hit
}

// The strategy skip asks the prefilter for the first place where a match may start. Many texts have
// none, and then no scan is set up.
type skip struct{ *Pattern }

func (s skip) find(q query, _ *scan) answer {
	place, _ := s.nextCandidate(s.filter, q.text, q.from)
	if place < 0 {
		return noMatch()
	}
	return goOnFrom(place)
}

func (s skip) describe(Question) string { return "skip to " + s.filter.String() }
