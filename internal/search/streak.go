package search

import "fmt"

// The strategy streak goes before relaxation, which only costs time where texts match. If each of
// the latest searches for groups has matched at the first place that the screens left, as on the lines
// of a log, it gives that place to the parser at once. The text is then read once, and not three times.
type streak struct{ *Pattern }

func (s streak) find(q query, _ *scan) answer {
	if s.hits.Load() < s.streakLength() || len(q.rest()) > maxScreenedText {
		return goOnFrom(q.from)
	}
	return answer{verdict: likely, start: q.from}
}

func (s streak) describe(Question) string {
	const format = "if the last %d searches matched at the first place, and at most %d bytes are left, parse from there"
	return fmt.Sprintf(format, s.streakLength(), maxScreenedText)
}

func (p *Pattern) streakLength() int32 { return p.Budget.Settings.Thresholds().StreakLength }

// countHit lengthens the streak or ends it. It writes nothing while the outcome stays the same, so
// goroutines then do not compete for the counter.
func (p *Pattern) countHit(hit bool) {
	switch hits := p.hits.Load(); {
	case hit && hits < p.streakLength():
		p.hits.Add(1)
	case !hit && hits > 0:
		p.hits.Store(0)
	}
}
