// Package dfa builds whole automata ahead of time from derivatives, after Owens,
// Reppy and Turon, and answers questions about languages with them.
//
// An automaton can be exponentially larger than its pattern, so everything here
// has a budget, and returns a [*LimitError] past it. Packages posix and lexer need
// no whole automaton, and run every pattern.
//
// An automaton has no text to ask, so it takes only the looks that the characters beside their place
// decide. If it comes to any other, the error wraps a [*syntax.Error] with the code [syntax.ErrFarLook].
package dfa

import (
	"fmt"
	"slices"

	"github.com/bitlex/bitlex/internal/automata/ordered"
	"github.com/bitlex/bitlex/internal/base/hidden"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/syntax"
)

// Limits is the budget for one automaton.
type Limits struct {
	States int // zero means 100,000
	Bytes  int // of memory to build it; zero means 1 GiB
}

// A LimitError says which of its [Limits] an automaton is past.
type LimitError struct {
	Limit int
	Unit  string // "states" or "bytes"
}

func (e *LimitError) Error() string {
	return fmt.Sprintf("the automaton is over its limit of %d %s", e.Limit, e.Unit)
}

// Options say which automaton to build.
type Options struct {
	Limits
	// MidText gives it a start for each side that may come before a match, as a
	// lexer needs. Otherwise matches start where the text does.
	MidText bool
	// Reversed makes it read each match from its end to its start.
	Reversed bool

	hiddenRules
}

// hiddenRules holds the rules of a lexer, which then stand in place of the expressions.
type hiddenRules = hidden.Field[*ordered.List]

// Dead is the state from which nothing matches. The others are numbered from 0.
const Dead = -1

// A DFA matches a list of expressions at once. Goroutines may share it.
type DFA struct {
	alphabet *term.Alphabet
	// These hold the side of each class where it stands before a place in the order of reading, and after it.
	before, after []term.Side
	starts        []int32 // These are by the side before.
	next          []int32 // next has a row for each state, and a column for each class.
	states        []state
}

// A state is a regular vector: what each expression has left to match.
type state struct {
	vector []component
	// groups has the same for the rules of a lexer that follow Perl's choice.
	groups ordered.State
	// accepts lists, by the side after, the expressions that may end here. It is nil if none may.
	accepts [][]int
	// parent is the state before this one on a shortest way here, or Dead for a start.
	parent int32
	// class is what is read on the way from the parent.
	class int32
}

// A component is one entry of a regular vector. Those that match nothing are left out.
type component struct {
	index int
	term  *term.Term
}

// Build returns the automaton of a regular vector: one expression for a pattern,
// or one for each rule of a lexer.
func Build(exprs []*syntax.Expr, opts Options) (*DFA, error) {
	b, err := newBuilder(exprs, opts)
	if err != nil {
		return nil, err
	}
	// Exploring a state may add more of them.
	for q := 0; q < len(b.states); q++ {
		if err := b.explore(q); err != nil {
			return nil, err
		}
	}
	return b.DFA, nil
}

// Len returns the number of states, [Dead] not counted.
func (d *DFA) Len() int { return len(d.states) }

func (d *DFA) has(q int) bool { return 0 <= q && q < len(d.states) }

func (d *DFA) row(q int) []int32 { return d.next[q*d.alphabet.Len():][:d.alphabet.Len()] }

// class returns that of a character or an edge. What no text can hold counts as the edge.
func (d *DFA) class(c rune) int {
	switch {
	case c == syntax.Cut:
		return term.CutClass
	case !d.alphabet.Has(c):
		return term.EdgeClass
	}
	return d.alphabet.Class(c)
}

// Start returns the state in which to begin after a character, or at [syntax.Edge].
func (d *DFA) Start(before rune) int { return int(d.starts[d.before[d.class(before)]]) }

// Next returns the state that c leads to from q.
func (d *DFA) Next(q int, c rune) int {
	if !d.has(q) || !d.alphabet.Has(c) {
		return Dead
	}
	return int(d.row(q)[d.alphabet.Class(c)])
}

// Accepts returns, in order, the indices of the expressions whose match may end
// in state q before a character, or at [syntax.Edge]. The caller must not change them.
func (d *DFA) Accepts(q int, after rune) []int {
	if !d.has(q) || d.states[q].accepts == nil {
		return nil
	}
	return d.states[q].accepts[d.after[d.class(after)]]
}

// HasLookaround reports whether some expression of d has a look with a body.
func (d *DFA) HasLookaround() bool { return len(d.alphabet.Looks) > 0 }

// Sides returns the sets of characters that the looks of d tell apart, before a place or after it. All
// the members of one give [DFA.Start] and [DFA.Accepts] the same result.
func (d *DFA) Sides() []syntax.Set {
	labels, _ := d.alphabet.JointSides()
	members := make([][]syntax.Set, slices.Max(labels)+1)
	for class := term.FirstClass; class < len(labels); class++ {
		members[labels[class]] = append(members[labels[class]], d.alphabet.Set(class))
	}
	members = slices.DeleteFunc(members, func(sets []syntax.Set) bool { return sets == nil })
	sides := make([]syntax.Set, len(members))
	for i, sets := range members {
		sides[i] = syntax.Set{}.Union(sets...)
	}
	return sides
}

// An Edge is all the characters that lead from one state to another.
type Edge struct {
	Chars syntax.Set
	To    int
}

// Edges returns the edges from q, but for that to [Dead], by their least character.
func (d *DFA) Edges(q int) (edges []Edge) {
	if !d.has(q) {
		return nil
	}
	sets := map[int32][]syntax.Set{}
	for class, to := range d.row(q) {
		if to != Dead {
			if sets[to] == nil {
				edges = append(edges, Edge{To: int(to)})
			}
			sets[to] = append(sets[to], d.alphabet.Set(class))
		}
	}
	for i, e := range edges {
		edges[i].Chars = e.Chars.Union(sets[int32(e.To)]...)
	}
	return edges
}

// Witness returns a shortest text that leads from a start to q, readable if it can be.
func (d *DFA) Witness(q int) string {
	var chars []rune
	for ; d.has(q) && d.states[q].parent != Dead; q = int(d.states[q].parent) {
		chars = append(chars, d.alphabet.Readable(int(d.states[q].class)))
	}
	slices.Reverse(chars)
	return d.alphabet.Text(chars)
}

// maxDerivativeNodes bounds what Derivative returns. A term shares its parts, and may be far
// larger as an expression.
const maxDerivativeNodes = 10_000

// Derivative returns what the expression with the given index has left to match
// in state q, or nil if that has over 10,000 nodes or follows Perl's choice.
func (d *DFA) Derivative(q, index int) *syntax.Expr {
	if !d.has(q) {
		return syntax.Alt()
	}
	for g := range d.states[q].groups.Groups() {
		if int(g.Rule) == index {
			return nil
		}
	}
	for _, c := range d.states[q].vector {
		if c.index != index {
			continue
		}
		if c.term.Nodes() > maxDerivativeNodes {
			return nil
		}
		return exprOf(c.term, d.alphabet)
	}
	return syntax.Alt()
}

func exprOf(t *term.Term, ab *term.Alphabet) *syntax.Expr {
	if ab.Bytes {
		return syntax.OnBytes(t.Expr())
	}
	return t.Expr()
}
