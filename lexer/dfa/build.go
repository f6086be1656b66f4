package dfa

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/syntax"
)

// A builder explores derivatives breadth first, so states are numbered in the
// order of their shortest witnesses.
type builder struct {
	*DFA
	budget
	classes []int      // classes holds the alphabet's classes, the most readable first.
	terms   term.Table // terms gives similar derivatives one number.

	// numbers finds a state by its key. A key is the side before the state, and then each
	// component's index and the number of its term, as varints.
	numbers map[string]int32
	befores []syntax.Side // befores holds the side before each state.

	// These are buffers.
	key   []byte
	heads []syntax.Set
}

// A budget holds the limits on an automaton, and an estimate of the memory spent on it.
type budget struct {
	Limits
	bytes int
}

// These estimate the memory of each part of an automaton, with what Minimize needs for it.
const (
	stateBytes      = 300
	componentBytes  = 32
	transitionBytes = 16
	acceptBytes     = 8
)

func (b *budget) check(states int) error {
	if limit := cmp.Or(b.States, tune.DefaultStates); states > limit {
		return &LimitError{limit, "states"}
	}
	// Half is left for the garbage collector.
	if limit := cmp.Or(b.Bytes, tune.DefaultBytes); b.bytes > limit/2 {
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
	b.numbers = map[string]int32{}
	var vector []component
	cv := term.Converter{Reverse: opts.Reversed}
	for i, e := range exprs {
		if t := cv.Term(e); t != term.Zero {
			vector = append(vector, component{i, t})
		}
	}
	for side := range syntax.Side(term.Sides) {
		b.starts[side] = Dead
		if side == syntax.Edge || opts.MidText && side != syntax.Cut {
			// Sides that the expressions cannot tell apart share one start.
			same := ab.SameSide[side]
			b.starts[same] = b.state(vector, same, Dead, 0)
		}
	}
	return b, nil
}

// state returns the state for a vector after a side, and adds it if it is new.
func (b *builder) state(vector []component, before syntax.Side, parent, class int) int32 {
	if len(vector) == 0 {
		return Dead
	}
	b.key = append(b.key[:0], byte(before))
	for i, c := range vector {
		id, fresh := b.terms.Intern(c.term)
		if fresh {
			b.bytes += c.term.Size()
			c.term.Freeze() // Later derivatives share its parts, at no cost.
		}
		vector[i].term = b.terms.Term(id)
		b.key = binary.AppendUvarint(b.key, uint64(c.index))
		b.key = binary.AppendUvarint(b.key, uint64(id))
	}
	if q, known := b.numbers[string(b.key)]; known {
		return q
	}
	q := int32(len(b.states))
	b.numbers[string(b.key)] = q
	b.befores = append(b.befores, before)
	b.states = append(b.states, state{
		vector:  slices.Clone(vector),
		accepts: b.accepts(vector, before),
		parent:  int32(parent),
		class:   int32(class),
	})
	b.bytes += stateBytes + componentBytes*len(vector) + transitionBytes*b.alphabet.Len()
	return q
}

// accepts lists, for each side after, the components that match the empty text. It returns
// nil if there are none.
func (b *builder) accepts(vector []component, before syntax.Side) (accepts *[term.Sides][]int) {
	for _, c := range vector {
		for after := range syntax.Side(term.Sides) {
			if c.term.Nullable().Has(syntax.Context{Before: before, After: after}) {
				if accepts == nil {
					accepts = new([term.Sides][]int)
				}
				accepts[after] = append(accepts[after], c.index)
				b.bytes += acceptBytes
			}
		}
	}
	return accepts
}

// explore adds the row of state q, taking one derivative for each of its
// derivative classes.
func (b *builder) explore(q int) error {
	vector := b.states[q].vector
	before := b.befores[q]
	b.addDeadRow()
	labels, count := b.derivativeClasses(vector)
	// Firsts holds the first class that was tried with each label. No character is in class 0.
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
		firsts[labels[class]] = class
		b.row(q)[class] = b.state(derived, at.After, q, class)
		if err := b.check(len(b.states)); err != nil {
			return err
		}
	}
	return nil
}

// addDeadRow adds a row in which every class leads to Dead.
func (b *builder) addDeadRow() {
	for range b.alphabet.Len() {
		b.next = append(b.next, Dead)
	}
}

// derivativeClasses labels the alphabet's classes, below count, so that those with
// one label give the vector one derivative. It starts with a label for each side. Each set
// that the vector can read next then splits every label into its members and the rest.
func (b *builder) derivativeClasses(vector []component) (labels []int, count int) {
	b.heads = b.heads[:0]
	for _, c := range vector {
		b.heads = term.Heads(b.heads, c.term)
	}
	labels = make([]int, b.alphabet.Len())
	count = term.Sides
	for class := range labels {
		labels[class] = int(b.alphabet.Side[class])
	}
	seen := map[syntax.Set]bool{}
	for _, set := range b.heads {
		if seen[set] {
			continue
		}
		seen[set] = true
		moved := make([]int, count) // This holds, by old label, the new label of the set's members.
		for _, class := range b.classes {
			if !set.Contains(b.alphabet.Sample[class]) {
				continue
			}
			old := labels[class]
			if moved[old] == 0 {
				moved[old] = count
				count++
			}
			labels[class] = moved[old]
		}
	}
	return labels, count
}
