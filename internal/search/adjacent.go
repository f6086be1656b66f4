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
	minTrust = 8
	// maxTrust lets a few attempts in a row find nothing, but not many.
	maxTrust = 24
	// vainAttempt is the trust that is lost when an attempt finds nothing.
	vainAttempt = 4
	// maxShortMatch is the length past which a pass of its own, with vector searches, is faster.
	maxShortMatch = 12
)

// judge changes the trust after some adjacent matches, which have a length in all.
func (adj *adjacency) judge(matches, length int) {
	adj.trust = min(adj.trust+matches, maxTrust)
	if length > matches*maxShortMatch {
		adj.trust = 0
	}
}

// take returns the next of the matches that have been found ahead. There must be one.
func (adj *adjacency) take() answer {
	start, length := adj.at, bits.TrailingZeros64(adj.ends)
	adj.ends = adj.ends >> length &^ 1
	adj.at += length
	return matchAt(start, adj.at)
}

// expects reports whether several matches are likely to follow from a place.
func (adj *adjacency) expects(from int) bool { return adj.trust >= minTrust && from == adj.at }

// note takes account of a match that was found by itself.
func (adj *adjacency) note(match answer) {
	if match.start == adj.at {
		adj.judge(1, match.end-match.start)
	} else {
		adj.trust = 0
	}
	adj.at = match.end
}

// findAhead looks for the matches that follow the last one, and reports whether it has found any.
// The series must take them all before it searches again.
func (s *scan) findAhead() bool {
	adj := &s.adjacency
	if s.cursor.Alphabet.Blind() && s.pattern.Budget.Settings.On(tune.Anchored) {
		adj.ends = s.cursor.AdjacentEnds(s.forward.anchored, s.query.text[adj.at:])
	}
	if adj.ends == 0 {
		adj.trust -= vainAttempt
		return false
	}
	matches, length := bits.OnesCount64(adj.ends), bits.Len64(adj.ends)-1
	adj.judge(matches, length)
	return true
}
