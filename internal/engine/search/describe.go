package search

import (
	"fmt"

	"github.com/bitlex/bitlex/internal/engine/flat"
)

// Plan returns in words the steps by which p answers a question.
func (p *Pattern) Plan(q Question) []string {
	pl := p.plan(q)
	steps := p.describeScreening(q, pl)
	if pl.has(asStraight) {
		steps = append(steps, "compare the classes with the text, until that has cost as much as an automaton")
	}
	if pl.has(byFilter) && !pl.has(fromEnd) {
		if filter := p.engine().builtFilter(); filter != nil {
			steps = append(steps, "skip to "+filter.String()+", while that skips enough")
		}
	}
	switch {
	case pl.has(asAffix):
		steps = append(steps, "compare the literal with the text at its anchor, with no automaton")
	case pl.has(asClass):
		steps = append(steps, "search for the bytes of the class, with no automaton")
	case pl.has(asLiteral):
		steps = append(steps, "search for the literal by its rarest bytes, with no automaton")
	case pl.parsesFromStart():
		return append(steps, "parse from the start of the text, in one pass")
	case pl.has(fromStart):
		steps = append(steps, "run from the start of the text to "+p.describeEnd(q))
	case pl.has(fromEnd):
		steps = append(steps, "run backward from the end of the text")
	default:
		steps = append(steps, p.describeSearch(q, pl)...)
	}
	if q == Groups && p.expr.NumGroups() > 0 {
		steps = append(steps, "parse the match for its groups")
	}
	return steps
}

// describeScreening returns the steps that may answer for a text without searching it.
func (p *Pattern) describeScreening(q Question, pl plan) []string {
	var steps []string
	if p.minLength > 1 {
		steps = append(steps, fmt.Sprintf("refuse a text of under %d bytes", p.minLength))
	}
	if pl.has(byMaxLength) {
		steps = append(steps, fmt.Sprintf("refuse a text that plainly has over %d characters", p.maxChars))
	}
	if q == Whether && pl.has(matchesAnywhere) {
		steps = append(steps, "accept any text, as the empty text matches everywhere")
	}
	if literals := p.requiredLiterals().NumLiterals(); pl.has(byLiterals) && literals > 0 {
		const format = "refuse a text of up to %d bytes that lacks a required literal (literals: %d)"
		steps = append(steps, fmt.Sprintf(format, maxScreenedText, literals))
	}
	if pl.has(byRelaxing) {
		const format = "refuse a text of up to %d bytes that has no match even without the bounds of wide counters"
		steps = append(steps, fmt.Sprintf(format, maxScreenedText))
		if q == Whether {
			limit := min(p.relaxed.exactUpTo, maxScreenedText)
			steps = append(steps, fmt.Sprintf("accept one of up to %d bytes that has", limit))
		}
	}
	return steps
}

// describeSearch returns the steps of a search for a match that may start and end anywhere.
func (p *Pattern) describeSearch(q Question, pl plan) []string {
	var steps []string
	end := p.describeEnd(q)
	if pl.parsesFirstPlace() {
		steps = append(steps, fmt.Sprintf("in a text of up to %d bytes, parse from the first place", maxParsedOnTrial))
	}
	if pl.has(byAnchored) {
		steps = append(steps, "try each place for "+end+", while failures cost less than one pass")
	}
	switch {
	case q == Whether:
		steps = append(steps, "else run once to "+end)
	case pl.has(byWindows):
		steps = append(steps, "else find the starts window by window, forward and back, as counters merge there")
	default:
		steps = append(steps, "else run once to "+end+", and back to its start")
	}
	if pl.windowsIfCrowded() {
		steps = append(steps, "if that meets too many states, find the starts window by window, forward and back")
	}
	if pl.has(withMemo) {
		steps = append(steps, "remember runs that read far past their match")
	}
	return steps
}

// describeEnd names the place at which a forward pass has its answer.
func (p *Pattern) describeEnd(q Question) string {
	switch {
	case q == Whether:
		return "the first end of a match"
	case p.choice == flat.Greedy:
		return "the end of Perl's match"
	}
	return "the end of the longest match"
}
