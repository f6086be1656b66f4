package search

import (
	"sync"
	"sync/atomic"

	"github.com/bitlex/bitlex/internal/engine/cache"
	"github.com/bitlex/bitlex/internal/engine/flat"
	"github.com/bitlex/bitlex/internal/engine/parse"
	"github.com/bitlex/bitlex/internal/engine/prefilter"
	"github.com/bitlex/bitlex/internal/engine/recognise"
	"github.com/bitlex/bitlex/internal/engine/tune"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

// An engine holds the automata of a Pattern. It is built once some text has passed the screening.
type engine struct {
	expr     *syntax.Expr
	alphabet *term.Alphabet
	settings *tune.Settings

	// recogniser answers all that does not depend on the choice between POSIX's match and Perl's.
	recogniser recognise.Recogniser
	// greedy finds the end of Perl's match. It is nil with the POSIX choice.
	greedy *recognise.Recogniser

	// parser parses a match.
	parser parse.Parser
	// wholeParser takes as much of a text as it can. With the POSIX choice, it is parser.
	wholeParser *parse.Parser

	// forward holds the starts of recogniser that read from left to right.
	forward starts
	// backward holds the starts of recogniser that read the reversed pattern from right to left.
	backward starts
	// best holds the starts whose last accept is the end of the match that the choice prefers.
	// They belong to greedy if there is one, and otherwise to recogniser.
	best starts

	// crowded is set once a pass from best.unanchored has met more states than the cache will keep.
	crowded atomic.Bool

	// searched counts the bytes given to all searches, until it reaches minWarmText.
	searched   atomic.Int64
	filterOnce sync.Once
	filter     *prefilter.Filter
}

// starts are the two ways to begin a pass of one automaton.
type starts struct {
	// anchored lets a match begin only where the pass does.
	anchored recognise.Start
	// unanchored lets a match begin at any place.
	unanchored recognise.Start
}

// engineBytesPerNode is about what an engine takes for each node of its pattern, with its alphabet,
// its terms and its prefilter.
const engineBytesPerNode = 128

func newEngine(e *syntax.Expr, choice flat.Choice, budget *cache.Budget) *engine {
	budget.Keep(e, engineBytesPerNode)
	alphabet := term.NewAlphabet(e.Bytes(), e)
	en := &engine{expr: e, alphabet: alphabet, settings: &budget.Settings}
	en.recogniser.Init(alphabet, budget, false)
	en.parser.Init(e, choice, alphabet, budget)

	forward := recognise.Of(e, false)
	en.forward.anchored = en.recogniser.AddStart(recognise.Anchored, forward)
	en.forward.unanchored = en.recogniser.AddStart(recognise.Anywhere, forward)

	if choice == flat.Greedy {
		en.greedy = new(recognise.Recogniser)
		en.best.anchored, en.best.unanchored = en.greedy.InitGreedy(e, alphabet, budget)
		en.wholeParser = new(parse.Parser)
		en.wholeParser.Init(e, flat.GreedyLongest, alphabet, budget)
	} else {
		en.best.anchored = en.forward.anchored
		en.best.unanchored = en.recogniser.AddStart(recognise.Leftmost, forward)
		en.wholeParser = &en.parser
	}

	backward := recognise.Of(e, true)
	en.backward.anchored = en.recogniser.AddStart(recognise.Anchored, backward)
	en.backward.unanchored = en.recogniser.AddStart(recognise.Anywhere, backward)
	return en
}

// minWarmText is how many bytes all searches together must be given to make an engine warm. That
// many repay building a prefilter, or an automaton that a search could do without.
const minWarmText = 2 << 10

// warmAfter counts a search of so many bytes, and reports whether the engine is warm.
func (en *engine) warmAfter(bytes int) bool {
	if en.searched.Load() >= minWarmText {
		return true
	}
	return en.searched.Add(int64(bytes)) >= minWarmText || en.settings.Eager
}

// builtFilter returns the prefilter, which it builds on the first call, or nil if the pattern has none.
func (en *engine) builtFilter() *prefilter.Filter {
	en.filterOnce.Do(func() { en.filter = prefilter.New(en.expr) })
	return en.filter
}
