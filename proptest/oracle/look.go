package oracle

import "github.com/bitlex/bitlex/syntax"

// A place is a judge that answers each look by brute force.
type place struct {
	*subject
	i int
}

func (s *subject) context(i int) syntax.Context { return syntax.Context{Judge: place{s, i}} }

// Holds reads the definition of a look literally. A lookahead holds if its body matches from this place
// to some other, and a lookbehind if it does from some other place to this one.
func (p place) Holds(look *syntax.Expr) bool {
	kind := look.Assertion()
	if look.Body() == nil {
		return kind.HoldsBetween(p.char(p.i-1), p.char(p.i))
	}
	if p.bodies == nil {
		p.bodies = newDefinition(p.subject)
	}
	matches := false
	for other := 0; other <= len(p.chars) && !matches; other++ {
		if kind.LooksBehind() {
			matches = other <= p.i && p.bodies.value(look.Body(), other, p.i) != nil
		} else {
			matches = other >= p.i && p.bodies.value(look.Body(), p.i, other) != nil
		}
	}
	return matches != kind.Negated()
}

// char returns the character after place i, or the edge that stands there.
func (s *subject) char(i int) rune {
	switch {
	case i < 0 && s.notBOL, i == len(s.chars) && s.notEOL:
		return syntax.Cut
	case i < 0 || i == len(s.chars):
		return syntax.Edge
	}
	return s.chars[i]
}
