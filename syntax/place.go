package syntax

import (
	"maps"
	"slices"
	"unicode/utf8"
)

// A Place is an offset in a text. As a [Judge], it answers a look by reading the text from there,
// and remembers nothing. So it suits the paper's lexers, where package posix has a quicker way.
type Place struct {
	Text   string
	Offset int
	Bytes  bool // Bytes says that each byte of the text is a character.
	// NotBOL says that the start of the text starts no line, and NotEOL that its end ends none.
	NotBOL, NotEOL bool
}

// ContextAt returns the context of byte offset i in s, which is UTF-8.
func ContextAt(s string, i int) Context { return Context{Place{Text: s, Offset: i}} }

// Holds reports whether an [OpAssert] holds at p.
func (p Place) Holds(look *Expr) bool {
	if look.Body() == nil {
		before, _ := p.beside(true)
		after, _ := p.beside(false)
		return look.assertion.HoldsBetween(before, after)
	}
	r := reader{Place: p, backward: look.assertion.LooksBehind()}
	matches := len(r.ends(look.Body().WithoutAtomicGroups(), offsets{p.Offset: true})) > 0
	return matches != look.assertion.Negated()
}

// beside returns the character before p or after it, and the offset on its other side.
func (p Place) beside(before bool) (c rune, beyond int) {
	switch {
	case before && p.Offset == 0:
		return edge(p.NotBOL), p.Offset
	case !before && p.Offset == len(p.Text):
		return edge(p.NotEOL), p.Offset
	case before && p.Bytes:
		return rune(p.Text[p.Offset-1]), p.Offset - 1
	case p.Bytes:
		return rune(p.Text[p.Offset]), p.Offset + 1
	case before:
		c, width := utf8.DecodeLastRuneInString(p.Text[:p.Offset])
		return c, p.Offset - width
	}
	c, width := utf8.DecodeRuneInString(p.Text[p.Offset:])
	return c, p.Offset + width
}

func edge(cut bool) rune {
	if cut {
		return Cut
	}
	return Edge
}

// offsets is a set of offsets in a text.
type offsets map[int]bool

// A reader matches the body of a look in one direction.
type reader struct {
	Place
	backward bool
}

// ends returns where the matches of e end that begin at some offsets.
func (r reader) ends(e *Expr, from offsets) offsets {
	switch e.op {
	case OpSeq:
		for i := range e.subs {
			if r.backward {
				i = len(e.subs) - 1 - i
			}
			from = r.ends(e.subs[i], from)
		}
		return from
	case OpRepeat:
		return r.endsOfRepeat(e, from)
	}
	to := offsets{}
	if e.op == OpAlt {
		for _, branch := range e.subs {
			maps.Copy(to, r.ends(branch, from))
		}
		return to
	}
	for offset := range from {
		r.Offset = offset
		r.addEnds(to, e)
	}
	return to
}

// endsOfRepeat is ends for a repeat. Past the minimum, an offset is worth going on from only the
// first time that it is reached.
func (r reader) endsOfRepeat(e *Expr, from offsets) offsets {
	for round := 0; round < e.min && len(from) > 0; round++ {
		from = r.ends(e.subs[0], from)
	}
	reached := maps.Clone(from)
	for round := e.min; round != e.max && len(from) > 0; round++ {
		from = r.ends(e.subs[0], from)
		maps.DeleteFunc(from, func(offset int, _ bool) bool { return reached[offset] })
		maps.Copy(reached, from)
	}
	return reached
}

// addEnds adds the ends of a leaf, an intersection or a complement that begins at r's offset.
func (r reader) addEnds(to offsets, e *Expr) {
	switch e.op {
	case OpClass:
		if c, beyond := r.beside(r.backward); c >= 0 && e.Set().Contains(c) {
			to[beyond] = true
		}
	case OpAnd, OpNot:
		r.addBooleanEnds(to, e)
	default:
		if e.NullableAt(Context{r.Place}) {
			to[r.Offset] = true
		}
	}
}

func (r reader) addBooleanEnds(to offsets, e *Expr) {
	var operands []offsets
	for _, sub := range e.subs {
		operands = append(operands, r.ends(sub, offsets{r.Offset: true}))
	}
	for c := rune(0); c >= 0; c, r.Offset = r.beside(r.backward) {
		inAll := !slices.ContainsFunc(operands, func(ends offsets) bool { return !ends[r.Offset] })
		if inAll == (e.op == OpAnd) {
			to[r.Offset] = true
		}
	}
}
