package prefilter

import (
	"math"
	"slices"

	"github.com/bitlex/bitlex/internal/base/simd"
)

const probes = len(simd.Fingerprint{}.Offsets)

// A kind is what the probes see of a strand.
type kind [probes]symbol

// rarest returns the offsets that are best probed, ascending. With too few to choose
// from, the last is repeated.
func (sp *spinner) rarest(strands []strand) (offsets [probes]int) {
	var sums [maxLength]float64
	shares := sums[:sp.length]
	for i := range strands {
		for offset := range shares {
			shares[offset] += sp.share(strands[i].symbols[offset])
		}
	}
	chosen := offsets[:min(probes, len(shares))]
	for probe := range chosen {
		for offset := range shares {
			if shares[offset] < shares[chosen[probe]] {
				chosen[probe] = offset
			}
		}
		shares[chosen[probe]] = math.Inf(1)
	}
	slices.Sort(chosen)
	for probe := len(chosen); probe < probes; probe++ {
		offsets[probe] = offsets[probe-1]
	}
	return offsets
}

// kindsAt returns the distinct kinds of strands, which last until the next call, and
// a guess at the share of places that would fit one.
func (sp *spinner) kindsAt(strands []strand, offsets [probes]int) (kinds []kind, share float64) {
	sp.kinds = sp.kinds[:0]
	for i := range strands {
		var k kind
		for probe, offset := range offsets {
			k[probe] = strands[i].symbols[offset]
		}
		if slices.Contains(sp.kinds, k) {
			continue
		}
		fits := 1.0
		for _, s := range k[:min(probes, int(sp.length))] {
			fits *= sp.share(s)
		}
		sp.kinds, share = append(sp.kinds, k), share+fits
	}
	return sp.kinds, share
}

func (sp *spinner) fingerprint(kinds []kind, offsets [probes]int) *simd.Fingerprint {
	f := &simd.Fingerprint{Offsets: offsets}
	for i, k := range kinds {
		for probe, s := range k {
			if s < firstSet {
				f.Allow(i, probe, byte(s))
			} else {
				f.AllowSet(i, probe, &sp.sets[s-firstSet].Set)
			}
		}
	}
	return f
}

func (sp *spinner) firstBytes(strands []strand) (first simd.Set) {
	for i := range strands {
		if s := strands[i].symbols[0]; s < firstSet {
			first.Add(byte(s))
		} else {
			first.AddSet(&sp.sets[s-firstSet].Set)
		}
	}
	return first
}
