package view

import (
	"fmt"
	"strings"

	"github.com/bitlex/bitlex/internal/base/quote"
	"github.com/bitlex/bitlex/syntax"
)

// A choice is what some bits decide about a part of the pattern.
type choice struct {
	bits  string
	part  *syntax.Expr // The part is an alternation, a repeat, an intersection or a complement.
	taken int          // This is the index of the alternative, if the part has those.
}

func (c choice) String() string {
	bits := showBits(c.bits)
	if c.part.Op() == syntax.OpAlt {
		subs := c.part.Subs()
		return fmt.Sprintf("%s takes alternative %d of %d, %s", bits, c.taken+1, len(subs), showPart(subs[c.taken]))
	}
	switch {
	case c.bits == "1":
		return bits + " ends " + showPart(c.part)
	case c.part.Op() == syntax.OpRepeat:
		return bits + " starts a round of " + showPart(c.part)
	}
	return bits + " gives the character to " + showPart(c.part)
}

func showPart(e *syntax.Expr) string {
	if e.Op() == syntax.OpEmpty {
		return "ε"
	}
	return quote.Short(e.String())
}

// maxChoices is the most choices that a sentence spells out.
const maxChoices = 8

// choices are those that are made at one place in the text.
type choices struct {
	bits  string   // These are the bits of all of them.
	first []choice // It has at most maxChoices.
	more  int
}

func (cs choices) String() string {
	var clauses []string
	for _, c := range cs.first {
		clauses = append(clauses, c.String())
	}
	if cs.more > 0 {
		clauses = append(clauses, fmt.Sprint("and so on, for ", cs.more, " more"))
	}
	return strings.Join(clauses, "; ")
}

// choicesAfter returns the choices that bits make in e after n characters, and before the next.
// Unlike bitcode.Decode it takes the bits of a thread, which are only the start of a code.
func choicesAfter(e *syntax.Expr, bits string, n int) choices {
	r := choiceReader{bits: bits, charsToGo: n}
	r.read(e)
	r.found.bits = bits[r.earlier:r.next]
	return r.found
}

// A choiceReader goes through a pattern as its bits direct, and notes the choices at one place.
type choiceReader struct {
	bits      string
	next      int // This is the index of the next bit.
	earlier   int // This counts the bits before the place.
	charsToGo int // It is 0 at the place, and negative past it.
	found     choices
}

func (r *choiceReader) read(e *syntax.Expr) {
	if r.charsToGo < 0 {
		return
	}
	subs := e.Subs()
	switch e.Op() {
	case syntax.OpClass:
		r.passChar()
	case syntax.OpSeq, syntax.OpGroup:
		for _, sub := range subs {
			r.read(sub)
		}
	case syntax.OpAlt:
		from, taken := r.next, 0
		for taken < len(subs)-1 && r.bit() == "1" {
			taken++
		}
		r.note(choice{bits: r.bits[from:r.next], part: e, taken: taken})
		r.read(subs[taken])
	case syntax.OpRepeat:
		for r.goesOn(e) {
			r.read(subs[0])
		}
	case syntax.OpAnd, syntax.OpNot:
		for r.goesOn(e) {
			r.passChar()
		}
	}
}

func (r *choiceReader) bit() string {
	r.next++
	return r.bits[r.next-1 : r.next]
}

func (r *choiceReader) passChar() {
	r.charsToGo--
	if r.charsToGo == 0 {
		r.earlier = r.next
	}
}

// goesOn reads whether e has another round or character. Past the place it reads nothing.
func (r *choiceReader) goesOn(e *syntax.Expr) bool {
	if r.charsToGo < 0 {
		return false
	}
	bit := r.bit()
	r.note(choice{bits: bit, part: e})
	return bit == "0"
}

func (r *choiceReader) note(c choice) {
	if r.charsToGo != 0 {
		return
	}
	if len(r.found.first) == maxChoices {
		r.found.more++
		return
	}
	r.found.first = append(r.found.first, c)
}
