// Package compare finds a shortest text on which the POSIX choice and Go's regexp give a pattern
// different matches or groups, or proves that there is none. It reads no text, and uses a cache of
// its own.
//
// One side is our parser. The other runs the program that the standard package compiles, as our
// greedy parser would not do: that takes no optional iteration that is empty, and Go takes some.
//
// It searches, breadth first, the pairs of states that the two sides reach on one text. Those
// hold offsets, and so would never repeat. But an offset matters only in whether it equals one
// that the other side holds for the same group. Named by that, the pairs are finite in number.
//
// The invariant is that two pairs with the same key differ, or agree, on the same continuations.
// So only the first pair with each key is explored, and a search that uses up all pairs is a proof.
package compare

import (
	std "regexp/syntax"
	"slices"

	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/automata/flat"
	"github.com/bitlex/bitlex/internal/automata/tune"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/internal/parse"
	"github.com/bitlex/bitlex/syntax"
)

// An Outcome is what a search has shown.
type Outcome struct {
	Differ bool
	Text   string // If the choices differ, Text is a shortest one on which they do.
	Go     []int  // These are the offsets of Go's match and groups in Text, or nil if it has none.
	UpTo   int    // If they do not differ, they agree on texts of up to so many characters, or on all if this is -1.
}

// Effort is the usual limit on a search, in offsets copied. It takes a second or two.
const Effort = 40_000_000

const (
	// stepEffort is what a step costs beside its offsets.
	stepEffort = 40
	// cacheBytes is large because a wipe would spoil the states of all pairs, and so ends a search.
	cacheBytes = 128 << 20
)

// A pair is the state of each side after one text: first the POSIX side, and then Go's.
type pair [2]parse.StreamState

const (
	posixSide = iota
	goSide
)

// A node is a text, and the pair that it leads to.
type node struct {
	pair   pair
	length int   // This is the number of characters in the text.
	parent *node // This is the text without its last character, or nil if it is empty.
	last   rune
}

func (n *node) text() []rune {
	chars := make([]rune, n.length)
	for ; n.parent != nil; n = n.parent {
		chars[n.length-1] = n.last
	}
	return chars
}

type search struct {
	alphabet *term.Alphabet
	classes  []int // Those that read best come first, so that the text found reads well.
	parser   parse.StreamSearcher
	machine  *machine
	effort   int // This is how much is left, before the machine's work is taken off.
	keys     keyMaker
	seen     map[string]bool // This holds the keys of the pairs so far.
	next     pair            // This is the result of the last step.
}

// Choices compares the POSIX match and groups of e with those that Go gives tree, which is the same
// pattern as the standard package parses it, or as [Translate] gives it.
func Choices(e *syntax.Expr, tree *std.Regexp, effort int) (Outcome, error) {
	prog, err := compile(tree, e)
	if err != nil {
		return Outcome{}, err
	}
	ab := term.NewAlphabet(e.Bytes(), append(prog.distinctTests(), e)...)
	budget := &cache.Budget{Bytes: cacheBytes, Settings: tune.Settings{With: &tune.Low}}
	s := search{
		alphabet: ab,
		classes:  ab.ByReadability(),
		effort:   effort,
		keys:     keyMaker{slots: 2*e.NumGroups() + 2},
		seen:     map[string]bool{},
	}
	root := new(node)
	p := new(parse.Parser)
	p.Init(e, flat.POSIX, ab, nil, budget)
	const atStart, groups = false, true
	s.parser, root.pair[posixSide] = p.StreamSearcher(atStart, groups)
	defer s.parser.Close()
	s.machine, root.pair[goSide] = newMachine(prog, ab, s.keys.slots)
	return s.explore(root), nil
}

// explore takes the texts by length. It lets all of one length end before it extends any.
func (s *search) explore(root *node) Outcome {
	level := []*node{root}
	for length := 0; len(level) > 0; length++ {
		for _, n := range level {
			ok := s.step(n, term.EdgeClass)
			if !ok {
				return Outcome{UpTo: max(length-1, 0)}
			}
			if !slices.Equal(s.next[posixSide].Best, s.next[goSide].Best) {
				return s.difference(n.text())
			}
		}
		longer, ok := s.extend(level)
		if !ok {
			return Outcome{UpTo: length}
		}
		level = longer
	}
	return Outcome{UpTo: -1}
}

// difference returns the outcome for a text on which the last step has shown the sides to differ.
func (s *search) difference(chars []rune) Outcome {
	found := Outcome{Differ: true, Text: s.alphabet.Text(chars)}
	for _, offset := range s.next[goSide].Best {
		if offset != unset {
			offset = len(s.alphabet.Text(chars[:offset])) // The search counts characters, not bytes.
		}
		found.Go = append(found.Go, offset)
	}
	return found
}

// extend returns the texts that are one character longer than some others, and lead to new pairs.
// It fails if the effort or the cache is used up.
func (s *search) extend(level []*node) (longer []*node, ok bool) {
	for _, n := range level {
		for _, class := range s.classes {
			if s.effort < s.machine.work {
				return nil, false
			}
			ok := s.step(n, class)
			if !ok {
				return nil, false
			}
			key := s.keys.keyOf(&s.next, n.length+1)
			if s.seen[string(key)] {
				continue
			}
			s.seen[string(key)] = true
			child := &node{length: n.length + 1, parent: n, last: s.alphabet.Readable(class)}
			for side := range child.pair {
				child.pair[side].CopyFrom(&s.next[side])
			}
			longer = append(longer, child)
		}
		n.pair = pair{} // From now on only its text is needed.
	}
	return longer, true
}

// step sets s.next to what follows n on a class. It fails if the cache is full.
func (s *search) step(n *node, class int) (ok bool) {
	for side := range s.next {
		state := &s.next[side]
		state.CopyFrom(&n.pair[side])
		s.effort -= stepEffort + len(state.Offsets)
	}
	s.machine.step(&s.next[goSide], class, n.length)
	state := &s.next[posixSide]
	if state.Done() {
		return true
	}
	if s.parser.Stale(state, class) {
		return false
	}
	s.parser.Step(state, class, n.length)
	return true
}
