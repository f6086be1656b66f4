package standalone

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"sync"
	"unicode/utf8"
	"unsafe"

	"github.com/bitlex/bitlex/lexer/internal/core"
)

// One scan waits for each load before it can start the next. So a long text is read in blocks of
// four lanes, which are scanned at once, each from the guess that a token starts there. A guess
// holds from the first boundary that the true scan shares with it.
const (
	laneCount = 4
	// laneBytes is no power of two, which would crowd the lanes into a few sets of the processor's cache.
	laneBytes  = 1024 + 64
	blockBytes = laneCount * laneBytes
)

// A block is a piece of the input in which each byte has a code, so that the lanes decode nothing.
// An ASCII character is its own code. A wider one is firstWideCode plus its class, and then
// stayCode for each further byte.
type block struct {
	columns [256]uint32 // This has the column of each code in the folded table.
	codes   [blockBytes + copyBytes]byte
	// guessed has room for the boundaries of each lane.
	guessed [laneCount * laneBoundaries]boundary
	// repaired has those of the true scan in one lane, until it meets the guess.
	repaired [laneBytes]boundary
}

const (
	firstWideCode = utf8.RuneSelf
	stayCode      = firstWideCode + stayColumn
	// stallCode stands for the classes that are too high to have a code.
	stallCode = firstWideCode + wideClass

	// laneBoundaries has room for one that is written past the last.
	laneBoundaries = laneBytes + 1
	// copyBytes is how many bytes of ASCII are copied at once.
	copyBytes = 32
)

// A boundary is a step that ends a token or stalls.
type boundary struct {
	outcome outcome
	at      uint32 // This is an index in the lane.
}

// Blocks are large, so all scanners share them.
var blocks = sync.Pool{New: func() any { return newBlock() }}

func newBlock() *block {
	b := new(block)
	for code, class := range byteClasses {
		b.columns[code] = uint32(class)
		if class == wideClass && code-firstWideCode < classCount {
			b.columns[code] = uint32(code - firstWideCode)
		}
	}
	return b
}

// scanBlock queues the tokens in the first block of a text. Its first byte has led from start to state.
func (s *Scanner) scanBlock(start, state stateID, text string) {
	q := &s.core.Queue
	b := blocks.Get().(*block)
	defer blocks.Put(b)
	b.load(text, &s.classifier)
	lastStates, ends := b.guess(unsafe.Pointer(&folded), start)
	origin := q.Pos
	for lane := 0; lane < laneCount && !q.Stalled; lane++ {
		laneOffset := origin + lane*laneBytes
		guessed := b.guessed[lane*laneBoundaries : ends[lane]]
		var repaired, confirmed []boundary
		state, repaired, confirmed = b.repair(lane, state, guessed)
		s.collect(repaired, laneOffset)
		if len(confirmed) > 0 && !q.Stalled {
			s.collect(confirmed[1:], laneOffset)
			state = lastStates[lane]
		}
	}
	q.Stalled = q.Stalled || q.Pos == origin
}

// repair scans a lane from its true state, until it stalls or meets the guess. It returns its last
// state and its boundaries, and the guessed ones from the meeting on.
func (b *block) repair(lane int, state stateID, guessed []boundary) (last stateID, repaired, confirmed []boundary) {
	codes := b.codes[lane*laneBytes:][:laneBytes]
	repaired = b.repaired[:0]
	first := 0
	if lane == 0 {
		first = 1 // The first byte of the block has been read.
	}
	for i := first; i < laneBytes; i++ {
		step := folded[state+b.columns[codes[i]]]
		state = step.next()
		if step.outcome() == noToken {
			continue
		}
		found := boundary{outcome: step.outcome(), at: uint32(i)}
		repaired = append(repaired, found)
		if step.outcome() == stallOutcome {
			break
		}
		for len(guessed) > 0 && guessed[0].at < uint32(i) {
			guessed = guessed[1:]
		}
		// Two scans that end a token of one rule at one place go on in the same state.
		if len(guessed) > 0 && guessed[0] == found {
			return state, repaired, guessed
		}
	}
	return state, repaired, nil
}

