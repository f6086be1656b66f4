package batch

import (
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/bitlex/bitlex/internal/scan/core"
)

// wordBytes is the size of an entry or an outcome.
const wordBytes = 4

// loadWord returns the word at an offset in bytes from the start of a table. It needs no check of
// bounds, as every state that an entry names has a word for every column.
func loadWord(table unsafe.Pointer, offset uint32) uint32 {
	return atomic.LoadUint32((*uint32)(unsafe.Add(table, uintptr(offset))))
}

// loadEntry is [loadWord] for the offsets of a column and a row. A loop knows the column early and
// waits for the row, so that is added last.
func loadEntry(table unsafe.Pointer, column uintptr, row uint32) uint32 {
	return loadWord(unsafe.Add(table, column), row)
}

// guessGo fills the trace of each lane from its second byte on. The first lane starts from the
// given entry, and the others from the lost state.
func guessGo(b *block, table unsafe.Pointer, first entry) {
	var e1, e2, e3, e4, e5, e6, e7 entry
	for i := 1; i < laneBytes; i++ {
		first = b.step(table, first, i)
		e1 = b.step(table, e1, i+laneBytes)
		e2 = b.step(table, e2, i+2*laneBytes)
		e3 = b.step(table, e3, i+3*laneBytes)
		e4 = b.step(table, e4, i+4*laneBytes)
		e5 = b.step(table, e5, i+5*laneBytes)
		e6 = b.step(table, e6, i+6*laneBytes)
		e7 = b.step(table, e7, i+7*laneBytes)
	}
}

// step takes the step on byte i, after an entry. To multiply the entry shifts its top bits out, and
// leaves only the state.
func (b *block) step(table unsafe.Pointer, e entry, i int) entry {
	e = loadWord(table, wordBytes*e+b.columns[b.codes[i]])
	b.trace[i] = e
	return e
}

// lookUpGo finds the outcomes of the first n tokens.
func lookUpGo(b *block, outcomes unsafe.Pointer, n int) {
	for k, end := range b.ends[1 : n+1] {
		b.outcomes[k] = loadWord(outcomes, wordBytes*b.trace[end-1]+b.columns[b.codes[end]])
	}
}

// collect writes the tokens with the given numbers to out, for a block that starts at an offset.
// Inlined, it would lose its registers to its caller.
//
//go:noinline
func (b *block) collect(out []core.Token, numbers []uint16, origin int) {
	const endBytes = unsafe.Sizeof(b.ends[0])
	for i, k := range numbers[:len(out)] {
		// These are b.ends[k:k+2] and b.outcomes[k], without the checks of bounds.
		span := (*[2]uint16)(unsafe.Add(unsafe.Pointer(&b.ends), endBytes*uintptr(k)))
		o := *(*outcome)(unsafe.Add(unsafe.Pointer(&b.outcomes), wordBytes*uintptr(k)))
		out[i] = core.Token{Start: origin + int(span[0]), End: origin + int(span[1]), Rule: ruleOf(o)}
	}
}

// everyNumber counts from 0.
var everyNumber = sync.OnceValue(func() []uint16 {
	numbers := make([]uint16, blockBytes)
	for k := range numbers {
		numbers[k] = uint16(k)
	}
	return numbers
})
