package search

// nearEnd is how many bytes a pass from the end reads before the prefilter is asked for a bound.
// Most such passes die much sooner, and then the rest of the text is never read.
const nearEnd = 1 << 10

// The strategy fromEnd reads backward, for a pattern whose matches all end where the text does.
type fromEnd struct{ *Pattern }

func (f fromEnd) find(q query, _ *scan) answer {
	en, end := f.engine(), len(q.text)
	near := q
	if end-q.from > nearEnd && f.prefilter() != nil {
		near.from = en.alphabet.StartOf(q.text, q.from, end-nearEnd)
	}
	answers := en.looks.Open(q.text, q.edges)
	start, done := en.leastStart(near, end, answers)
	if !done && near.from > q.from {
		// A match may start further left. Read again, back to the first place that the prefilter allows.
		q.from, _ = f.nextCandidate(f.prefilter(), q.text, q.from)
		if q.from >= 0 && q.from < near.from {
			start, _ = en.leastStart(q, end, answers)
		}
	}
	answers.Close()
	if start < 0 {
		return noMatch()
	}
	return matchAt(start, end)
}

func (f fromEnd) describe(Question) string { return "run backward from the end of the text" }
