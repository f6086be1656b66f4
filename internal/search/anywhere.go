package search

// The strategy anywhere finds a match that may start and end at any place. There are two ways.
//
// An anchored pass asks whether a match starts at one given place. Trying each place in turn finds
// both bounds of a match at once, and on most texts a wrong place fails within a character or two.
// But it can be quadratic: a*b reads all of "aaaa…" from every place.
//
// An unanchored pass lets a match begin at every place. It reads the text only once to find where
// the match ends, but it needs a second pass, backward, to find where it starts.
//
// So anchored passes come first, and those that fail are charged to an allowance. That grows by one
// for each byte of progress, and by a little for each match. While it is overdrawn, the passes are
// unanchored. Either way, a prefilter may first skip text in which no match can start.
//
// The invariant is that an anchored pass begins only when the allowance has paid for all the earlier
// failures. What it earns is linear in the text, and the last failure reads the text at most once, so
// all the failures together are linear too.
//
// A pass that succeeds may also read far past its match, as a*b|a does on "aaaa…". In a series, that
// could happen for each match. So once much has been read in vain, the outcomes of such passes go
// into a memo, at which later passes stop.
type anywhere struct{ *Pattern }

func (a anywhere) find(q query, kept *scan) answer {
	if kept == nil {
		var s scan
		s.open(a.Pattern, q)
		s.skipper.idleThrough = q.from // The strategy skip has just come here.
		result := s.next(q.from)
		s.close()
		return result
	}
	if kept.pattern == nil {
		kept.open(a.Pattern, q)
		kept.inSeries = true
	}
	if kept.adjacency.expects(q.from) && kept.findAhead() {
		return kept.adjacency.take()
	}
	result := kept.next(q.from)
	kept.adjacency.note(result)
	return result
}

func (a anywhere) describe(q Question) string {
	step := "try each place for " + a.describeEnd(q) + "; if failures cost too much, "
	switch {
	case q == Whether:
		return step + "run once"
	case a.usesWindows():
		return step + "find the starts window by window"
	}
	return step + "run once, and back to the start"
}
