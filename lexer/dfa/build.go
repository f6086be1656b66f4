package dfa

import (
	"cmp"
	"slices"

	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

// A builder explores derivatives breadth first, so states are numbered in the
// order of their shortest witnesses.
type builder struct {
	*DFA
	budget
	classes []int      // in the order in which to try them
	terms   term.Table // similar derivatives have one number
	keys    lists      // of the states: a side, and each component's index and term
	key     []int32
	heads   []syntax.Set
}

type budget struct {
	Limits
	bytes int
}

func (b *budget) check(states int) error {
	if limit := cmp.Or(b.States, 100_000); states > limit {
		return &LimitError{limit, "states"}
	}
	// Half is left for the garbage collector.
	if limit := cmp.Or(b.Bytes, 1<<30); b.bytes > limit/2 {
		return &LimitError{limit, "bytes"}
	}
	return nil
}

func alphabetOf(exprs []*syntax.Expr) (*term.Alphabet, error) {
	for _, e := range exprs {
		if err := e.Check(false); err != nil {
			return nil, err
		}
	}
	return term.NewAlphabet(slices.ContainsFunc(exprs, (*syntax.Expr).Bytes), exprs...), nil
}

func newBuilder(exprs []*syntax.Expr, opts Options) (*builder, error) {
	ab, err := alphabetOf(exprs)
	if err != nil {
		return nil, err
	}
	b := &builder{DFA: &DFA{alphabet: ab}, budget: budget{Limits: opts.Limits}, classes: ab.ByReadability()}
	b.keys.Reset()
	var vector []component
	cv := term.Converter{Reverse: opts.Reversed}
	for i, e := range exprs {
		if t := cv.Term(e); t != term.Zero {
			vector = append(vector, component{i, t})
		}
	}
	for side := range syntax.Side(term.Sides) {
		if b.starts[side] = Dead; side == syntax.Edge || opts.MidText && side != syntax.Cut {
			b.starts[ab.SameSide[side]] = b.state(vector, ab.SameSide[side], Dead, 0)
		}
	}
	return b, nil
}

// state returns the state for a vector after a side, and adds it if it is new.
func (b *builder) state(vector []component, before syntax.Side, parent, class int) int32 {
	if len(vector) == 0 {
		return Dead
	}
	b.key = append(b.key[:0], int32(before))
	for i, c := range vector {
		id, fresh := b.terms.Intern(c.term)
		if fresh {
			b.bytes += c.term.Size()
			c.term.Freeze() // Later derivatives share its parts, at no cost.
		}
		vector[i].term, b.key = b.terms.Term(id), append(b.key, int32(c.index), id)
	}
	id, fresh := b.keys.Intern(b.key)
	if fresh {
		b.states = append(b.states, state{slices.Clone(vector), b.accepts(vector, before), int32(parent), int32(class)})
		b.bytes += 300 + 32*len(vector) + 16*b.alphabet.Len() // with what Minimize needs
	}
	return int32(id) - 1
}

func (b *builder) accepts(vector []component, before syntax.Side) (accepts *[term.Sides][]int) {
	for _, c := range vector {
		for after := range syntax.Side(term.Sides) {
			if c.term.Nullable().Has(syntax.Context{Before: before, After: after}) {
				if accepts == nil {
					accepts = new([term.Sides][]int)
				}
				accepts[after], b.bytes = append(accepts[after], c.index), b.bytes+8
			}
		}
	}
	return accepts
}

// explore adds the row of state q, taking one derivative for each of its
// derivative classes.
func (b *builder) explore(q int) error {
	vector, before := b.states[q].vector, syntax.Side(b.keys.List(uint32(q + 1))[0])
	b.skip()
	labels, count := b.derivativeClasses(vector)
	firsts := make([]int, count)
	var derived []component
	for _, class := range b.classes {
		if first := firsts[labels[class]]; first != 0 {
			b.row(q)[class] = b.row(q)[first]
			continue
		}
		at := syntax.Context{Before: before, After: b.alphabet.Side[class]}
		derived = derived[:0]
		for _, c := range vector {
			if t := term.Derivative(c.term, b.alphabet.Sample[class], at); t != term.Zero {
				derived = append(derived, component{c.index, t})
			}
		}
		firsts[labels[class]], b.row(q)[class] = class, b.state(derived, at.After, q, class)
		if err := b.check(len(b.states)); err != nil {
			return err
		}
	}
	return nil
}

// skip adds a row that leads nowhere.
func (b *builder) skip() {
	for range b.alphabet.Len() {
		b.next = append(b.next, Dead)
	}
}

// derivativeClasses labels the alphabet's classes, below count, so that those with
// one label give the vector one derivative.
func (b *builder) derivativeClasses(vector []component) (labels []int, count int) {
	b.heads = b.heads[:0]
	for _, c := range vector {
		b.heads = term.Heads(b.heads, c.term)
	}
	labels, count = make([]int, b.alphabet.Len()), term.Sides
	for class := range labels {
		labels[class] = int(b.alphabet.Side[class])
	}
	seen := map[syntax.Set]bool{}
	for _, set := range b.heads {
		if seen[set] {
			continue
		}
		seen[set] = true
		moved := make([]int, count) // where the members of each label go
		for _, class := range b.classes {
			if old := labels[class]; set.Contains(b.alphabet.Sample[class]) {
				if moved[old] == 0 {
					moved[old], count = count, count+1
				}
				labels[class] = moved[old]
			}
		}
	}
	return labels, count
}
