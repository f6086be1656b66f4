package cache

import (
	"slices"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/simd"
	"github.com/bitlex/bitlex/internal/term"
)

// A loop is its bytes, and then these.
const (
	loopCell = Row(len(simd.Growing{})) + iota // the place of its first cell
	loopLabel
	loopRecord // the length of its record
	loopWords
)

// LoopLabel returns the label of the loop of q.
func (w Words) LoopLabel(q Row) int32 { return w[Row(w.Cell(q-loopAt))+loopLabel] }

// LoopCell returns the place of one cell of the loop of q. It may still be Unknown.
func (w Words) LoopCell(q Row) Row { return Row(w[Row(w.Cell(q-loopAt))+loopCell]) }

// Loop returns the bytes that are known to take q to itself by its cells that have
// [Loops], all of which are the same Edge; or nil. One vector search passes a run of them.
func (w Words) Loop(q Row) *simd.Growing {
	if loop := w.Cell(q - loopAt); loop != 0 {
		return (*simd.Growing)(w[loop:])
	}
	return nil
}

// LastOfRun returns the offset and the width of the last character of the run through
// the loop of q that starts at offset i. Only bytes before limit are searched.
func (w Words) LastOfRun(ab *term.Alphabet, q Row, text string, i, limit int) (last, width int) {
	if loop := w.Loop(q); text[i] < utf8.RuneSelf || loop.Has(text[i]) {
		if last = i + loop.Span(text[i+1:limit]); text[last] < utf8.RuneSelf {
			return last, 1
		}
		i = ab.StartOf(text, i, last)
	}
	_, width = ab.First(text[i:])
	return i, width
}

// joinLoop adds a class to the loop of q, if e does all that the loop does. A state's
// first transition to itself makes its only loop.
func (t *table) joinLoop(q Row, class int, e *Edge, record []int32) {
	w := *t.words.Load()
	loop := Row(w.Cell(q - loopAt))
	if loop == 0 {
		w, loop = t.take(int(loopWords))
		w[loop+loopCell], w[loop+loopLabel], w[loop+loopRecord] = int32(q)+int32(class), e.Label, int32(len(record))
		w.store(q-loopAt, Cell(loop))
	} else if first := t.edge(w, Row(w[loop+loopCell])); first.Cell == e.Cell|Loops && first.Label == e.Label &&
		slices.Equal(w[first.Record:][:w[loop+loopRecord]], record) {
		e.Record = first.Record
	} else {
		return
	}
	e.Cell |= Loops
	for b, c := range &t.Alphabet.ByteClass {
		if int(c) == class {
			w.Loop(q).Add(byte(b))
		}
	}
}

// fewClasses is how many transitions may be computed only to complete a loop.
const fewClasses = 8

// widen adds the bytes past ASCII to the loop of q, which a class has just joined, if
// all the classes that hold such characters take it.
func (c *Cursor) widen(q Row, class int) {
	wide := c.table.Alphabet.Wide
	if len(wide) > fewClasses || !slices.Contains(wide, class) ||
		slices.ContainsFunc(wide, func(other int) bool { return c.Peek(q, other).Cell&Loops == 0 }) {
		return
	}
	c.table.mu.Lock()
	defer c.table.mu.Unlock()
	c.table.words.Load().Loop(q).AddWide()
}
