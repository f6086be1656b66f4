package batch

import (
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/bitlex/bitlex/lexer/internal/common"
)

// guessGo fills the trace from offset 1 of each segment on. After a stall a scan is in row
// 0, the lost state.
func guessGo(b *block, notes unsafe.Pointer, first uint32) {
	var e1, e2, e3, e4, e5, e6, e7 uint32
	for i := 1; i < segment; i++ {
		first = b.step(notes, first, i)
		e1 = b.step(notes, e1, i+segment)
		e2 = b.step(notes, e2, i+2*segment)
		e3 = b.step(notes, e3, i+3*segment)
		e4 = b.step(notes, e4, i+4*segment)
		e5 = b.step(notes, e5, i+5*segment)
		e6 = b.step(notes, e6, i+6*segment)
		e7 = b.step(notes, e7, i+7*segment)
	}
}

// step needs no bounds check: an entry holds a row, and any code has a column. Scaling
// the entry drops its top bit.
func (b *block) step(notes unsafe.Pointer, entry uint32, i int) uint32 {
	entry = atomic.LoadUint32((*uint32)(unsafe.Add(notes, uintptr(4*entry+b.columns[b.codes[i]]))))
	b.trace[i] = entry
	return entry
}

// lookUpGo finds the outcome at each of the first n ends.
func lookUpGo(b *block, outcomes unsafe.Pointer, n int) {
	for k, at := range b.ends[1 : n+1] {
		b.outcomes[k] = atomic.LoadUint32((*uint32)(unsafe.Add(outcomes, 4*b.trace[at-1]+b.columns[b.codes[at]])))
	}
}

// collect writes the tokens with the given numbers to out.
//
//go:noinline
func (b *block) collect(out []common.Token, numbers []uint16, origin int) {
	for i, k := range numbers[:len(out)] {
		ends := (*[2]uint16)(unsafe.Add(unsafe.Pointer(&b.ends), 2*uintptr(k)))
		outcome := *(*uint32)(unsafe.Add(unsafe.Pointer(&b.outcomes), 4*uintptr(k)))
		out[i] = common.Token{Start: origin + int(ends[0]), End: origin + int(ends[1]), Tag: tagOf(outcome)}
	}
}

// everyNumber counts from 0.
var everyNumber = sync.OnceValue(func() []uint16 {
	numbers := make([]uint16, maxBlock)
	for k := range numbers {
		numbers[k] = uint16(k)
	}
	return numbers
})
