package batch

import (
	"slices"
	"unsafe"

	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/base/simd"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/scan/core"
)

// A block of text is cut into lanes, which are scanned at once so that their loads overlap. Only
// the first lane knows its state. The others start from a guess, and most guesses fall into step
// with the true scan within a token or two.
//
// Each lane writes a trace: the entry that each byte took. The trace is then given a stall at the
// start of each lane, and [Finder.repair] goes on from there in the true state until it meets the
// guess. So a wrong guess costs only time.
const (
	lanes = 8
	// laneBytes is no power of two, which would crowd the lanes into a few sets of the processor's cache.
	laneBytes  = 1024 + 64
	blockBytes = lanes * laneBytes
)

// scanBlock finds the tokens in the first block of a text, whose first byte has led to a state.
func (f *Finder) scanBlock(state cache.StateID, text string) {
	q := &f.Queue
	size := min(len(text), blockBytes)
	f.Meter().AddBytes(size)
	b := blocks.Get().(*block)
	defer blocks.Put(b)
	b.load(f.Alphabet, int(f.Stride()), text, size)

	guess(b, unsafe.Pointer(unsafe.SliceData(f.Notes())), state)
	for lane := range lanes {
		b.trace[lane*laneBytes] = stall
	}
	b.trace[0] = state
	b.trace[size] = stall

	found, stop := f.findEnds(b, text, size)
	numbers := f.wantedNumbers(b, found)
	q.Tokens = slices.Grow(q.Tokens, len(numbers))[:len(numbers)]
	b.collect(q.Tokens, numbers, q.Pos)
	q.Pos += int(b.ends[found])
	q.Stalled = stop < size || found == 0
}

// findEnds fills b.ends from the trace, which it repairs as it goes. It returns the number of
// tokens, and where it stopped.
func (f *Finder) findEnds(b *block, text string, size int) (found, stop int) {
	stop = 1
	for {
		// An entry that ends a token has its sign bit set, and a stall is zero.
		var more int
		more, stop = simd.Signs(b.ends[1+found:], b.trace[:], stop)
		found += more
		if stop >= size {
			return found, stop
		}
		if f.repair(b, stop, size) {
			continue
		}
		end, ok := f.backUpInTrace(b, text, int(b.ends[found]), stop)
		if !ok {
			return found, stop
		}
		f.Queue.Pace.BackedUp(f.Queue.Pos + stop)
		stop = end
	}
}

// backUpInTrace is [Finder.backUp] for a token of a block, which has stalled at stop. It returns the
// token's end. The trace stalls right after that, so that it is repaired from there.
func (f *Finder) backUpInTrace(b *block, text string, tokenStart, stop int) (end int, ok bool) {
	state, column := b.stepOn(stop)
	if column < term.FirstClass || f.Transition(state, column) != cache.Dead {
		return 0, false
	}
	for at := stop - 1; at > max(tokenStart, stop-core.Far); at-- {
		state, column := b.stepOn(at)
		index := f.Index(state, column)
		if column == stayColumn || !f.Words.Transition(index).Has(cache.Accepts) {
			continue
		}
		e, _ := f.foldBack(index, text, at)
		if e&stateBits == 0 {
			return 0, false
		}
		b.trace[at] = e
		b.trace[at+1] = stall
		return at, true
	}
	return 0, false
}

// stepOn returns the state in which the trace meets byte i, and the column of that byte.
func (b *block) stepOn(i int) (state cache.StateID, column int) {
	return b.trace[i-1] & stateBits, int(b.columns[b.codes[i]] / wordBytes)
}

// wantedNumbers looks up the outcomes of the tokens found, and returns the numbers of the wanted.
//
// Where a store's address depends on a load, processors that guard against speculation make later
// loads wait. That is why the tokens are picked by a vector pass of their own.
func (f *Finder) wantedNumbers(b *block, found int) []uint16 {
	lookUp(b, unsafe.Pointer(&f.Notes()[f.Stride()]), found)
	if f.KeepSkipped {
		return everyNumber()[:found]
	}
	b.outcomes[found] = 0 // This stops the search.
	kept, _ := simd.Signs(b.kept[:], b.outcomes[:], 0)
	return b.kept[:kept]
}

// repair replaces the trace from an index on by the true one, until the two meet. It reports
// whether that got anywhere.
func (f *Finder) repair(b *block, from, size int) bool {
	table := f.Notes()
	e := b.trace[from-1]
	i := from
	for ; i < size; i++ {
		state := e & stateBits
		column := b.columns[b.codes[i]] / wordBytes
		e = table.Load(state + column)
		if e&stateBits == 0 {
			e = f.entry(state, column)
			table = f.Notes()
		}
		if e&stateBits == 0 {
			b.trace[i] = stall
			break
		}
		if b.trace[i] == e {
			break
		}
		b.trace[i] = e
	}
	return i > from
}

// teachLostState offers a new entry of state q to the lost state, which has ID 0. A lane is in that
// state at its start and after a stall, so its entries are the guesses.
//
// What stalls a wrong guess is most often the inside of a string or a comment. So the lost state
// prefers a state that loops, if that ends with the line and so cannot mislead for long. Otherwise
// it starts a token.
func (t *Table) teachLostState(q cache.StateID, class uint32, e entry) {
	newline := int(t.Alphabet.ByteClass['\n'])
	if e == q && t.next(q, newline) != q {
		t.SwapNote(class, t.Notes().Load(class), e)
	} else if e&endsToken != 0 {
		t.SwapNote(class, stall, e)
	}
}
