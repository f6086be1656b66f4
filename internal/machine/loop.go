package machine

import (
	"slices"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/simd"
	"github.com/bitlex/bitlex/internal/term"
)

// A loop is a transition from a state to itself, and the bytes that are known to
// take it. A run of those is passed by one vector search.
//
// A state has at most one. Its number stands in the state's row, in the column
// of term.WideClass, which holds no transition. Loop 0 is unused.
type loop struct {
	bytes simd.Set
	label uint32 // tells the transition from the state's other ways to itself
}

const loopSize = 36

// fewClasses is how many transitions may be computed only to complete a loop.
const fewClasses = 8

// bytesOf returns the bytes that take a loop, given that a class does. The bytes
// past ASCII count only if all the classes that hold such characters take it.
func bytesOf(ab *term.Alphabet, class int, takes func(class int) bool) (bytes simd.Set) {
	for b, c := range &ab.ByteClass {
		if int(c) == class {
			bytes.Add(byte(b))
		}
	}
	if len(ab.Wide) <= fewClasses && slices.Contains(ab.Wide, class) &&
		!slices.ContainsFunc(ab.Wide, func(other int) bool { return !takes(other) }) {
		bytes.AddRange(utf8.RuneSelf, 0xFF)
	}
	return bytes
}

// lastOfRun returns the offset and the width of the last character of the run that
// starts at offset i. Only bytes before limit are searched.
func (l *loop) lastOfRun(ab *term.Alphabet, text string, i, limit int) (last, width int) {
	if last = i + simd.Span(&l.bytes, text[i+1:limit]); text[last] < utf8.RuneSelf {
		return last, 1
	}
	last = ab.StartOf(text, i, last)
	_, width = ab.First(text[last:])
	return last, width
}

// learnLoop notes that state q takes the transition t to itself on a class.
func (c *Cache) learnLoop(q uint32, class int, t transition) {
	if c.table[q].accept == 0 {
		c.table[q].accept, c.loops = int32(len(c.loops)), append(c.loops, loop{label: uint32(t.accept)})
	}
	if n := c.table[q].accept; c.loops[n].label == uint32(t.accept) {
		bytes := bytesOf(c.Alphabet, class, func(other int) bool { return c.peek(q, other) == t })
		c.loops[n].bytes.AddSet(&bytes)
	}
}

func (c *parseCache) learnLoop(q uint32, class int, s step) {
	if c.table[q].edge == 0 {
		c.table[q].edge, c.loops = uint32(len(c.loops))<<flagBits, append(c.loops, loop{label: s.edge})
	}
	if n := c.table[q].moves(); c.loops[n].label == s.edge {
		bytes := bytesOf(c.alphabet, class, func(other int) bool { return c.peek(q, other) == s })
		c.loops[n].bytes.AddSet(&bytes)
	}
}
