package search

import (
	"sync/atomic"

	"github.com/bitlex/bitlex/internal/engine/dictionary"
	"github.com/bitlex/bitlex/internal/engine/flat"
	"github.com/bitlex/bitlex/internal/engine/tune"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

const (
	// manyWords is the number of words from which a set's automata take too long to start.
	manyWords = 2000
	// stepsPerNode is how many steps in a trie take as long as building automata does for one node.
	stepsPerNode = 64
)

// A wordList is the dictionary of a set that has many words. It says whose a match is. If the set
// has nothing else it also finds the matches, until that has cost as much as the automata would.
type wordList struct {
	*dictionary.Dictionary
	// credit is how many more steps may be taken to find matches.
	credit atomic.Int64
}

// newWordList returns the wordList of a set's expressions, or nil if they are to have none.
func newWordList(exprs []*syntax.Expr, settings *tune.Settings) *wordList {
	least, perNode := manyWords, stepsPerNode
	if settings.Eager {
		least, perNode = 1, 1 // The automata then take over even in the short texts of tests.
	}
	if !settings.On(tune.Dictionary) || len(exprs) < least {
		return nil
	}
	words := &wordList{Dictionary: dictionary.New(exprs[0].Bytes(), exprs)}
	if words.Len() < least {
		return nil
	}
	if words.Len() == len(exprs) {
		words.credit.Store(int64(perNode) * int64(words.Nodes()))
	}
	return words
}

// each is [Set.Each] for as long as the credit lasts, and reports whether that was to the end. If
// not, it leaves in in.Start where the search is to go on.
func (w *wordList) each(in *term.Span, choice flat.Choice, yield func(index, start, end int) bool) (done bool) {
	credit := w.credit.Load()
	if credit <= 0 {
		return false
	}
	reader := w.Reader(in)
	defer func() { w.credit.Add(-int64(reader.Steps)) }()
	for in.Start < len(in.Text) {
		if int64(reader.Steps) >= credit {
			return false
		}
		word, end := reader.At(in.Start, choice != flat.Greedy)
		if word != dictionary.None && !yield(word, in.Start, end) {
			break
		}
		in.Start = end
	}
	return true
}
