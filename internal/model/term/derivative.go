package term

import (
	"slices"

	"github.com/bitlex/bitlex/syntax"
)

// Derivative returns Brzozowski's derivative of t by c, which stands at the
// given context: the union of the partial derivatives.
func Derivative(t *Term, c rune, at syntax.Context) *Term {
	return Alt(Partial(nil, t, One, c, at)...)
}

// Partial appends to out Antimirov's partial derivatives of t by c, each
// followed by k. It may repeat some.
func Partial(out []*Term, t, k *Term, c rune, at syntax.Context) []*Term {
	d := deriver{c: c, at: at}
	return d.partial(out, t, k)
}

// A deriver takes derivatives by one character in one context.
type deriver struct {
	c  rune
	at syntax.Context
	// Nested Boolean terms share parts, so each is derived only once.
	booleans Table
	derived  []*Term
}

// mayStart is a quick filter: if it is false, no match of t starts with the character.
func (d *deriver) mayStart(t *Term) bool { return t.passesFilter(d.c) }

func (t *Term) passesFilter(c rune) bool { return (t.first>>(c%firstBits))&1 != 0 }

// reachesTail reports whether the tail of a concatenation may take the character, after an empty
// head. It asks no look for a tail that could not.
func (d *deriver) reachesTail(t *Term) bool {
	if t.head.nullable == syntax.Sometimes && !t.tail.MayTake(d.c) {
		return false
	}
	return t.head.NullableAt(d.at)
}

// MayTake reports false only if no match of t starts with c, whichever looks hold.
func (t *Term) MayTake(c rune) bool {
	for ; t.op == opCat && t.passesFilter(c); t = t.tail {
		if t.head.MayTake(c) {
			return true
		}
		if t.head.nullable == syntax.Never {
			return false
		}
	}
	if !t.passesFilter(c) {
		return false
	}
	switch t.op {
	case opClass:
		return t.set.Contains(c)
	case opRepeat:
		return t.head.MayTake(c)
	case opAlt:
		takes := func(sub *Term) bool { return sub.MayTake(c) }
		runs := t.mayStartWith(c)
		return slices.ContainsFunc(runs[0], takes) || slices.ContainsFunc(runs[1], takes)
	}
	return true
}

func (d *deriver) partial(out []*Term, t, k *Term) []*Term {
	for ; t.op == opCat && d.mayStart(t); t = t.tail {
		if d.mayStart(t.head) {
			out = d.partial(out, t.head, Cat(t.tail, k))
		}
		if !d.reachesTail(t) {
			return out
		}
	}
	if !d.mayStart(t) {
		return out
	}
	switch t.op {
	case opClass:
		if t.set.Contains(d.c) {
			out = append(out, k)
		}
	case opWord:
		if t.subs[0].set.Contains(d.c) {
			out = append(out, Cat(word(t.subs[1:]), k))
		}
	case opAlt:
		for _, run := range t.mayStartWith(d.c) {
			for _, sub := range run {
				out = d.partial(out, sub, k)
			}
		}
	case opRepeat:
		// The character starts one round, and rest is the rounds after that one.
		rest := t
		lo := max(int(t.min)-1, 0)
		hi := int(t.max)
		if lo > 0 && t.head.NullableAt(d.at) {
			lo = 0 // Empty rounds here can make up the minimum.
		}
		if hi != syntax.Unbounded {
			hi--
		}
		if lo != int(t.min) || hi != int(t.max) {
			rest = Repeat(t.head, lo, hi)
		}
		out = d.partial(out, t.head, Cat(rest, k))
	case opAnd, opNot:
		if rest := d.boolean(t); rest != Zero {
			out = append(out, Cat(rest, k))
		}
	}
	return out
}

// boolean returns the whole derivative of an intersection or a complement.
func (d *deriver) boolean(t *Term) *Term {
	if t == All {
		return All
	}
	id, fresh := d.booleans.Intern(t)
	if !fresh {
		return d.derived[id]
	}
	d.derived = append(d.derived, nil)
	var rest *Term
	if t.op == opNot {
		rest = Not(Alt(d.partial(nil, t.head, One)...))
	} else {
		subs := make([]*Term, len(t.subs))
		for i, sub := range t.subs {
			subs[i] = Alt(d.partial(nil, sub, One)...)
		}
		rest = And(subs...)
	}
	d.derived[id] = rest
	return rest
}

// Heads appends the sets that the first character of a match of t is tested
// against. Characters that no such set tells apart are in one of Owens, Reppy and
// Turon's derivative classes: they give t the same derivative.
func Heads(sets []syntax.Set, t *Term) []syntax.Set {
	var seen map[*Term]bool
	return t.heads(sets, &seen)
}

func (t *Term) heads(sets []syntax.Set, seen *map[*Term]bool) []syntax.Set {
	for ; t != nil && t.firstVisit(seen); t = t.tail {
		if t.op == opClass {
			return append(sets, t.set)
		}
		if t.op == opWord {
			return append(sets, t.subs[0].set)
		}
		for _, sub := range t.subs {
			sets = sub.heads(sets, seen)
		}
		sets = t.head.heads(sets, seen)
		if t.op == opCat && t.head.nullable == syntax.Never {
			break
		}
	}
	return sets
}
