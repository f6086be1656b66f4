package walk

import (
	"slices"
	"sync/atomic"

	"github.com/bitlex/bitlex/internal/model/tree"
)

// A list is an alternation with so many alternatives that one byte cannot tell them apart, and that
// compiling them all would be a waste. An index finds the few that the text could start, and each is
// compiled when it is first among those.
type list struct {
	alternatives []*tree.Part
	index        index
}

// A listCode is a list at one place in a program.
type listCode struct {
	*list
	compiler   *compiler
	at         place
	candidates []atomic.Pointer[candidate] // There is one for each alternative.
}

// usualCandidates is more than the index of a list of words gives, so that they stay on the stack.
const usualCandidates = 16

// maxCandidates is the most alternatives of a list that are tried at one place. The parser is
// quicker than more would be.
const maxCandidates = 256

// fromList is longest for the list of an instruction.
func (w *textWalk) fromList(in *instruction, text string, i int) *instruction {
	l := in.list
	places := l.index.appendPlaces(make([]int32, 0, usualCandidates), text[i:], w.pattern.Bytes)
	if len(places) > maxCandidates {
		return giveUp
	}
	slices.Sort(places)
	candidates := make([]*candidate, 0, usualCandidates)
	for _, place := range places {
		c := l.candidates[place].Load()
		if c == nil {
			c = l.compiler.lateCandidate(l.alternatives[place], l.at)
			l.candidates[place].Store(c)
		}
		candidates = append(candidates, c)
	}
	if len(candidates) == 1 {
		return candidates[0].code
	}
	return w.longest(in, candidates, text, i)
}
