package main

import "unique"

// A frame is a construct that has begun and not ended, and the top of a stack of them. The zero
// frame is the whole program. The links are interned, so == compares two stacks in one step.
type frame struct {
	outer unique.Handle[frame]
	kind  construct
	after place // This is where its end leads.

	function   traits // These belong to the nearest function around it.
	inFunction bool
	method     traits // These have been read before the name of a member.

	conditions int  // So many ? wait for their colons.
	declaring  bool // A comma leads to another variable.
	inClause   bool // An import or an export may yet name its module.
	afterAsync bool // These are brackets that follow the word async.
}

type traits struct{ async, generator bool }

type construct int

const (
	block construct = iota
	object
	classBody
	brackets // These hold an expression or parameters.
	loopHead // These are the brackets after for.

	// No bracket closes the rest. The first two become their bodies at the brace.
	functionHead
	classHead
	arrowBody
)

func (f *frame) push(kind construct, after place) {
	*f = frame{outer: unique.Make(*f), kind: kind, after: after, function: f.function, inFunction: f.inFunction}
}

func (f *frame) pushFunction(kind construct, after place, function traits) {
	f.push(kind, after)
	f.function = function
	f.inFunction = true
}

// pop does nothing to the whole program.
func (f *frame) pop() {
	if f.outer != (unique.Handle[frame]{}) {
		*f = f.outer.Value()
	}
}

// endArrows ends the arrow functions whose bodies cannot go on past the end of an expression.
func (f *frame) endArrows() {
	for f.kind == arrowBody && f.conditions == 0 {
		f.pop()
	}
}

// popBracket ends all up to and with the innermost bracket, and returns that.
func (f *frame) popBracket() frame {
	for f.kind >= functionHead {
		f.pop()
	}
	closed := *f
	f.pop()
	return closed
}
