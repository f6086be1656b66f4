package search

import (
	"github.com/bitlex/bitlex/internal/engine/prefilter"
	"github.com/bitlex/bitlex/internal/term"
)

// A skipper is a search's use of the prefilter. It tracks how much text the prefilter skips, and
// rests it while that is too little to pay for the calls.
type skipper struct {
	// filter is nil if the search has no prefilter.
	filter *prefilter.Filter
	// idleThrough is the last offset from which the filter is not asked. It is the filter's last
	// hit, which asking would only find again, or else the end of a rest.
	idleThrough int
	// gain is how many bytes the filter has lately skipped, less the cost of its calls.
	gain int
}

const (
	// maxGain caps the gain, so that one long skip cannot excuse many useless calls.
	maxGain = 128
	// maxLoss is how far the gain may fall below zero before the filter is rested.
	maxLoss = 128
	// gainAfterRest starts a rested filter halfway to its next rest.
	gainAfterRest = -maxLoss / 2
	// restBytes is the length of a rest. It makes the loss between two rests a small share of the work.
	restBytes = 4 << 10
)

// readyAt reports whether there is a filter to ask from offset i.
func (k *skipper) readyAt(i int) bool { return k.filter != nil && i > k.idleThrough }

// record adds the gain of one call, which may be negative, and begins a rest if one is due.
func (k *skipper) record(gain int) {
	k.gain = min(k.gain+gain, maxGain)
	if k.gain < -maxLoss {
		k.gain = gainAfterRest
		k.idleThrough += restBytes
	}
}

// candidate returns the first place at or after from where a match may start, as far as the window
// and the prefilter can tell. It returns -1 if none is left.
func (s *search) candidate(from int) int {
	if s.window.isOpen() {
		start := s.window.starts.Next(from)
		if start >= 0 && start < s.window.end {
			return start
		}
		from = max(from, s.window.end)
		s.window.close()
	}
	if from > len(s.text) {
		return -1
	}
	if s.plan.has(fromStart) && from > 0 {
		return -1
	}
	if !s.skipper.readyAt(from) {
		return from
	}

	earliest, hit := s.skipper.filter.Next(s.text, from)
	s.skipper.idleThrough = hit
	if earliest < 0 {
		return -1
	}
	cost := s.skipper.filter.Cost()
	s.skipper.record(earliest - from - cost)
	s.allowance.spend(cost)
	s.engine.settings.Meter.AddBytes(hit - from)
	return s.engine.alphabet.StartOf(s.text, from, earliest)
}

// firstCandidate returns the first place in a span where the prefilter allows a match to start, or -1.
func (p *Pattern) firstCandidate(pl plan, in *term.Span) int {
	en := p.engine()
	if !pl.has(byFilter) || !en.warmAfter(in.End-in.Start) {
		return in.Start
	}
	filter := en.builtFilter()
	if filter == nil {
		return in.Start
	}
	earliest, hit := filter.Next(in.Text, in.Start)
	if earliest < 0 {
		return -1
	}
	en.settings.Meter.AddBytes(hit - in.Start)
	return en.alphabet.StartOf(in.Text, in.Start, earliest)
}
