package search

import "github.com/bitlex/bitlex/internal/search/prefilter"

// A skipper is a scan's use of the prefilter. It tracks how much text the prefilter skips, and
// rests it while that is too little to pay for the calls.
type skipper struct {
	// filter is nil if the pattern has no prefilter.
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

// record notes a call of the filter from an offset, begins a rest if one is due, and returns the
// cost of the call.
func (k *skipper) record(from, place, hit int) (cost int) {
	cost = k.filter.Cost()
	k.idleThrough = hit
	k.gain = min(k.gain+place-from-cost, maxGain)
	if k.gain < -maxLoss {
		k.gain = gainAfterRest
		k.idleThrough += restBytes
	}
	return cost
}

// limit returns how far a scan may skip by itself in a text of some length. From there on the
// prefilter skips faster.
func (k *skipper) limit(length int) int {
	if k.filter == nil {
		return length
	}
	return min(k.idleThrough, length)
}
