package search

import "fmt"

// maxTrialText is the most bytes that the parser may read where no match is known to start. It is
// slower than the recogniser, so a failure must be short.
const maxTrialText = 64

// The strategy trial leaves the first place where a match may start to the parser. If groups are
// wanted, that has to read the match anyway, and it often finds one there.
type trial struct{ *Pattern }

func (t trial) find(q query, _ *scan) answer {
	if !t.facts.atStart && len(q.rest()) > maxTrialText {
		return goOnFrom(q.from)
	}
	return answer{verdict: likely, start: q.from}
}

func (t trial) describe(Question) string {
	if t.facts.atStart {
		return "parse from the start of the text, for the match and its groups"
	}
	return fmt.Sprintf("if at most %d bytes are left, parse from there", maxTrialText)
}
