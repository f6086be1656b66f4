package recognise

import (
	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/model/term"
)

// adjacentBytes is how far [Cursor.AdjacentEnds] reads, which is one byte for each bit of its result.
const adjacentBytes = 64

// AdjacentEnds finds the first few matches of s that follow one another from the start of a text with no
// gap, and sets bit i of its result if one ends at offset i. The alphabet must be blind. It stops at the
// first step that is not known, and at a match that is empty or has to back up.
//
// The end of a short match is a branch that the processor cannot predict. So this loop looks up both the
// step that goes on and the step that starts afresh, and picks one with a mask.
func (c *Cursor) AdjacentEnds(s Start, text string) (ends uint64) {
	start := c.KnownStartState(s, term.EdgeSide)
	if start == 0 {
		return 0
	}
	words := c.Words
	classes := &c.Alphabet.ByteClass
	text = text[:min(len(text), adjacentBytes)]
	q := start
	i := 0
	for ; i < len(text); i++ {
		column := words[classes[text[i]]:]
		t, afresh := column.Transition(q), column.Transition(start)
		ifDead := uint32(int32(t) >> 31) // Dead is the sign bit, so this has every bit or none.
		q = t.Next() | afresh.Next()&ifDead
		if q == 0 || t&(cache.Accepts|cache.Dead) == cache.Dead {
			break
		}
		ends |= uint64(ifDead&1) << (uint(i) % adjacentBytes)
	}
	c.Passed(i)
	return ends
}
