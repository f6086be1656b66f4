package search

// RefusesAtOnce reports whether text is short and lacks a required literal. It then has no match,
// and a search of it builds no automaton.
func (p *Pattern) RefusesAtOnce(text string) bool {
	return len(text) <= maxScreenedText && !p.requiredLiterals().Admits(text)
}
