package flat

import (
	"github.com/bitlex/bitlex/annotated"
	"github.com/bitlex/bitlex/internal/model/term"
)

// remainders is the number of parts into which the alternatives of a wide head are sorted, by the
// remainder of their first character.
const remainders = 64

// pointerBytes is what a narrowed head takes for each of its alternatives.
const pointerBytes = 8

// narrow returns an expression with the same derivative by c as the head of f, and the same empty
// match.
func (fs *Frames) narrow(f *frame, c rune) *annotated.Expr {
	head := fs.narrowWide(f, c)
	if len(fs.Alphabet.Looks) > 0 {
		return withoutDeadAlternatives(head, c)
	}
	return head
}

// narrowWide leaves out most of the alternatives that start with another character, if the head of f
// has very many.
func (fs *Frames) narrowWide(f *frame, c rune) *annotated.Expr {
	head, _ := split(f.expr)
	if head.Op() != annotated.ALTS || len(head.Alternatives()) <= term.WideUnion || c < 0 {
		return head
	}
	k := narrowKey{f.id, c % remainders}
	if narrowed := fs.narrowed[k]; narrowed != nil {
		return narrowed
	}
	var kept []*annotated.Expr
	for _, a := range head.Alternatives() {
		first, ok := firstChar(a)
		if !ok || first%remainders == k.remainder {
			kept = append(kept, a)
		}
	}
	if fs.narrowed == nil {
		fs.narrowed = map[narrowKey]*annotated.Expr{}
	}
	fs.narrowed[k] = annotated.Alts(head.Bits(), kept)
	fs.bytes.Add(int64(frameBytes + pointerBytes*cap(kept)))
	return fs.narrowed[k]
}

type narrowKey struct {
	frame     int32
	remainder rune
}

// firstChar returns the character that a begins with, if it begins with just one.
func firstChar(a *annotated.Expr) (c rune, ok bool) {
	first, _ := split(a)
	if first.Op() != annotated.CHAR {
		return 0, false
	}
	return term.OnlyChar(annotated.Erase(first).Set())
}
