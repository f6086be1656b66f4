package regexp

import "regexp/syntax"

// A size holds the measures of a pattern from which the cost of searching it is estimated.
type size struct {
	// instructions estimates the length of the standard package's program.
	instructions int
	// overlaps estimates the threads that counters add to a step, by running several times at once.
	overlaps int
}

func sizeOf(re *syntax.Regexp) size {
	return size{instructions: countInstructions(re), overlaps: countOverlaps(re, false)}
}

// The standard package backtracks only within these limits.
const (
	maxBacktrackedInstructions = 500
	maxBacktrackedPairs        = 256 << 10 // A pair is an instruction and an offset in the text.
)

// standardBacktracks reports whether the standard package would backtrack on so many bytes.
// Otherwise it steps every thread at each character, which is what an uncached step does too.
func (s size) standardBacktracks(bytes int) bool {
	return s.instructions <= maxBacktrackedInstructions && bytes < maxBacktrackedPairs/s.instructions
}

// countInstructions estimates how many instructions re compiles to. It returns at least 1.
func countInstructions(re *syntax.Regexp) int {
	inner := 0
	for _, sub := range re.Sub {
		inner += countInstructions(sub)
	}
	switch re.Op {
	case syntax.OpLiteral:
		return max(len(re.Rune), 1)
	case syntax.OpConcat:
		return max(inner, 1)
	case syntax.OpAlternate:
		return inner + len(re.Sub)
	case syntax.OpCapture:
		return inner + 2
	case syntax.OpRepeat:
		optional := max(re.Max-re.Min, 1)
		return re.Min*inner + optional*(inner+1)
	}
	return inner + 1
}

// countOverlaps sums the counts of the counters in re that a loop can start again before they end.
// One with a minimum under two adds nothing, as its latest start makes the others needless.
func countOverlaps(re *syntax.Regexp, inLoop bool) int {
	overlaps := 0
	isCounter := re.Op == syntax.OpRepeat
	if isCounter && inLoop && re.Min > 1 {
		overlaps = max(re.Min, re.Max)
	}
	isLoop := re.Op == syntax.OpStar || re.Op == syntax.OpPlus || isCounter && re.Max < 0
	for _, sub := range re.Sub {
		overlaps += countOverlaps(sub, inLoop || isLoop)
	}
	return overlaps
}
