package recognise

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/bitlex/bitlex/internal/automata/cache"
	"github.com/bitlex/bitlex/internal/model/term"
	"github.com/bitlex/bitlex/syntax"
)

// Looks holds an automaton for each look of an alphabet, which is built when that is first asked.
// Goroutines may share it. It is nil if there is nothing to ask, and its methods then return nil.
type Looks struct {
	alphabet *term.Alphabet
	budget   *cache.Budget
	automata []atomic.Pointer[lookAutomaton]
}

// A lookAutomaton matches the body of a look.
type lookAutomaton struct {
	Recogniser
	// outward reads away from the look's place, and tells whether the body matches there.
	outward Start
	// inward reads the other way, and accepts at each place where the body matches.
	inward Start
}

// NewLooks returns the Looks of an alphabet.
func NewLooks(ab *term.Alphabet, budget *cache.Budget) *Looks {
	needsAnswers := func(l *term.Look) bool { return l.Asks() || l.Body.Op() != syntax.OpClass }
	if !slices.ContainsFunc(ab.Looks, needsAnswers) {
		return nil
	}
	return &Looks{alphabet: ab, budget: budget, automata: make([]atomic.Pointer[lookAutomaton], len(ab.Looks))}
}

// termBytesPerNode is about what the terms of a body take for each of its nodes.
const termBytesPerNode = 128

// automaton returns that of a look. If goroutines race to build it, all get the same.
func (ls *Looks) automaton(look *term.Look) *lookAutomaton {
	slot := &ls.automata[look.Number]
	if a := slot.Load(); a != nil {
		return a
	}
	ls.budget.Keep(look.Body, termBytesPerNode)
	a := new(lookAutomaton)
	a.Init(ls.alphabet, ls.budget, false)
	a.outward = a.AddStart(Anchored, Of(look.Body, look.Behind))
	a.inward = a.AddStart(Anywhere, Of(look.Body, !look.Behind))
	slot.CompareAndSwap(nil, a)
	return slot.Load()
}

var spareAnswers = sync.Pool{New: func() any { return new(Answers) }}

// Open returns the Answers for a text, which serve one goroutine. They may be closed.
func (ls *Looks) Open(text string, edges term.Edges) *Answers {
	if ls == nil {
		return nil
	}
	return ls.open(text, edges)
}

// open stands apart so that Open is inlined, and a pattern with no looks makes no call.
//
//go:noinline
func (ls *Looks) open(text string, edges term.Edges) *Answers {
	a := spareAnswers.Get().(*Answers)
	a.looks, a.text, a.edges = ls, text, edges
	return a
}

// Close ends the use of a, which may be nil.
func (a *Answers) Close() {
	if a != nil {
		a.close()
	}
}

func (a *Answers) close() {
	*a = Answers{}
	spareAnswers.Put(a)
}

// Shared returns the answers for a text, which goroutines may share.
func (ls *Looks) Shared(text string, edges term.Edges) term.Answers {
	if ls == nil {
		return nil
	}
	return &sharedAnswers{answers: Answers{looks: ls, text: text, edges: edges}}
}

type sharedAnswers struct {
	mu      sync.Mutex
	answers Answers
}

func (s *sharedAnswers) Matches(look *term.Look, offset int) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.answers.Matches(look, offset)
}

func (s *sharedAnswers) Holds(assertion *syntax.Expr, offset int) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.answers.Holds(assertion, offset)
}
