package standalone

import (
	"slices"
	"unsafe"

	"github.com/bitlex/bitlex/internal/scan/core"
)

// One scan waits for each load before it can start the next. So a long text is read in blocks of
// four lanes, which are scanned at once, each from the guess that a token starts there. A guess
// holds from the first boundary that the true scan shares with it.
const (
	laneCount = 4
	// laneBytes is no power of two, which would crowd the lanes into a few sets of the processor's cache.
	laneBytes  = 1024 + 64
	blockBytes = laneCount * laneBytes

	// sparseBytes is the mean length of tokens from which a mispredicted branch at each costs less
	// than to write something down at every byte.
	sparseBytes = 32
)

// scanBlock queues the tokens in the first block of a text, which begin in the given state.
func (s *Scanner) scanBlock(start stateID, text string) {
	q := &s.core.Queue
	b := blocks.Get().(*block)
	defer blocks.Put(b)
	b.load(text, &s.classifier)
	var lastStates [laneCount]stateID
	var ends [laneCount]int
	if s.tokensAreSparse {
		lastStates, ends = b.guessSparse(unsafe.Pointer(&folded), start)
	} else {
		lastStates, ends = b.guess(unsafe.Pointer(&folded), start)
	}
	s.tokensAreSparse = ends[0] < laneBytes/sparseBytes

	origin := q.Pos
	state := start
	met := true // The guess for the first lane is the truth.
	for lane := 0; lane < laneCount && !q.Stalled; lane++ {
		offset := origin + b.starts[lane]
		guessed := b.guessed[lane*laneBoundaries : ends[lane]]
		if !met {
			// The lane before has been read up to its own end.
			from := b.starts[lane-1] + laneBytes - b.starts[lane]
			var repaired []boundary
			state, repaired, guessed, met = b.repair(lane, from, state, guessed)
			s.collect(repaired, offset)
		}
		if !met || q.Stalled {
			continue
		}
		state = lastStates[lane]
		met = false
		if lane+1 < laneCount {
			guessed, met = s.handOver(guessed, offset, origin+b.starts[lane+1], start)
		}
		s.collect(guessed, offset)
	}
	q.Stalled = q.Stalled || q.Pos == origin
}

// handOver looks among the true boundaries of a lane for one at which the next lane starts, in the
// state that was guessed for it. If there is one, it leaves the later ones to that lane.
func (s *Scanner) handOver(boundaries []boundary, laneOffset, nextOffset int, guess stateID) (own []boundary, met bool) {
	for n := len(boundaries); n > 0; n-- {
		b := boundaries[n-1]
		offset := laneOffset + int(b.at)
		if offset > nextOffset {
			continue
		}
		if offset < nextOffset || b.outcome == stallOutcome {
			break
		}
		before, _ := s.classBefore(offset)
		mode := ruleSet.Rules[b.outcome.rule()].Next
		if startState(core.Automaton(mode), before) == guess {
			return boundaries[:n], true
		}
	}
	return boundaries, false
}

// repair scans a lane from an index and its true state there, until it stalls or meets the guess.
// It returns its last state and its boundaries, and the guessed ones after the meeting.
func (b *block) repair(lane, from int, state stateID, guessed []boundary) (last stateID, repaired, confirmed []boundary, met bool) {
	repaired = b.repaired[:0]
	for i := from; i < laneBytes; i++ {
		step := folded[state+b.columns[b.codes[lane][i]]]
		state = step.next()
		if step.outcome() == noToken {
			continue
		}
		found := boundary{outcome: step.outcome(), at: uint32(i)}
		repaired = append(repaired, found)
		if found.outcome == stallOutcome {
			break
		}
		for len(guessed) > 0 && guessed[0].at < found.at {
			guessed = guessed[1:]
		}
		// Two scans that end a token of one rule at one place go on in the same state.
		if len(guessed) > 0 && guessed[0] == found {
			return state, repaired, guessed[1:], true
		}
	}
	return state, repaired, nil, false
}

