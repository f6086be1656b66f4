package dfa

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/bitlex/bitlex/internal/automata/ordered"
	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/base/hidden"
	"github.com/bitlex/bitlex/internal/base/quote"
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
	befores []term.Side // befores holds the side before each state.

	afters     []int           // afters holds a class of each side that may come after a place.
	sideLabels []int           // sideLabels numbers the classes by their two sides.
	at         term.Neighbours // at is the context at hand.
	farLook    *term.Look      // farLook is the first look that some context could not tell.
	farLookOf  int             // farLookOf is the index of the expression that has it.
	groups     groupStepper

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
	groupWordBytes  = 8
	transitionBytes = 16
	acceptBytes     = 8
	sideBytes       = 24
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

// rulesOf returns the rules of an automaton, and their alphabet.
func rulesOf(exprs []*syntax.Expr, opts *Options) (ordered.List, *term.Alphabet, error) {
	if list := *hidden.In(&opts.hiddenRules); list != nil {
		for _, r := range list.Rules {
			exprs = append(exprs, r.Expr)
		}
		return *list, term.NewAlphabet(list.Bytes, exprs...), nil
	}
	var list ordered.List
	for i, e := range exprs {
		list.Rules = append(list.Rules, ordered.Rule{Number: i, Expr: e})
	}
	ab, err := alphabetOf(exprs)
	return list, ab, err
}

func newBuilder(exprs []*syntax.Expr, opts Options) (*builder, error) {
	list, ab, err := rulesOf(exprs, &opts)
	if err != nil {
		return nil, err
	}
	b := &builder{DFA: &DFA{alphabet: ab}, budget: budget{Limits: opts.Limits}, classes: ab.ByReadability()}
	b.numbers = map[string]int32{}
	var vector []component
	cv := term.Converter{Reverse: opts.Reversed}
	for _, r := range list.Rules {
		if r.Perl {
			continue
		}
		if t := cv.Term(r.Expr); t != term.Zero {
			vector = append(vector, component{r.Number, t})
		}
	}
	groups := b.groups.begin(list, ab)
	b.before, b.after = ab.Side, ab.SideAhead
	if opts.Reversed {
		b.before, b.after = b.after, b.before
	}
	b.afters = classOfEach(b.after)
	b.sideLabels, _ = ab.JointSides()
	b.starts = slices.Repeat([]int32{Dead}, ab.Sides())
	for _, class := range classOfEach(b.before) {
		if opts.MidText || b.before[class] == b.before[term.EdgeClass] {
			b.starts[b.before[class]] = b.state(vector, groups, b.before[class], Dead, 0)
		}
	}
	return b, b.lookError()
}

// classOfEach returns the first class of each side. It leaves out a side that only a cut edge shows, as
// no whole text has one.
func classOfEach(sides []term.Side) (classes []int) {
	seen := map[term.Side]bool{}
	for class, side := range sides {
		if class != term.CutClass && !seen[side] {
			seen[side] = true
			classes = append(classes, class)
		}
	}
	return classes
}

// context returns that of the place between a side and a class. It lasts until the next call.
func (b *builder) context(before term.Side, class int) syntax.Context {
	b.at = b.alphabet.Neighbours(term.InputOf(before, class))
	return b.at.Context()
}

// noteFarLook notes a look, if there is one, that a context could not tell for an expression.
func (b *builder) noteFarLook(look *term.Look, index int) {
	if b.farLook == nil {
		b.farLook = look
		b.farLookOf = index
	}
}

// lookError returns the error for the first look that some context could not tell, or nil.
func (b *builder) lookError() error {
	if b.farLook == nil {
		return nil
	}
	return &ordered.RuleError{Rule: b.farLookOf, Err: farLookError(b.farLook)}
}

func farLookError(look *term.Look) error {
	if look == nil {
		return nil
	}
	// A tree does not know where its looks stood in the pattern, so the error names the body, and no offset.
	return fmt.Errorf("the look for %s: %w", quote.Short(look.Body.String()), &syntax.Error{Code: syntax.ErrFarLook})
}

// state returns the state for a vector after a side, and adds it if it is new.
func (b *builder) state(vector []component, groups ordered.State, before term.Side, parent, class int) int32 {
	if len(vector) == 0 && len(groups) == 0 {
		return Dead
	}
	b.key = append(b.key[:0], byte(before))
	b.key = binary.AppendUvarint(b.key, uint64(len(vector)))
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
	b.key = appendGroups(b.key, groups)
	if q, known := b.numbers[string(b.key)]; known {
		return q
	}
	q := int32(len(b.states))
	groups = slices.Clone(groups)
	b.numbers[string(b.key)] = q
	b.befores = append(b.befores, before)
	b.states = append(b.states, state{
		vector:  slices.Clone(vector),
		groups:  groups,
		accepts: b.accepts(vector, groups, before),
		parent:  int32(parent),
		class:   int32(class),
	})
	b.bytes += stateBytes + componentBytes*len(vector) + groupWordBytes*len(groups) + transitionBytes*b.alphabet.Len()
	return q
}

// accepts lists, for each side after, the components and the groups that match the empty text. It
// returns nil if there are none.
func (b *builder) accepts(vector []component, groups ordered.State, before term.Side) (accepts [][]int) {
	for _, class := range b.afters {
		var here []int
		for _, c := range vector {
			if c.term.Nullable() == syntax.Never {
				continue
			}
			if c.term.NullableAt(b.context(before, class)) {
				here = append(here, c.index)
			}
			b.noteFarLook(b.at.Wanted, c.index)
		}
		for _, rule := range b.stepGroups(groups, before, class).Accepts {
			here = append(here, int(rule))
		}
		if here == nil {
			continue
		}
		if accepts == nil {
			accepts = make([][]int, b.alphabet.Sides())
			b.bytes += sideBytes * len(accepts)
		}
		slices.Sort(here)
		accepts[b.after[class]] = here
		b.bytes += acceptBytes * len(here)
	}
	return accepts
}

// explore adds the row of state q, taking one derivative for each of its
// derivative classes. Groups have no such classes, and are derived by every class.
func (b *builder) explore(q int) error {
	vector := b.states[q].vector
	before := b.befores[q]
	b.addDeadRow()
	labels, count := b.derivativeClasses(vector)
	groups := b.states[q].groups
	// Firsts holds the first class that was tried with each label. No character is in class 0.
	firsts := make([]int, count)
	var derived []component
	for _, class := range b.classes {
		if first := firsts[labels[class]]; first != 0 && len(groups) == 0 {
			b.row(q)[class] = b.row(q)[first]
			continue
		}
		at := b.context(before, class)
		derived = derived[:0]
		for _, c := range vector {
			if t := term.Derivative(c.term, b.alphabet.Sample[class], at); t != term.Zero {
				derived = append(derived, component{c.index, t})
			}
			b.noteFarLook(b.at.Wanted, c.index)
		}
		firsts[labels[class]] = class
		b.row(q)[class] = b.state(derived, b.stepGroups(groups, before, class).Next, b.before[class], q, class)
		if err := cmp.Or(b.lookError(), b.check(len(b.states))); err != nil {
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
// one label give the vector one derivative. It starts with sideLabels. Each set
// that the vector can read next then splits every label into its members and the rest.
func (b *builder) derivativeClasses(vector []component) (labels []int, count int) {
	b.heads = b.heads[:0]
	for _, c := range vector {
		b.heads = term.Heads(b.heads, c.term)
	}
	labels, count = slices.Clone(b.sideLabels), slices.Max(b.sideLabels)+1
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
