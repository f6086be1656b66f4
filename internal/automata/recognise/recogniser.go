package recognise

import (
	"sync"
	"sync/atomic"

	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/syntax"
)

// A Recogniser is the lazy automaton of some terms. Goroutines may share it.
type Recogniser struct {
	cache.Automaton
	starts []start
	roots  *sync.Map // It holds the root of each expression that follows Perl, once that is needed.
}

// Init readies a zero Recogniser. One for a lexer tells the tags of its terms apart, and has
// notes: see [cache.Cursor.Notes]. In this package a tag is the number of a term's rule.
func (r *Recogniser) Init(ab *term.Alphabet, budget *cache.Budget, lexer bool) {
	r.Budget = budget
	r.Alphabet = ab
	r.Layout = cache.Layout{Labels: lexer, Notes: lexer}
	r.NewMachine = func(bytes *atomic.Int64) cache.Machine { return r.newMachine(bytes) }
}

func (r *Recogniser) newMachine(bytes *atomic.Int64) *machine {
	return &machine{recogniser: r, bytes: bytes, inputs: term.Inputs{Alphabet: r.Alphabet, Bytes: bytes}}
}

// A Start names a term to match, and the [Mode] in which to match it.
type Start int32

// stateNumber returns the number of a start state. A Start has one for each side.
func (s Start) stateNumber(ab *term.Alphabet, side term.Side) int {
	return int(s)*ab.Sides() + int(side)
}

// splitStateNumber is the inverse of [Start.stateNumber].
func (r *Recogniser) splitStateNumber(n int) (Start, term.Side) {
	return Start(n / r.Alphabet.Sides()), term.Side(n % r.Alphabet.Sides())
}

// A Mode says where a match may begin.
type Mode uint8

const (
	// Anchored matches begin where the pass does.
	Anchored Mode = iota
	// Anywhere matches begin at any place.
	Anywhere
	// Leftmost is Anywhere with the threads in cohorts, by where they began. Once a cohort
	// accepts, later ones are dropped and no more begin, so the last accept is the end of the
	// leftmost-longest match.
	Leftmost
)

// A start is what a [Start] stands for.
type start struct {
	term func() *term.Term
	mode Mode
	// groups gives the rules that follow Perl, which the term leaves out. It is nil if there are none.
	groups func() []group
}

// AddStart adds a term, which comes from [Lazy] or [Of]. All starts must be added before the
// first pass.
func (r *Recogniser) AddStart(mode Mode, t func() *term.Term) Start {
	r.starts = append(r.starts, start{term: t, mode: mode})
	r.Layout.Starts += r.Alphabet.Sides()
	return Start(len(r.starts) - 1)
}

// Lazy returns a function that builds a term once.
func Lazy(build func() *term.Term) func() *term.Term {
	return sync.OnceValue(func() *term.Term { return build().Freeze() })
}

// Of is Lazy for the term of e, or of its reversal.
func Of(e *syntax.Expr, reverse bool) func() *term.Term {
	return sync.OnceValue(func() *term.Term {
		converter := term.Converter{Reverse: reverse}
		return converter.Term(e)
	})
}
