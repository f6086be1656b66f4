package search

import (
	"math/bits"

	"github.com/bitlex/bitlex/internal/automata/tune"
)

// An adjacency serves a series of short matches that follow one another with no gap, as they do when a
// pattern cuts a text into words. Such matches are found several at a time.
type adjacency struct {
	// at is the end of the last match.
	at int
	// ends has bit i set if a match that has been found ahead ends i bytes after at.
	ends uint64
	// trust grows with each short match that starts where the one before it ended.
	trust int
}

const (
	// minTrust is the trust from which matches are sought several at a time.
	minTrust = 4
	// maxTrust lets a few attempts in a row find nothing, but not many.
	maxTrust = 16
	// vainAttempt is the trust that is lost when an attempt finds nothing.
	vainAttempt = 4
	// maxShortMatch is the length past which a pass of its own, with vector searches, is faster.
	maxShortMatch = 16
)

// take returns the next of the matches that have been found ahead. There must be one.
func (adj *adjacency) take() answer {
	start, length := adj.at, bits.TrailingZeros64(adj.ends)
	adj.ends = adj.ends >> length &^ 1
	adj.at += length
	return matchAt(start, adj.at)
}

// nextInSeries is [scan.next] for a scan that is kept from one match to the next. The series must have
// taken all the matches that were found ahead.
func (s *scan) nextInSeries(from int) answer {
	adj := &s.adjacency
	if adj.trust >= minTrust && from == adj.at && s.findAhead() {
		return adj.take()
	}
	a := s.next(from)
	if a.start == adj.at && a.end-a.start <= maxShortMatch {
		adj.trust = min(adj.trust+1, maxTrust)
	} else {
		adj.trust = 0
	}
	adj.at = a.end
	return a
}

// findAhead looks for the matches that follow the last one, and reports whether it has found any.
func (s *scan) findAhead() bool {
	adj := &s.adjacency
	if s.cursor.Alphabet.Blind() && s.pattern.Budget.Settings.On(tune.Anchored) {
		adj.ends = s.cursor.AdjacentEnds(s.forward.anchored, s.query.text[adj.at:])
	}
	if adj.ends == 0 {
		adj.trust -= vainAttempt
		return false
	}
	adj.trust = min(adj.trust+bits.OnesCount64(adj.ends), maxTrust)
	return true
}
