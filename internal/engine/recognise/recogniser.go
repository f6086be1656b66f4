// Package recognise finds where matches end and start: by plain derivatives, or for
// the end of Perl's match, by the flat step.
//
// A [Recogniser] is their lazy automaton, and a [Cursor] takes it through a text. The
// package knows nothing of groups, and does not choose where to look.
package recognise

import (
	"sync"
	"sync/atomic"

	"github.com/bitlex/bitlex/internal/engine/cache"
	"github.com/bitlex/bitlex/internal/term"
	"github.com/bitlex/bitlex/syntax"
)

// A Recogniser runs some terms. Goroutines may share it.
type Recogniser struct {
	cache.Automaton
	starts []start
}

// Init readies a zero Recogniser. One for a lexer tells the tags of its terms apart,
// and has notes: see [cache.Cursor.Notes].
func (r *Recogniser) Init(ab *term.Alphabet, budget *cache.Budget, lexer bool) {
	r.Budget, r.Alphabet, r.Shape = budget, ab, cache.Shape{Labels: lexer, Notes: lexer}
	r.NewMachine = func(bytes *atomic.Int64) cache.Machine { return &machine{Recogniser: r, bytes: bytes} }
}

// A Start names a term to run, and how.
type Start int32

// A Mode says where a match may begin.
type Mode uint8

const (
	// Anchored matches begin where the run does.
	Anchored Mode = iota
	// Anywhere matches begin at any place.
	Anywhere
	// Leftmost is Anywhere with the threads grouped by where they began. Once a
	// group accepts, later ones are dropped and no more begin, so the last
	// accept is the end of the leftmost-longest match.
	Leftmost
)

type start struct {
	term func() *term.Term
	mode Mode
}

// AddStart adds a term, which comes from [Lazy] or [Of]. All starts must be added
// before the first run.
func (r *Recogniser) AddStart(mode Mode, t func() *term.Term) Start {
	r.starts, r.Shape.Starts = append(r.starts, start{t, mode}), r.Shape.Starts+term.Sides
	return Start(len(r.starts) - 1)
}

// Lazy returns a function that builds a term once.
func Lazy(build func() *term.Term) func() *term.Term {
	return sync.OnceValue(func() *term.Term { return build().Freeze() })
}

// Of is Lazy for the term of e, or of its reversal.
func Of(e *syntax.Expr, reverse bool) func() *term.Term {
	return sync.OnceValue(func() *term.Term { return (&term.Converter{Reverse: reverse}).Term(e) })
}
