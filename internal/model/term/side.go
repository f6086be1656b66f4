package term

import (
	"slices"

	"github.com/bitlex/bitlex/syntax"
)

// A Side is what an automaton remembers of the last character that it read: as much as the looks of
// its pattern can tell. \b needs two sides, and a pattern with no look has one. An automaton that
// reads backward has other sides, so a Side also tells the direction.
type Side uint8

// EdgeSide is the side before the start of a text.
const EdgeSide Side = 0

const (
	sideBits = 8
	// maxSplitSides is the most sides of one direction that the bodies of looks may make. It leaves
	// room for the edges of the text to be told apart, within half of the values of a Side.
	maxSplitSides = 1<<(sideBits-1) - 4
)

// sideTable sorts the classes of an alphabet into sides.
type sideTable struct {
	// Side holds the side of each class for an automaton that reads forward, and SideAhead for one
	// that reads backward.
	Side, SideAhead []Side
	forwardSides    Side   // The sides from this one on are those of SideAhead.
	sideSamples     []rune // This holds a character of each side, or an edge.
}

// Sides returns the number of sides, in both directions.
func (st *sideTable) Sides() int { return len(st.sideSamples) }

// ForwardSides returns the number of sides in [Alphabet.Side], which come first.
func (st *sideTable) ForwardSides() int { return int(st.forwardSides) }

// Blind reports whether no look depends on the character before its place.
func (st *sideTable) Blind() bool { return st.forwardSides == 1 }

// SampleOf returns a character that shows a side, or an edge that does.
func (st *sideTable) SampleOf(side Side) rune { return st.sideSamples[side] }

// NextSide returns the side after a class is read in the direction of another side.
func (st *sideTable) NextSide(side Side, class int) Side {
	if side < st.forwardSides {
		return st.Side[class]
	}
	return st.SideAhead[class]
}

// JointSides numbers the classes from 0, so that two share a number if they share their sides in both
// directions. It also returns a character or an edge for each number.
func (ab *Alphabet) JointSides() (byClass []int, samples []rune) {
	numbers := map[[2]Side]int{}
	for class, sample := range ab.Sample {
		sides := [2]Side{ab.Side[class], ab.SideAhead[class]}
		if _, known := numbers[sides]; !known {
			numbers[sides] = len(samples)
			samples = append(samples, sample)
		}
		byClass = append(byClass, numbers[sides])
	}
	return byClass, samples
}

// findSides fills the sideTable, given the assertions with names.
func (ab *Alphabet) findSides(named []syntax.Assertion) {
	all := make([]Side, 2*ab.Len())
	ab.Side, ab.SideAhead = all[:ab.Len()], all[ab.Len():]
	ab.sideSamples = make([]rune, 0, usualSides)
	ab.addSides(ab.Side, named, true)
	ab.forwardSides = Side(ab.Sides())
	ab.addSides(ab.SideAhead, named, false)
}

const usualSides = 4

// addSides sorts the classes by what they show to a place that they stand behind, or else ahead of.
func (ab *Alphabet) addSides(sides []Side, named []syntax.Assertion, behind bool) {
	for _, a := range named {
		for _, other := range probes(a) {
			ab.split(sides, func(c rune) bool {
				if behind {
					return a.HoldsBetween(c, other)
				}
				return a.HoldsBetween(other, c)
			})
		}
	}
	for _, l := range ab.Looks {
		if l.Behind == behind && l.Body.Nullable() != syntax.Always {
			ab.splitByLook(sides, l)
		}
	}
	first := Side(ab.Sides())
	for class := range sides {
		sides[class] += first
		if int(sides[class]) == ab.Sides() {
			ab.sideSamples = append(ab.sideSamples, ab.Sample[class])
		}
	}
}

// probes returns one neighbour of each kind that an assertion with a name tells apart. None of its
// sets holds a space.
func probes(a syntax.Assertion) []rune {
	all := []rune{syntax.Edge, syntax.Cut, ' '}
	for _, set := range a.Sets() {
		for lo := range set.Ranges() {
			all = append(all, lo)
			break
		}
	}
	return all
}

// splitByLook splits sides by what a character tells of a look. If that would make too many, no
// character decides the look any more, and it is always asked.
func (ab *Alphabet) splitByLook(sides []Side, l *Look) {
	in := func(s syntax.Set) func(rune) bool {
		return func(c rune) bool { return c >= 0 && s.Contains(c) }
	}
	before := slices.Clone(sides)
	if ab.split(sides, in(l.first)) > maxSplitSides || ab.split(sides, in(l.sure)) > maxSplitSides {
		copy(sides, before)
		l.first, l.sure = anyChar, syntax.Set{}
		ab.split(sides, in(l.first))
	}
}

// split divides each side into the classes that pass a test and the others. It numbers the sides in
// the order of their first classes, and returns how many there are.
func (ab *Alphabet) split(sides []Side, test func(c rune) bool) (count int) {
	var renumbered [1 << sideBits]uint8 // This holds 1 more than the new side, or 0.
	for class, side := range sides {
		half := 2 * side
		if test(ab.Sample[class]) {
			half++
		}
		if renumbered[half] == 0 {
			count++
			renumbered[half] = uint8(count)
		}
		sides[class] = Side(renumbered[half] - 1)
	}
	return count
}