// load fills b with the codes of the first bytes of a text.
func (b *block) load(text string, c *classifier) {
	if ruleSet.Bytes {
		copy(b.codes[:blockBytes], text)
		return
	}
	for i := 0; i < blockBytes; {
		i = b.copyASCII(text[:blockBytes], i)
		for i < blockBytes && text[i] >= utf8.RuneSelf {
			class, width := c.classOf(text, i)
			b.codes[i] = stallCode
			if firstWideCode+class < len(b.columns) {
				b.codes[i] = byte(firstWideCode + class)
			}
			for k := 1; k < width; k++ {
				b.codes[i+k] = stayCode
			}
			i += width
		}
	}
}

// copyASCII copies text from index i on, and returns the index of the first byte that is not ASCII.
// It may copy some more, which the caller overwrites.
func (b *block) copyASCII(text string, i int) int {
	for ; i+copyBytes <= len(text); i += copyBytes {
		from := (*[copyBytes]byte)(asBytes(text[i : i+copyBytes]))
		to := (*[copyBytes]byte)(b.codes[i : i+copyBytes])
		// A copy of 16 bytes is one instruction, where one of 32 may be a call.
		*(*[16]byte)(to[:]) = [16]byte(from[:])
		*(*[16]byte)(to[16:]) = [16]byte(from[16:])
		all := loadWord(from[:]) | loadWord(from[8:]) | loadWord(from[16:]) | loadWord(from[24:])
		if all&core.HighBits != 0 {
			return i + firstWideByte(from[:])
		}
	}
	for ; i < len(text) && text[i] < utf8.RuneSelf; i++ {
		b.codes[i] = text[i]
	}
	return i
}

// firstWideByte returns the index of the first byte that is not ASCII. One of the whole words in b
// must have such a byte.
func firstWideByte(b []byte) int {
	for i := 0; ; i += 8 {
		if high := loadWord(b[i:]) & core.HighBits; high != 0 {
			return i + bits.TrailingZeros64(high)/8
		}
	}
}

func loadWord(b []byte) uint64 { return binary.LittleEndian.Uint64(b) }

// guess scans all the lanes from a start state. It returns the last state of each, and where its
// boundaries end in b.guessed. Inlined, it would lose its registers to its caller.
//
//go:noinline
func (b *block) guess(table unsafe.Pointer, start stateID) (lastStates [laneCount]stateID, ends [laneCount]int) {
	state0, state1, state2, state3 := start, start, start, start
	var end0, end1, end2, end3 uint32 = 0, laneBoundaries, 2 * laneBoundaries, 3 * laneBoundaries
	for i := range laneBytes {
		state0, end0 = b.step(table, state0, end0, i, b.codes[i])
		state1, end1 = b.step(table, state1, end1, i, b.codes[i+laneBytes])
		state2, end2 = b.step(table, state2, end2, i, b.codes[i+2*laneBytes])
		state3, end3 = b.step(table, state3, end3, i, b.codes[i+3*laneBytes])
	}
	lastStates = [laneCount]stateID{state0, state1, state2, state3}
	ends = [laneCount]int{int(end0), int(end1), int(end2), int(end3)}
	return lastStates, ends
}

// step takes one step of a lane. It writes a boundary down each time, and moves on only past a
// true one. It needs no checks of bounds: a state plus a column is always a step of the table, and
// a lane has no more boundaries than bytes.
func (b *block) step(table unsafe.Pointer, state stateID, end uint32, i int, code byte) (next stateID, nextEnd uint32) {
	index := state + b.columns[code]
	step := *(*foldedStep)(unsafe.Add(table, uintptr(index)*unsafe.Sizeof(folded[0])))
	slot := unsafe.Add(unsafe.Pointer(&b.guessed), uintptr(end)*unsafe.Sizeof(boundary{}))
	*(*boundary)(slot) = boundary{outcome: step.outcome(), at: uint32(i)}
	return step.next(), end + uint32(step.outcome()&anyToken)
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
