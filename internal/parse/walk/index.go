package walk

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/model/tree"
	"github.com/bitlex/bitlex/syntax"
)

// An index is a trie of the letters that the alternatives of a list open with. A letter is a
// character in any case, and is named by the least of those. The trie lies in two slices, as a
// search of a long list spends its time waiting for memory.
type index struct {
	nodes  []indexNode // The root comes first. The children of a node lie together, in order.
	places []int32     // These are the places of the alternatives in their list.
}

type indexNode struct {
	letter   rune
	children stretch // This is a stretch of nodes.
	places   stretch // These alternatives are told apart no further.
}

type stretch struct{ from, to int32 }

// An entry is an alternative on its way into an index.
type entry struct {
	place   int32
	opening []rune
}

// maxIndexed is the most letters of an alternative that an index looks at.
const maxIndexed = 256

func newIndex(alternatives []*tree.Part) index {
	entries := make([]entry, len(alternatives))
	var letters []rune
	for i, part := range alternatives {
		from := len(letters)
		letters, _ = appendOpening(letters, part.Expr)
		entries[i] = entry{int32(i), letters[from:min(len(letters), from+maxIndexed)]}
	}
	slices.SortFunc(entries, func(a, b entry) int { return slices.Compare(a.opening, b.opening) })
	x := index{nodes: make([]indexNode, 1)}
	x.fill(0, entries, 0)
	return x
}

// fill completes the node of some sorted entries, which agree in their first depth letters.
func (x *index) fill(node int, entries []entry, depth int) {
	firstPlace, firstChild := len(x.places), len(x.nodes)
	alone := len(entries) == 1
	for len(entries) > 0 && (alone || len(entries[0].opening) == depth) {
		x.places = append(x.places, entries[0].place)
		entries = entries[1:]
	}
	for i, e := range entries {
		if i == 0 || e.opening[depth] != entries[i-1].opening[depth] {
			x.nodes = append(x.nodes, indexNode{letter: e.opening[depth]})
		}
	}
	x.nodes[node].places = stretch{int32(firstPlace), int32(len(x.places))}
	x.nodes[node].children = stretch{int32(firstChild), int32(len(x.nodes))}
	for child := firstChild; len(entries) > 0; child++ {
		alike := 1
		for alike < len(entries) && entries[alike].opening[depth] == x.nodes[child].letter {
			alike++
		}
		x.fill(child, entries[:alike], depth+1)
		entries = entries[alike:]
	}
}

// appendPlaces appends the places of all the alternatives that may match at the start of text.
func (x *index) appendPlaces(places []int32, text string, bytes bool) []int32 {
	for node := &x.nodes[0]; node != nil; {
		if node.places.from < node.places.to {
			places = append(places, x.places[node.places.from:node.places.to]...)
		}
		if text == "" {
			break
		}
		c, width := rune(text[0]), 1
		if c >= utf8.RuneSelf && !bytes {
			c, width = utf8.DecodeRuneInString(text)
		}
		node, text = x.child(node, leastCase(c)), text[width:]
	}
	return places
}

// child returns the child of a node for a letter, or nil.
func (x *index) child(node *indexNode, letter rune) *indexNode {
	children := x.nodes[node.children.from:node.children.to]
	for len(children) > 1 {
		half := len(children) / 2
		if children[half].letter <= letter {
			children = children[half:]
		} else {
			children = children[:half]
		}
	}
	if len(children) == 0 || children[0].letter != letter {
		return nil
	}
	return &children[0]
}

// appendOpening appends the letters that every match of e starts with.
// It reports whether a match has nothing more.
func appendOpening(letters []rune, e *syntax.Expr) (_ []rune, whole bool) {
	switch e.Op() {
	case syntax.OpEmpty, syntax.OpAssert:
		return letters, true
	case syntax.OpClass:
		if letter, ok := letterOf(e.Set()); ok {
			return append(letters, letter), true
		}
	case syntax.OpSeq, syntax.OpGroup:
		for _, sub := range e.Subs() {
			letters, whole = appendOpening(letters, sub)
			if !whole {
				break
			}
		}
	}
	return letters, whole
}

// letterOf returns the least case of the members of a set, if they differ in nothing but case.
func letterOf(set syntax.Set) (letter rune, ok bool) {
	for lo, hi := range set.Ranges() {
		for c := lo; c <= hi; c++ {
			least := leastCase(c)
			if ok && least != letter {
				return 0, false
			}
			letter, ok = least, true
		}
	}
	return letter, ok
}

func leastCase(c rune) rune {
	if 'a' <= c && c <= 'z' {
		return c - 'a' + 'A'
	}
	if c < utf8.RuneSelf {
		return c
	}
	least := c
	for other := unicode.SimpleFold(c); other != c; other = unicode.SimpleFold(other) {
		least = min(least, other)
	}
	return least
}
