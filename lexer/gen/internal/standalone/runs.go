package standalone

import (
	"math/bits"
	"unicode/utf8"

	"github.com/bitlex/bitlex/lexer/internal/core"
)

// Long tokens, such as the lines of a log, suit lanes badly: each lane is scanned twice up to its
// first boundary. But they mostly consist of runs, in which the state stays the same. One plain loop
// that passes over the broad runs a word at a time is then the quicker.
const (
	// longTokenBytes is the mean length of tokens from which on runs are tried.
	longTokenBytes = 96
	// leastRunBytes is the mean length of runs below which lanes are quicker after all.
	leastRunBytes = 3
	// blocksBetweenTries is how many blocks go to the lanes after runs have proved too short.
	blocksBetweenTries = 64
)

// A blockChoice says how the next block is scanned.
type blockChoice struct {
	byRuns bool
	wait   int // So many more blocks must pass before runs are tried again.
}

// scanLong queues the tokens in the first block of a text, by runs or by lanes. Its first character
// has the given width, and has led from start to state.
func (s *Scanner) scanLong(start, state stateID, text string, width int) {
	choice := &s.blockChoice
	if choice.byRuns {
		runs := s.scanRuns(state, text, width)
		if runs > blockBytes/leastRunBytes {
			*choice = blockChoice{wait: blocksBetweenTries}
		}
		return
	}
	q := &s.core.Queue
	queued := len(q.Tokens)
	s.scanBlock(start, state, text)
	if choice.wait > 0 {
		choice.wait--
		return
	}
	choice.byRuns = !q.Stalled && len(q.Tokens)-queued < blockBytes/longTokenBytes
}

// scanRuns queues the tokens in the first block of a text, from a state at index i. It returns how
// many runs it has met.
func (s *Scanner) scanRuns(state stateID, text string, i int) (runs int) {
	q := &s.core.Queue
	origin := q.Pos
	wantedBit := s.wantedBit()
	for {
		var inside int
		state, i, inside = passToken(state, text[:blockBytes], i)
		runs += inside
		if i >= blockBytes {
			break
		}
		class, width := s.classifier.classOf(text, i)
		step := folded[state+uint32(class)]
		o := step.outcome()
		if o == stallOutcome {
			q.Stalled = true
			break
		}
		if o&wantedBit != 0 {
			q.Tokens = append(q.Tokens, core.Token{Start: q.Pos, End: origin + i, Rule: o.rule()})
		}
		if o != noToken {
			q.Pos = origin + i
		}
		state = step.next()
		i += width
	}
	q.Stalled = q.Stalled || q.Pos == origin
	return runs
}

// passToken goes on from a state at index i, up to a step that ends a token or stalls, as that on a
// wide character does. It returns the state and the index before that step, and the number of runs.
func passToken(state stateID, text string, i int) (_ stateID, end, runs int) {
	for runs = 1; uint(i) < uint(len(text)); runs++ {
		step := folded[state+uint32(byteClasses[text[i]])]
		if step.outcome() != noToken {
			break
		}
		i++
		if step.next() != state {
			state = step.next()
			continue
		}
		if stop := runStops[state/classCount]; stop != noRunStop {
			i = skipPrintable(text, i, stop)
			continue
		}
		// No step of a run has to wait for the one before.
		row := (*[classCount]foldedStep)(folded[state:])
		for uint(i) < uint(len(text)) && row[byteClasses[text[i]]] == step {
			i++
		}
	}
	return state, i, runs
}

// runStops has an entry for each state. If at most one byte from the space to the end of ASCII
// leads out of the state, as inside quotes, the entry is that byte, or else a space.
var runStops [stateCount]byte

// noRunStop is the entry of all other states.
const noRunStop = 0

func findRunStops() {
	for n := range runStops {
		state := stateID(n * classCount)
		stay := newFoldedStep(state, noToken)
		stop := byte(' ')
		exits := 0
		for b := byte(' '); b < utf8.RuneSelf && exits <= 1; b++ {
			if folded[state+uint32(byteClasses[b])] != stay {
				stop = b
				exits++
			}
		}
		if exits <= 1 {
			runStops[n] = stop
		}
	}
}

// skipPrintable passes over text from index i, a word at a time. It stops at a byte that is stop,
// lies below the space or is not ASCII, and otherwise within a word of the end.
func skipPrintable(text string, i int, stop byte) int {
	const eachByte = 0x0101010101010101
	stops := uint64(stop) * eachByte
	for ; i+8 <= len(text); i += 8 {
		word := loadWord(asBytes(text[i : i+8]))
		// A subtraction sets the high bit of the first byte that is less than what it takes away.
		found := (word | (word - ' '*eachByte) | ((word ^ stops) - eachByte)) & core.HighBits
		if found != 0 {
			return i + bits.TrailingZeros64(found)/8
		}
	}
	return i
}
