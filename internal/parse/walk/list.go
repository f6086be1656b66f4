package walk

import (
	"slices"
	"sync/atomic"
	"unicode"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/model/tree"
	"github.com/bitlex/bitlex/syntax"
)

// A list is an alternation with so many alternatives that one byte cannot tell them apart, and that
// compiling them all would be a waste. An index finds the few that the text could start, and each is
// compiled when it is first among those.
type list struct {
	alternatives []*tree.Part
	index        *index
}

// A listCode is a list at one place in a program.
type listCode struct {
	*list
	compiler   *compiler
	at         place
	candidates []atomic.Pointer[candidate] // There is one for each alternative.
}

func newList(alternatives []*tree.Part) *list {
	entries := make([]entry, len(alternatives))
	var classes []syntax.Set
	for i, part := range alternatives {
		from := len(classes)
		classes, _ = appendOpening(classes, part.Expr)
		entries[i] = entry{int32(i), classes[from:]}
	}
	return &list{alternatives, newIndex(entries, 0)}
}

// usualCandidates is more than the index of a list of words gives, so that they stay on the stack.
const usualCandidates = 16

// maxCandidates is the most alternatives of a list that are tried at one place. The parser is
// quicker than more would be.
const maxCandidates = 256

// fromList is longest for the list of an instruction.
func (w *textWalk) fromList(in *instruction, text string, i int) *instruction {
	l := in.list
	places := l.index.appendPlaces(make([]int32, 0, usualCandidates), text[i:], w.pattern.Bytes)
	if len(places) > maxCandidates {
		return giveUp
	}
	slices.Sort(places)
	candidates := make([]*candidate, 0, usualCandidates)
	for _, place := range places {
		c := l.candidates[place].Load()
		if c == nil {
			c = l.compiler.lateCandidate(l.alternatives[place], l.at)
			l.candidates[place].Store(c)
		}
		candidates = append(candidates, c)
	}
	if len(candidates) == 1 {
		return candidates[0].code
	}
	return w.longest(in, candidates, text, i)
}

// An index is a trie of the characters that alternatives open with, in any case.
type index struct {
	places []int32 // These are the alternatives that are told apart no further.
	next   map[rune]*index
}

// An entry is an alternative on its way into an index.
type entry struct {
	place   int32
	opening []syntax.Set
}

const (
	// fewEntries are tried sooner than another character is looked up.
	fewEntries = 2
	// maxIndexed is the most characters of an alternative that an index looks at.
	maxIndexed = 256
)

// newIndex returns the index of some entries that agree in their first depth characters.
func newIndex(entries []entry, depth int) *index {
	x := new(index)
	var byLetter map[rune][]entry
	for _, e := range entries {
		if len(entries) <= fewEntries || depth == min(len(e.opening), maxIndexed) {
			x.places = append(x.places, e.place)
			continue
		}
		if byLetter == nil {
			byLetter = map[rune][]entry{}
		}
		letter, _ := letterOf(e.opening[depth])
		byLetter[letter] = append(byLetter[letter], e)
	}
	if byLetter != nil {
		x.next = make(map[rune]*index, len(byLetter))
	}
	for letter, alike := range byLetter {
		child := newIndex(alike, depth+1)
		x.next[letter] = child
		for c := unicode.SimpleFold(letter); c != letter; c = unicode.SimpleFold(c) {
			x.next[c] = child
		}
	}
	return x
}

// appendPlaces appends the places of all the alternatives that may match at the start of text.
func (x *index) appendPlaces(places []int32, text string, bytes bool) []int32 {
	for x != nil {
		places = append(places, x.places...)
		if x.next == nil || text == "" {
			break
		}
		c, width := rune(text[0]), 1
		if c >= utf8.RuneSelf && !bytes {
			c, width = utf8.DecodeRuneInString(text)
		}
		x, text = x.next[c], text[width:]
	}
	return places
}

// appendOpening appends the classes that every match of e starts with, as long as each is one
// letter. It reports whether a match has nothing more.
func appendOpening(classes []syntax.Set, e *syntax.Expr) (_ []syntax.Set, whole bool) {
	switch e.Op() {
	case syntax.OpEmpty, syntax.OpAssert:
		return classes, true
	case syntax.OpClass:
		if _, ok := letterOf(e.Set()); ok {
			return append(classes, e.Set()), true
		}
	case syntax.OpSeq, syntax.OpGroup:
		for _, sub := range e.Subs() {
			classes, whole = appendOpening(classes, sub)
			if !whole {
				break
			}
		}
	}
	return classes, whole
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
	least := c
	for other := unicode.SimpleFold(c); other != c; other = unicode.SimpleFold(other) {
		least = min(least, other)
	}
	return least
}
