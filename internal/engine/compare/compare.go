// Package compare finds where the POSIX choice and Perl's part.
//
// It searches, breadth first, the pairs of states that the two parsers reach on one text.
// An offset matters only in whether it equals one that the other side holds for the same
// group. Named by that, the pairs are finite in number, so a search that ends is a proof.
package compare

import (
	"encoding/binary"
	"slices"

	"github.com/bitlex/bitlex/internal/engine/cache"
	"github.com/bitlex/bitlex/internal/engine/flat"
	"github.com/bitlex/bitlex/internal/engine/parse"
	"github.com/bitlex/bitlex/internal/engine/tune"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

// An Outcome is what a search has shown.
type Outcome struct {
	Differ bool
	Text   string // a shortest one on which the choices differ
	UpTo   int    // if they do not: on texts of up to so many characters, or -1 for all
}

// Effort is the usual limit on a search, in offsets copied. It takes a second or two.
const Effort = 40_000_000

const (
	stepEffort = 40 // what a step costs beside its offsets
	cacheBytes = 128 << 20
)

// A node is the pair of Walks that some text leads to.
type node struct {
	walks  [2]parse.Walk
	length int
	from   *node
	last   rune
}

type search struct {
	walkers [2]parse.Walker
	slots   int
	effort  int
	next    [2]parse.Walk // scratch
	names   []name        // by offset: scratch
	key     []byte
}

// A name is what an offset is called, in the slot at hand.
type name struct{ sides, number int }

// Choices compares the matches and groups that the two choices give e.
func Choices(e *syntax.Expr, effort int) Outcome {
	ab, budget := term.NewAlphabet(e.Bytes(), e), &cache.Budget{Bytes: cacheBytes, Settings: tune.Settings{Eager: true}}
	s, root := search{slots: 2*e.NumGroups() + 2, effort: effort}, new(node)
	for side, choice := range []flat.Choice{flat.POSIX, flat.Greedy} {
		p := new(parse.Parser)
		p.Init(e, choice, ab, budget)
		s.walkers[side], root.walks[side] = p.Walker(false, true)
		defer s.walkers[side].Close()
	}
	classes, seen := ab.ByReadability(), map[string]bool{}
	for level := []*node{root}; len(level) > 0; {
		for _, n := range level {
			if !s.step(n, term.EdgeClass) {
				return Outcome{UpTo: max(n.length-1, 0)}
			}
			if !slices.Equal(s.next[0].Best, s.next[1].Best) {
				return Outcome{Differ: true, Text: ab.Text(n.text())}
			}
		}
		var deeper []*node
		for _, n := range level {
			for _, class := range classes {
				if s.effort < 0 || !s.step(n, class) {
					return Outcome{UpTo: n.length}
				}
				if key := s.canonical(n.length + 1); !seen[string(key)] {
					seen[string(key)] = true
					deeper = append(deeper, &node{[2]parse.Walk{clone(s.next[0]), clone(s.next[1])}, n.length + 1, n, ab.Readable(class)})
				}
			}
			n.walks = [2]parse.Walk{}
		}
		level = deeper
	}
	return Outcome{UpTo: -1}
}

func clone(k parse.Walk) parse.Walk {
	return parse.Walk{State: k.State, Offsets: slices.Clone(k.Offsets), Best: slices.Clone(k.Best)}
}

func (n *node) text() []rune {
	chars := make([]rune, n.length)
	for ; n.from != nil; n = n.from {
		chars[n.length-1] = n.last
	}
	return chars
}

// step sets s.next to what follows n on a class, unless the cache is full.
func (s *search) step(n *node, class int) bool {
	for side, from := range &n.walks {
		k := &s.next[side]
		k.State, k.Offsets, k.Best = from.State, append(k.Offsets[:0], from.Offsets...), append(k.Best[:0], from.Best...)
		if s.effort -= stepEffort + len(k.Offsets); k.State == 0 {
			continue
		}
		if s.walkers[side].Stale(k, class) {
			return false
		}
		s.walkers[side].Step(k, class, n.length)
	}
	return true
}

// canonical returns a key for s.next, whose offsets are below length. Slot by slot, those
// that both sides hold are numbered in order, and the others all get one number.
func (s *search) canonical(length int) []byte {
	s.key = s.key[:0]
	for _, k := range &s.next {
		s.key = binary.AppendUvarint(binary.AppendUvarint(s.key, uint64(k.State)), uint64(len(k.Best)))
	}
	s.names = append(s.names[:0], make([]name, length+1)...)
	for slot := range s.slots {
		each := func(f func(side, offset int)) {
			for side, k := range &s.next {
				// The last offsets are those of a match that has not begun.
				for _, offsets := range [][]int{k.Offsets[:max(len(k.Offsets)-s.slots, 0)], k.Best} {
					for i := slot; i < len(offsets); i += s.slots {
						f(side, offsets[i])
					}
				}
			}
		}
		const unset, lone = 0, 1
		numbers := lone
		each(func(side, offset int) { s.names[offset+1].sides |= 1 << side })
		each(func(_, offset int) {
			number := lone
			if n := &s.names[offset+1]; offset < 0 {
				number = unset
			} else if n.sides == 3 {
				if n.number == 0 {
					numbers++
					n.number = numbers
				}
				number = n.number
			}
			s.key = binary.AppendUvarint(s.key, uint64(number))
		})
		each(func(_, offset int) { s.names[offset+1] = name{} })
	}
	return s.key
}