// guess scans all the lanes from a start state. It returns the last state of each, and where its
// boundaries end in b.guessed. Inlined, it would lose its registers to its caller.
//
//go:noinline
func (b *block) guess(table unsafe.Pointer, start stateID) (lastStates [laneCount]stateID, ends [laneCount]int) {
	state0, state1, state2, state3 := start, start, start, start
	var end0, end1, end2, end3 uint32 = 0, laneBoundaries, 2 * laneBoundaries, 3 * laneBoundaries
	for i := range laneBytes {
		state0, end0 = b.step(table, state0, end0, i, b.codes[0][i])
		state1, end1 = b.step(table, state1, end1, i, b.codes[1][i])
		state2, end2 = b.step(table, state2, end2, i, b.codes[2][i])
		state3, end3 = b.step(table, state3, end3, i, b.codes[3][i])
	}
	lastStates = [laneCount]stateID{state0, state1, state2, state3}
	ends = [laneCount]int{int(end0), int(end1), int(end2), int(end3)}
	return lastStates, ends
}

// step takes one step of a lane. It writes a boundary down each time, and moves on only past a
// true one. It needs no check of bounds, as a lane has no more boundaries than bytes.
func (b *block) step(table unsafe.Pointer, state stateID, end uint32, i int, code byte) (next stateID, nextEnd uint32) {
	step := b.lookUp(table, state, code)
	slot := unsafe.Add(unsafe.Pointer(&b.guessed), uintptr(end)*unsafe.Sizeof(boundary{}))
	*(*boundary)(slot) = boundary{outcome: step.outcome(), at: uint32(i)}
	return step.next(), end + uint32(step.outcome()&anyToken)
}

// lookUp needs no check of bounds, as a state plus a column is always a step of the table.
func (b *block) lookUp(table unsafe.Pointer, state stateID, code byte) foldedStep {
	return *(*foldedStep)(unsafe.Add(table, uintptr(state+b.columns[code])*unsafe.Sizeof(folded[0])))
}

// guessSparse is guess for long tokens, such as the lines of a log. It branches at each boundary.
//
//go:noinline
func (b *block) guessSparse(table unsafe.Pointer, start stateID) (lastStates [laneCount]stateID, ends [laneCount]int) {
	ends = [laneCount]int{0, laneBoundaries, 2 * laneBoundaries, 3 * laneBoundaries}
	state0, state1, state2, state3 := start, start, start, start
	for i := range laneBytes {
		step0 := b.lookUp(table, state0, b.codes[0][i])
		step1 := b.lookUp(table, state1, b.codes[1][i])
		step2 := b.lookUp(table, state2, b.codes[2][i])
		step3 := b.lookUp(table, state3, b.codes[3][i])
		if (step0 | step1 | step2 | step3).outcome() != noToken {
			b.note(step0, &ends[0], i)
			b.note(step1, &ends[1], i)
			b.note(step2, &ends[2], i)
			b.note(step3, &ends[3], i)
		}
		state0, state1, state2, state3 = step0.next(), step1.next(), step2.next(), step3.next()
	}
	return [laneCount]stateID{state0, state1, state2, state3}, ends
}

// note adds a step on byte i to a lane's boundaries, if it is one.
func (b *block) note(step foldedStep, end *int, i int) {
	b.guessed[*end] = boundary{outcome: step.outcome(), at: uint32(i)}
	*end += int(step.outcome() & anyToken)
}

// collect queues the tokens that end at some boundaries of a lane, up to the first stall.
func (s *Scanner) collect(boundaries []boundary, laneOffset int) {
	q := &s.core.Queue
	q.Tokens = slices.Grow(q.Tokens, len(boundaries))
	out := unsafe.Pointer(unsafe.SliceData(q.Tokens))
	wantedBit := s.wantedBit()
	kept := len(q.Tokens)
	start := q.Pos
	for _, b := range boundaries {
		o := b.outcome
		// This is q.Tokens[kept], without the check of bounds.
		t := (*core.Token)(unsafe.Add(out, uintptr(kept)*unsafe.Sizeof(core.Token{})))
		if o < noToken {
			q.Stalled = true
			break
		}
		end := laneOffset + int(b.at)
		kept += o.countIf(wantedBit) // A token that is not wanted is overwritten by the next.
		*t = core.Token{Start: start, End: end, Rule: o.rule()}
		start = end
	}
	q.Tokens = q.Tokens[:kept]
	q.Pos = start
}
