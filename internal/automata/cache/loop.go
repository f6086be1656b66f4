package cache

import (
	"slices"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/simd"
	"github.com/bitlex/bitlex/internal/model/term"
)

// Inside a string or a comment, most bytes lead from a state back to itself. The loop of a state
// is the set of the bytes that are known to do so, all with the same flags, label and record. A
// client can pass a whole run of them with one vector search, in place of a step for each.
//
// In the words, a loop is that set and then these fields.
const (
	loopTransition = Index(len(simd.Growing{})) + iota // This is the index of its first transition.
	loopLabel
	loopRecordLength
	loopWords
)

// loopOf returns the index of the loop of q, or 0 if it has none.
func (w Words) loopOf(q StateID) Index { return w.Load(q - loopBefore) }

// Loop returns the bytes of the loop of q, or nil if it has none.
func (w Words) Loop(q StateID) *simd.Growing {
	loop := w.loopOf(q)
	if loop == 0 {
		return nil
	}
	return (*simd.Growing)(w[loop:])
}

// LoopLabel returns the label of the loop of q, which must have one.
func (w Words) LoopLabel(q StateID) int32 { return w[w.loopOf(q)+loopLabel] }

// LoopIndex returns the index of one transition of the loop of q, which must have one. That
// transition may still be Unknown, if its writer has not finished.
func (w Words) LoopIndex(q StateID) Index { return Index(w[w.loopOf(q)+loopTransition]) }

// LastOfRun returns the offset and the width of the last character of the run through the loop
// of q that starts at offset i. Only bytes before limit are searched.
func (w Words) LastOfRun(ab *term.Alphabet, q StateID, text string, i, limit int) (last, width int) {
	loop := w.Loop(q)
	last = i
	// A wide character may take the loop although its bytes are not in the set: see widenLoop.
	if text[i] < utf8.RuneSelf || loop.Has(text[i]) {
		last += loop.Span(text[i+1 : limit])
		if text[last] < utf8.RuneSelf {
			return last, 1
		}
		last = ab.StartOf(text, i, last)
	}
	_, width = ab.First(text[last:])
	return last, width
}

// joinLoop adds a class to the loop of q, if its edge does all that the loop does. It then gives
// the edge the flag Loops. A state's first transition to itself makes its only loop.
func (t *table) joinLoop(q StateID, class int, at Index, e *Edge, record []int32) {
	if t.current().loopOf(q) == 0 {
		t.newLoop(q, at, e.Label, len(record))
	} else if !t.shareLoopRecord(q, e, record) {
		return
	}
	e.Transition |= Loops
	bytes := t.current().Loop(q)
	for b, byteClass := range &t.automaton.Alphabet.ByteClass {
		if int(byteClass) == class {
			bytes.Add(byte(b))
		}
	}
}

func (t *table) newLoop(q StateID, first Index, label int32, recordLength int) {
	w, loop := t.allocate(int(loopWords))
	w[loop+loopTransition] = int32(first)
	w[loop+loopLabel] = label
	w[loop+loopRecordLength] = int32(recordLength)
	w.store(q-loopBefore, loop)
}

// shareLoopRecord reports whether e and its record equal those of the loop of q. If so, it points
// e at the loop's record.
func (t *table) shareLoopRecord(q StateID, e *Edge, record []int32) bool {
	w := t.current()
	first := t.edge(w, w.LoopIndex(q))
	length := w[w.loopOf(q)+loopRecordLength]
	if first.Transition != e.Transition|Loops || first.Label != e.Label || !slices.Equal(w[first.Record:][:length], record) {
		return false
	}
	e.Record = first.Record
	return true
}

// maxWideClasses is how many transitions may be computed only to complete a loop.
const maxWideClasses = 8

// widenLoop follows when a class has joined the loop of q. A vector search sees bytes and not
// characters, so it adds the bytes past ASCII only if every class of wide characters takes the loop.
func (c *Cursor) widenLoop(q StateID, class int) {
	t := c.table
	wide := t.automaton.Alphabet.Wide
	if len(wide) > maxWideClasses || !slices.Contains(wide, class) {
		return
	}
	for _, other := range wide {
		if !c.Cache(q, other).Transition.Has(Loops) {
			return
		}
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	t.current().Loop(q).AddWide()
}
