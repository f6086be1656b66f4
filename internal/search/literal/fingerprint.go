package literal

import (
	"math"
	"slices"

	"github.com/bitlex/bitlex/internal/base/simd"
	"github.com/bitlex/bitlex/syntax"
)

const (
	// numProbes is how many bytes a fingerprint tests at each place.
	numProbes = len(simd.Fingerprint{}.Offsets)
	// fingerprintEffort is how many prefixes may be handled for all cuts together.
	fingerprintEffort = 3 * cutEffort
)

// A Fingerprint is a test of a few rare bytes at fixed offsets from a cut.
type Fingerprint struct {
	// Test is nil if no cut has bytes that are rare enough.
	Test *simd.Fingerprint
	// Cut is the index of the part at which the test applies.
	Cut int
	// Kinds is how many combinations of bytes the test accepts.
	Kinds int
	// Share is a guess at the share of places that pass. It is 1 if there is no test.
	Share float64
	// NonStarters holds bytes that no match starts with, whether or not there is a test.
	NonStarters simd.Set
}

// A kind is what the probes see of a prefix.
type kind [numProbes]symbol

// Fingerprint returns the best fingerprint of a sequence of parts.
func (x *Extractor) Fingerprint(parts []*syntax.Expr) Fingerprint {
	best := Fingerprint{Share: 1}
	toBeat := maxShare
	effort := fingerprintEffort
	for cut := 0; cut < min(len(parts), maxCuts) && effort > 0; cut++ {
		prefixes := x.prefixes(parts[cut:], maxPrefixLen)
		effort -= cutEffort - x.effort
		if x.length == 0 {
			continue
		}
		if cut == 0 {
			best.NonStarters = x.firstBytes(prefixes).Complement()
		}
		offsets := x.rarestOffsets(prefixes)
		kinds, share := x.kindsAt(prefixes, offsets)
		if share < toBeat {
			best.Test = x.testFor(kinds, offsets)
			best.Cut = cut
			best.Kinds = len(kinds)
			best.Share = share
			toBeat = share / laterCutPenalty
		}
		cut = x.lastCoveredCut(parts, cut)
	}
	return best
}

// lastCoveredCut returns the last cut that need not be tried after the one whose prefixes were just
// made. A cut within the characters that those start with would only see less. But if the prefixes
// reached their limit it would also see further, so then only a few cuts are skipped.
func (x *Extractor) lastCoveredCut(parts []*syntax.Expr, tried int) int {
	const maxSkipped = maxPrefixLen / 4
	cut := tried
	for cut+1 < len(parts) && x.hasOneForm(parts[cut]) {
		if x.length == maxPrefixLen && cut-tried >= maxSkipped {
			break
		}
		cut++
	}
	return cut
}

// hasOneForm reports whether e is a character that prefixes cover in full without forking.
func (x *Extractor) hasOneForm(e *syntax.Expr) bool {
	if e.Op() != syntax.OpClass {
		return false
	}
	s := x.spell(e.Set())
	return s.numForms == 1 && !s.partial
}

// rarestOffsets returns the offsets that are best probed, ascending. With too few to choose from,
// the last is repeated.
func (x *Extractor) rarestOffsets(prefixes []prefix) (offsets [numProbes]int) {
	var sums [maxPrefixLen]float64
	shares := sums[:x.length]
	for i := range prefixes {
		for offset := range shares {
			shares[offset] += x.share(prefixes[i].symbols[offset])
		}
	}
	chosen := offsets[:min(numProbes, len(shares))]
	for probe := range chosen {
		rarest := 0
		for offset := range shares {
			if shares[offset] < shares[rarest] {
				rarest = offset
			}
		}
		chosen[probe] = rarest
		shares[rarest] = math.Inf(1) // No later probe takes this offset.
	}
	slices.Sort(chosen)
	for probe := len(chosen); probe < numProbes; probe++ {
		offsets[probe] = offsets[probe-1]
	}
	return offsets
}

// kindsAt returns the distinct kinds of prefixes, which last until the next call, and a guess at
// the share of places that would fit one.
func (x *Extractor) kindsAt(prefixes []prefix, offsets [numProbes]int) (kinds []kind, share float64) {
	x.kinds = x.kinds[:0]
	for i := range prefixes {
		var k kind
		for probe, offset := range offsets {
			k[probe] = prefixes[i].symbols[offset]
		}
		if slices.Contains(x.kinds, k) {
			continue
		}
		kindShare := 1.0
		for _, s := range k[:min(numProbes, int(x.length))] {
			kindShare *= x.share(s)
		}
		x.kinds = append(x.kinds, k)
		share += kindShare
	}
	return x.kinds, share
}

func (x *Extractor) testFor(kinds []kind, offsets [numProbes]int) *simd.Fingerprint {
	test := &simd.Fingerprint{Offsets: offsets}
	for i, k := range kinds {
		for probe, s := range k {
			if s.isByte() {
				test.Allow(i, probe, byte(s))
			} else {
				test.AllowSet(i, probe, &x.setOf(s).Set)
			}
		}
	}
	return test
}

func (x *Extractor) firstBytes(prefixes []prefix) (first simd.Set) {
	for i := range prefixes {
		if s := prefixes[i].symbols[0]; s.isByte() {
			first.Add(byte(s))
		} else {
			first.AddSet(&x.setOf(s).Set)
		}
	}
	return first
}
