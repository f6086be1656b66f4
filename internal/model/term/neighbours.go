package term

import "github.com/bitlex/bitlex/syntax"

// Neighbours is the judge of a step. It knows the characters beside a place, and the answers to some
// looks. Those characters decide each assertion with a name, and many looks with a body.
//
// If it is asked about a look that it cannot tell, it notes that as Wanted, and whatever has been
// computed in it is void. The step must then be taken again, with the answer to that look too.
type Neighbours struct {
	Wanted *Look

	alphabet      *Alphabet
	before, after rune
	answers       []Answer
}

// Neighbours returns those of an input that has no answers.
func (ab *Alphabet) Neighbours(in Input) Neighbours {
	at := Neighbours{alphabet: ab, before: ab.SampleOf(in.Side()), after: ab.Sample[in.Class()]}
	if in.Side() >= ab.forwardSides {
		at.before, at.after = at.after, at.before
	}
	return at
}

// Context returns the context in which at is the judge.
func (at *Neighbours) Context() syntax.Context { return syntax.Context{Judge: at} }

// Holds reports whether an assertion of the alphabet's expressions holds.
func (at *Neighbours) Holds(assertion *syntax.Expr) bool {
	if assertion.Body() == nil {
		return assertion.Assertion().HoldsBetween(at.before, at.after)
	}
	return at.matches(at.alphabet.LookOf(assertion)) != assertion.Assertion().Negated()
}

func (at *Neighbours) matches(l *Look) bool {
	if matches, decided := at.alphabet.Decide(l, at.before, at.after); decided {
		return matches
	}
	for _, a := range at.answers {
		if a.Look == l {
			return a.Matches
		}
	}
	at.Want(l)
	return false
}

// Want notes a look whose answer is missing, unless one has been noted already. L may be nil.
func (at *Neighbours) Want(l *Look) {
	if at.Wanted == nil {
		at.Wanted = l
	}
}
